"""What a change of settings does to records and titles, for the page that asks to confirm it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from django.utils.translation import gettext as _

from admin_config.extensions import Consequence
from admin_config.history.differences import Difference, added_entries, removed_entries
from admin_config.models import DeletedSource, PushToken
from admin_config.models.maps import STATUS_NAMES
from admin_config.snapshot import CodeKind, MapKind, Snapshot, SourceCode, Status
from discovery.holdings.scopes import Scope
from indexing.loading.store.deleted_sources import count_live_records, count_records
from indexing.models import FormatReview
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.solr.errors import SolrProblem
from indexing.solr.syntax import Params, all_of, has_code, has_token

MOST_CODES_NAMED = 8
RECORDS = ("record", "records")


def find_consequences(
    differences: list[Difference], before: Snapshot, after: Snapshot
) -> Iterator[Consequence]:
    yield from _of_sources(differences, before, after)
    titles = _Titles(before, after)
    for find in (_of_scopes, _of_statuses, _of_locations, _of_labels, _of_names):
        yield from find(titles, before, after)
    for key, name in removed_entries(differences):
        if key == "formats":
            overrides = FormatReview.objects.filter(override=name, record__deleted=False)
            text = _("that staff gave the format “%s” will get the format that the rules give.")
            yield Consequence(text % before.format(name).label, overrides.count, RECORDS)
        elif key == "format_rules":
            text = _("whose format comes from the rule “%s” may get another format.") % name
            yield titles.with_copy(text, has_token(fields.FORMAT_RULE, [fields.token(name)]))


class _Titles:
    """Makes consequences that Solr counts. Once it has failed to answer, it is not asked again."""

    def __init__(self, before: Snapshot, after: Snapshot) -> None:
        self._before, self._after = before, after
        self._is_down = False

    def with_copy(self, text: str, copies: str, without: str = "") -> Consequence:
        return Consequence(text, partial(self._count, copies, without))

    def by_change(
        self, kind: CodeKind, meaning: Callable[[Snapshot, str, str], str]
    ) -> dict[tuple[str, str], list[SourceCode]]:
        """The codes in the index whose meaning changes, by their old and new meaning."""
        changed = defaultdict(list)
        for source, code in sorted(self._before.seen.get(kind, ())):
            if source in self._before.sources and source in self._after.sources:
                old, new = meaning(self._before, source, code), meaning(self._after, source, code)
                if old != new:
                    changed[old, new].append((source, code))
        return changed

    def _count(self, copies: str, without: str) -> int | None:
        params = Params(rows=0)
        but_not = [params.uncached_copy(without)] if without else []
        params["q"] = all_of(params.uncached_copy(copies), but_not=but_not)
        if not self._is_down:
            try:
                return int(live_index().search(params)["response"]["numFound"])
            except SolrProblem:
                self._is_down = True
        return None


def _of_sources(differences: list[Difference], before: Snapshot, after: Snapshot) -> Iterator[Consequence]:
    for name in sorted(before.sources.keys() - after.sources.keys()):
        text = _("will leave the catalogue with the source “%s”. You can restore them for 30 days.") % name
        yield Consequence(text, partial(count_live_records, name), RECORDS)
        tokens = PushToken.objects.filter(source__name=name)
        yield Consequence(_("of “%s” will stop working.") % name, tokens.count, ("push token", "push tokens"))
    for name in sorted(before.sources.keys() & after.sources.keys()):
        old, new = before.source(name).profile, after.source(name).profile
        if (old.record_id, old.record_id_prefix) != (new.record_id, new.record_id_prefix):
            text = _("of “%s” may get other numbers, and links with the old numbers will then stop working.")
            yield Consequence(text % name, partial(count_live_records, name), RECORDS)
        places = [(each.items.tag, each.items.location) for each in (old, new)]
        if old.suppression != new.suppression or (old.items.tag and places[0] != places[1]):
            text = _("of “%s” will be read again, and some may lose copies, move or be hidden.")
            yield Consequence(text % name, partial(count_live_records, name), RECORDS)
    restored = DeletedSource.objects.filter(
        state=DeletedSource.State.RESTORED,
        name__in={each.path[1] for each in differences if each.path[0] == "sources"},
    )
    for deleted in restored:
        yield Consequence(
            _("of “%s” will be restored.") % deleted, partial(_count_restorable, deleted.pk), RECORDS
        )
    added = {name for key, name in added_entries(differences) if key == "sources"}
    for deleted in DeletedSource.restorable().filter(name__in=added - {each.name for each in restored}):
        text = _("of the deleted source “%s” will not come back with this. Restore it under Deleted sources.")
        yield Consequence(text % deleted, partial(_count_restorable, deleted.pk), RECORDS)


def _count_restorable(pk: int) -> int:
    return sum(map(count_records, DeletedSource.restorable().filter(pk=pk)))


def _of_scopes(titles: _Titles, before: Snapshot, after: Snapshot) -> Iterator[Consequence]:
    """What leaves a library, or a location that stays. Locations say for themselves what moves."""
    gone = has_token(fields.SOURCE, map(fields.token, before.sources.keys() - after.sources.keys()))
    sharing = [code for code, location in before.locations.items() if location.includes]
    for code in (*before.libraries, *sharing):
        old, new = Scope(before, before.place(code)), Scope(after, after.place(code))
        if new.place and old.copies != new.copies:
            held = [each for each in before.seen.get(CodeKind.LOCATION, ()) if old.holds(*each)]
            if lost := [each for each in held if not new.holds(*each)]:
                leaving = all_of(old.copies, has_code(fields.LOCATION, lost), but_not=[gone])
                yield titles.with_copy(_("will no longer be found in %s.") % old.name, leaving, new.copies)


def _of_locations(titles: _Titles, before: Snapshot, after: Snapshot) -> Iterator[Consequence]:
    def owner(snapshot: Snapshot, source: str, code: str) -> str:
        location = snapshot.location(source, code)
        return f"{location.name} ({snapshot.libraries[location.library].name})" if location else ""

    def is_only_renamed(source: str, code: str) -> bool:
        old, new = before.location(source, code), after.location(source, code)
        return bool(old and new and (old.code, old.library) == (new.code, new.library))

    for (old, new), codes in titles.by_change(CodeKind.LOCATION, owner).items():
        if old and (moved := [each for each in codes if not is_only_renamed(*each)]):
            text = (
                _("will have copies moved from %(old)s to %(new)s: %(codes)s.")
                if new
                else _("will have copies that leave %(old)s and belong to no location: %(codes)s.")
            )
            text %= {"old": old, "new": new, "codes": _named(moved)}
            yield titles.with_copy(text, has_code(fields.LOCATION, moved))


def _of_statuses(titles: _Titles, before: Snapshot, after: Snapshot) -> Iterator[Consequence]:
    """A code that gets its first meaning loses nothing, unless that hides or shows its copies."""
    for (old, new), codes in titles.by_change(CodeKind.STATUS, Snapshot.status).items():
        if Status.HIDDEN not in (old, new):
            codes = [each for each in codes if before.translate(MapKind.STATUS, *each, wildcard=False)]
        if codes:
            words = {
                "old": STATUS_NAMES[Status(old)],
                "new": STATUS_NAMES[Status(new)],
                "codes": _named(codes),
            }
            text = _("will have copies that change from “%(old)s” to “%(new)s”: %(codes)s.") % words
            yield titles.with_copy(text, has_code(fields.STATUS, codes))


def _of_labels(titles: _Titles, before: Snapshot, after: Snapshot) -> Iterator[Consequence]:
    """Formats that are merged under one label. A plain change of label loses nothing."""

    def label(snapshot: Snapshot, source: str, code: str) -> str:
        return snapshot.format(code, source).label

    former: dict[str, set[str]] = defaultdict(set)
    for code, each in after.formats.items():
        if code in before.formats:
            former[each.label].add(before.format(code).label)
    for (old, new), codes in titles.by_change(CodeKind.FORMAT, label).items():
        if others := sorted(former[new] - {old}):
            words = {"old": old, "new": new, "others": ", ".join(f"“{each}”" for each in others)}
            text = _("under the format “%(old)s” will be under “%(new)s”, in one choice with %(others)s.")
            yield titles.with_copy(text % words, has_code(fields.FORMAT, codes))


def _of_names(titles: _Titles, before: Snapshot, after: Snapshot) -> Iterator[Consequence]:
    """Collections and item types whose names are removed."""

    def name(kind: MapKind, snapshot: Snapshot, source: str, code: str) -> str:
        return snapshot.translate(kind, source, code) or ""

    for kind, field in ((CodeKind.COLLECTION, fields.COLLECTION), (CodeKind.ITEM_TYPE, fields.ITEM_TYPE)):
        for (old, new), codes in titles.by_change(kind, partial(name, MapKind(kind))).items():
            if not new:
                text = _("will show a bare code in place of “%(old)s”: %(codes)s.")
                yield titles.with_copy(text % {"old": old, "codes": _named(codes)}, has_code(field, codes))


def _named(codes: Iterable[SourceCode]) -> str:
    names = [f"“{code}”" for code in sorted({code for _source, code in codes})]
    listed = ", ".join(names[:MOST_CODES_NAMED])
    if more := len(names[MOST_CODES_NAMED:]):
        return _("codes %(listed)s and %(more)d more") % {"listed": listed, "more": more}
    return (_("codes %s") if names[1:] else _("code %s")) % listed
