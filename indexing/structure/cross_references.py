"""What authority records say: "see" and "see also", and the headings that a search should try as well."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from django.db.models import QuerySet

from indexing.documents.browse_fields import key_in_place
from indexing.models import CrossReference, IndexState, SearchedForm
from indexing.records.description import Authority
from indexing.schemas.naco import naco
from indexing.text.folding import filing_key

NAME_KINDS = ("person", "body", "meeting")
KINDS_IN_LIST = {
    "author": NAME_KINDS,
    "subject": (*NAME_KINDS, "title", "subject", "place", "era", "genre"),
}
MOST_AUTHORISED_FORMS = 10

_LONGEST_KEY = 400
_SUFFIX = re.compile(r"(?:Jr|Sr|I{2,3}|IV)\.?")
_QUALIFIER = re.compile(r"\s*\([^()]*\)")


class Reference(NamedTuple):
    heading: str
    """Where the reader is."""
    target: str
    """The heading that they are led to. It may have no works in this catalogue."""
    see_also: bool
    """Otherwise it is "see": `heading` is not used."""
    kind: str
    filing_key: str
    """Of `heading`, as a place in a browse list begins."""


def references_between(first_key: str, last_key: str | None, kind: str, limit: int = 500) -> list[Reference]:
    """The references of the headings in a range, in filing order.

    Both ends are included, and None is the end of the list. `kind` is a list's or a heading's.
    """
    found = CrossReference.objects.filter(
        filing_key__gte=_bytes(first_key), kind__in=KINDS_IN_LIST.get(kind, (kind,))
    )
    return _listed(found if last_key is None else found.filter(filing_key__lte=_bytes(last_key)), limit)


def authorised_forms_of(texts: Iterable[str]) -> dict[str, list[tuple[str, str]]]:
    """For each text, the kind and heading of every authority that has it as a see-from form."""
    keys = {text: _as_typed(text) for text in texts}
    found = defaultdict(set)
    if _has_searched_forms(IndexState.present_generation()):
        forms = SearchedForm.objects.filter(typed__in=set(keys.values()))
        for typed, kind, heading in forms.values_list("typed", "kind", "heading"):
            found[typed].add((kind, heading))
    return {text: sorted(found[key])[:MOST_AUTHORISED_FORMS] for text, key in keys.items()}


@lru_cache(maxsize=1)
def _has_searched_forms(_generation: str) -> bool:
    return SearchedForm.objects.exists()


def cross_references_in(authority: Authority, stored_as: int) -> Iterator[CrossReference]:
    own = authority.heading
    pairs = [(form, own, False) for form in authority.see_from]
    for related in authority.see_also:
        pairs += [(own, related, True), (related, own, True)]
    for heading, target, see_also in pairs:
        if (normalised := _normalised(heading)) not in ("", _normalised(target)):
            yield CrossReference(
                authority_id=stored_as,
                kind=authority.kind,
                heading=heading,
                target=target,
                see_also=see_also,
                normalised=normalised,
                filing_key=_bytes(key_in_place(filing_key(heading))),
            )


def searched_forms_in(authority: Authority, stored_as: int) -> Iterator[SearchedForm]:
    spellings = {each for form in authority.see_from for each in _spellings(form, authority.kind)}
    for typed in set(map(_as_typed, spellings)) - {""}:
        yield SearchedForm(
            authority_id=stored_as, typed=typed, kind=authority.kind, heading=authority.heading
        )


def _spellings(form: str, kind: str) -> Iterator[str]:
    """The ways in which a name is typed: few people give its dates, or put the surname first."""
    yield form
    if kind in NAME_KINDS:
        yield (plain := _QUALIFIER.sub("", form))
    if kind == "person":
        surname, *rest = plain.split(",")
        yield ",".join([surname, *(part for part in rest if not any(map(str.isdigit, part)))])
        forenames = rest[0].split() if rest and not any(map(str.isdigit, rest[0])) else []
        for given in (" ".join(forenames), forenames[0]) if forenames else ():
            yield from (f"{surname} {given}", f"{given} {surname}")
            yield from (f"{given} {surname} {part}" for part in rest[1:] if _SUFFIX.fullmatch(part.strip()))


def _normalised(heading: str) -> str:
    return naco(heading)[:_LONGEST_KEY]


def _as_typed(text: str) -> str:
    return naco(text.replace(",", " "))[:_LONGEST_KEY]


def _bytes(key: str) -> bytes:
    return key.encode(errors="replace")


def _listed(found: QuerySet[CrossReference], limit: int) -> list[Reference]:
    """The references without repeats, since two authority records or sources may make the same one."""
    rows = found.order_by("filing_key", "see_also", "target").values_list(*Reference._fields)[:limit]
    distinct = {
        (naco(heading), naco(target), see_also): Reference(
            heading, target, see_also, kind, bytes(key).decode()
        )
        for heading, target, see_also, kind, key in rows
    }
    return list(distinct.values())
