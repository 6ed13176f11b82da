"""Joins the keys of a family that are surely one work, and notes for staff those that only may be.

A family's links are always worked out afresh from all its records, so the order of loads cannot matter.
"""

from collections import defaultdict
from collections.abc import Container, Iterable

from django.db.models import Count

from indexing.grouping.near_matches import MOST_KEYS, near_matches
from indexing.models import KeyLink, LikelyDuplicate, Record
from indexing.records.description import Description
from indexing.support.batches import batched

_Row = tuple[int, str, str]


def relink_families(families: Iterable[int | None], set_apart: Container[int]) -> set[str]:
    """Returns the keys whose links changed. `set_apart` are the records that staff have split off."""
    changed: set[str] = set()
    for some in batched(set(filter(None, families))):
        links: set[_Row] = set()
        likely: set[_Row] = set()
        for family, records in _with_several_keys(some, set_apart).items():
            for key, other, is_sure in near_matches(records):
                if is_sure:
                    links |= {(family, key, other), (family, other, key)}
                else:
                    likely.add((family, key, other))
        changed |= _store_links(some, links)
        _store_likely(some, likely)
    return changed


def _with_several_keys(
    families: list[int], set_apart: Container[int]
) -> dict[int, dict[str, list[Description]]]:
    counted = Record.objects.filter(family__among=set(families)).values("family")
    mixed = counted.annotate(ways=Count("group_key", distinct=True)).filter(ways__range=(2, MOST_KEYS))
    found: dict[int, dict[str, list[Description]]] = defaultdict(lambda: defaultdict(list))
    for record in Record.objects.filter(family__among=set(mixed.values_list("family", flat=True))):
        if record.family and record.pk not in set_apart:
            found[record.family][record.group_key].append(record.own_description())
    return found


def _store_links(families: list[int], links: set[_Row]) -> set[str]:
    stored = KeyLink.objects.filter(family__among=set(families))
    before = set(stored.values_list("family", "key", "other"))
    if before != links:
        stored.delete()
        KeyLink.objects.bulk_create(
            KeyLink(family=family, key=key, other=other) for family, key, other in links
        )
    return {key for _family, key, _other in before ^ links}


def _store_likely(families: list[int], likely: set[_Row]) -> None:
    """A dismissed pair stays, so that it is not offered again."""
    stored = LikelyDuplicate.objects.filter(family__among=set(families))
    known = {(each.family, each.key, each.other): each.pk for each in stored}
    for outdated in batched(known[row] for row in known.keys() - likely):
        LikelyDuplicate.objects.filter(pk__in=outdated, dismissed_by="").delete()
    LikelyDuplicate.objects.bulk_create(
        LikelyDuplicate(family=family, key=key, other=other)
        for family, key, other in sorted(likely - known.keys())
    )
