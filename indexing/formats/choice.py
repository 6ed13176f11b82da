"""Who has the last word on a format: staff, then the source's own codes, then the record."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from admin_config.snapshot.reading import ReadingSettings
from indexing.formats.carriers import formats_conflict
from indexing.formats.clues import Facts
from indexing.formats.doubts import CONFLICT_ITEMS, NO_EVIDENCE
from indexing.formats.engine import decide_from_record, losers_under
from indexing.formats.fingerprint import fingerprint
from indexing.formats.implied_leader import facts_of
from indexing.formats.local import LAST, PLACES
from indexing.formats.online import (
    ECONTENT_ITEM_TYPES,
    UNKNOWN_ECONTENT,
    is_online_format,
    online_kind,
)
from indexing.records.format_decision import Doubt, Evidence, FormatDecision, Loser
from indexing.records.marc import MarcRecord

OVERRIDE_RULE = "Chosen by staff"
FIXED_RULE = "The source’s fixed format"
ECONTENT_RULE = "eContent item type"
UNTYPED_ECONTENT_RULE = "eContent item with no item type"

_ITEM_CODES = {
    "item_type": "Item type",
    "location": "Location",
    "collection": "Collection",
    "item_subfield": "Item’s format code",
}
_DEFAULT_SETTINGS = ReadingSettings()


class ItemCodes(Struct, frozen=True, gc=False):
    """The ILS's codes for one copy."""

    item_type: str = ""
    location: str = ""
    collection: str = ""
    econtent: bool = False
    item_subfield: str = ""


class Formats(Struct, frozen=True, gc=False):
    record: FormatDecision
    items: tuple[tuple[str, str], ...]
    """The format code and the rule's name for each item given."""
    fingerprint: str
    """Changes when the evidence does, and not when staff override the result."""


class _Coded(NamedTuple):
    """A format that the source gives from outside the bibliographic description."""

    code: str
    rule: str
    evidence: tuple[Evidence, ...] = ()


def decide_format(
    record: MarcRecord,
    settings: ReadingSettings = _DEFAULT_SETTINGS,
    *,
    number: str = "",
    items: Sequence[ItemCodes] = (),
) -> Formats:
    facts = facts_of(record)
    decision = decide_from_record(facts, settings.local_rules)
    choice = settings.profile.format
    copies: list[_Coded | None] = [None] * len(items)
    if choice.taken_from == "fixed" and choice.fixed:
        decision = _displace(decision, _Coded(choice.fixed, FIXED_RULE), "the source has one fixed format")
        for_others = (decision.code, decision.rule)
    else:
        own = decision
        if choice.taken_from == "material_type" and (coded := _by_material_type(record, settings)):
            doubts = _conflicts(own, [coded])
            decision = _displace(own, coded, "the source takes the format from the material type", doubts)
        for_others = (decision.code, decision.rule)
        if settings.code_formats or any(item.econtent for item in items):
            copies = [_by_item(item, facts, own, settings) for item in items]
            decision = _commonest(decision, copies, _item_doubts(own, items, copies, settings))
    evidence_hash = fingerprint(decision)
    if chosen := settings.overrides.get(number):
        return Formats(_override(decision, chosen), ((chosen, OVERRIDE_RULE),) * len(items), evidence_hash)
    return Formats(decision, tuple([copy[:2] if copy else for_others for copy in copies]), evidence_hash)


def _override(decision: FormatDecision, chosen: str) -> FormatDecision:
    # The rules' result stays first even when staff chose the same, so that it can always be read back.
    result = Loser(decision.code, decision.evidence, "staff chose the format")
    return replace(decision, code=chosen, rule=OVERRIDE_RULE, evidence=(), losers=(result, *decision.losers))


def _displace(
    decision: FormatDecision, coded: _Coded, reason: str, doubts: tuple[Doubt, ...] = ()
) -> FormatDecision:
    evidence = coded.evidence + (decision.evidence if decision.code == coded.code else ())
    losers = losers_under(decision, coded.code, reason)
    return FormatDecision(coded.code, coded.rule, evidence, losers, doubts, decision.music)


def _translate(code: str, *maps: Mapping[str, str]) -> str:
    """The first map with an answer gives it: its entry for the code, or else its `*`."""
    return next((found for each in maps if (found := each.get(code) or each.get("*"))), "") if code else ""


def _by_material_type(record: MarcRecord, settings: ReadingSettings) -> _Coded | None:
    place = settings.profile.format.material_type.strip()
    tag, subfield = place[:3], place[3:].strip(" $|")
    value = (record.first(tag, subfield) if subfield else record.control(tag)).strip()
    if not (code := _translate(value, settings.code_formats)):
        return None
    evidence = Evidence(tag, f"{tag} ${subfield}" if subfield else tag, value, 0, len(value))
    return _Coded(code, f"Material type is “{value}”", (evidence,))


def _by_item(item: ItemCodes, facts: Facts, own: FormatDecision, settings: ReadingSettings) -> _Coded | None:
    if item.econtent:
        if value := item.item_type.strip():
            code = _translate(value, settings.econtent_formats, ECONTENT_ITEM_TYPES)
            return _from_item_code(code, ECONTENT_RULE, value, settings)
        if is_online_format(own.code):
            return _Coded(own.code, own.rule)
        kind = online_kind(facts)
        return _Coded(kind.code, UNTYPED_ECONTENT_RULE, kind.evidence)
    taken_from = settings.profile.format.taken_from
    if taken_from in _ITEM_CODES:
        value = getattr(item, taken_from).strip()
        if code := _translate(value, settings.code_formats):
            return _from_item_code(code, _ITEM_CODES[taken_from], value, settings)
    return None


def _from_item_code(code: str, kind: str, value: str, settings: ReadingSettings) -> _Coded:
    place = kind if kind == ECONTENT_RULE else kind.lower()
    evidence = Evidence(settings.profile.items.tag, place, value, 0, len(value))
    return _Coded(code, f"{kind} is “{value}”", (evidence,))


def _commonest(
    decision: FormatDecision, copies: Sequence[_Coded | None], doubts: tuple[Doubt, ...]
) -> FormatDecision:
    """The format of most copies. A tie goes to the record's own, then to precedence: never to item order."""
    coded = sorted({copy for copy in copies if copy}, key=lambda copy: (copy.code, copy.rule))
    if not coded:
        return replace(decision, doubts=decision.doubts + doubts) if doubts else decision
    counts = Counter(copy.code if copy else decision.code for copy in copies)
    winner = min(
        counts, key=lambda code: (-counts[code], code != decision.code, PLACES.get(code, LAST), code)
    )
    evidence = {
        code: tuple(e for copy in coded if copy.code == code for e in copy.evidence) for code in counts
    }
    if None in copies:
        doubts = decision.doubts + doubts
    if rule := next((copy.rule for copy in coded if copy.code == winner), ""):
        reason = "the copies’ own codes decide"
        decision = _displace(decision, _Coded(winner, rule, evidence[winner]), reason)
    listed = {winner, *(loser.code for loser in decision.losers)}
    outnumbered = (
        Loser(code, evidence[code], "no more copies have it") for code in sorted(counts.keys() - listed)
    )
    return replace(decision, losers=(*decision.losers, *outnumbered), doubts=doubts)


def _item_doubts(
    own: FormatDecision,
    items: Sequence[ItemCodes],
    copies: Sequence[_Coded | None],
    settings: ReadingSettings,
) -> tuple[Doubt, ...]:
    # A print record may well have an eContent item beside its printed ones.
    claims = [copy for item, copy in zip(items, copies, strict=True) if copy and not item.econtent]
    if settings.profile.format.taken_from == "record":
        # The record decides, but an item type that librarians have mapped is still a second opinion.
        claims += [
            _from_item_code(code, _ITEM_CODES["item_type"], item.item_type.strip(), settings)
            for item in items
            if not item.econtent and (code := settings.code_formats.get(item.item_type.strip()))
        ]
    unknown = sorted({copy.rule for copy in copies if copy and copy.code == UNKNOWN_ECONTENT})
    return _conflicts(own, claims) + tuple(
        Doubt(NO_EVIDENCE, f"{rule}, which has no format in the map.") for rule in unknown
    )


def _conflicts(own: FormatDecision, claims: Sequence[_Coded]) -> tuple[Doubt, ...]:
    if any(doubt.cause == NO_EVIDENCE for doubt in own.doubts):
        return ()
    conflicts = sorted({(each.rule, each.code) for each in claims if formats_conflict(each.code, own.code)})
    return tuple(
        Doubt(CONFLICT_ITEMS, f"{rule}, which means {code}, but the record describes {own.code}.")
        for rule, code in conflicts
    )
