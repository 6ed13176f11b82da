"""The list of course reserves, as rows of text in the order of `Reserve.COLUMNS`."""

from collections.abc import Collection, Iterable
from itertools import islice

from django.db import transaction

from admin_config import extensions
from admin_config.models import Reserve

Cells = tuple[str, ...]


def reserve_rows() -> list[Cells]:
    return list(Reserve.objects.values_list(*Reserve.COLUMNS))


def find_titles(records: Collection[str]) -> dict[str, list[extensions.ReservedTitle]]:
    """The titles that reserves name. A record number or ISBN that cannot be looked up is left out."""
    return {record: titles for find in extensions.title_finders for record, titles in find(records).items()}


@transaction.atomic
def write_reserves(rows: Iterable[Cells]) -> tuple[int, int]:
    """Makes these the whole list, and returns how many were added and removed."""
    wanted = dict.fromkeys(rows)
    present = {row[0]: row[1:] for row in Reserve.objects.values_list("pk", *Reserve.COLUMNS)}
    stale = [pk for pk, cells in present.items() if cells not in wanted]
    remaining = iter(stale)
    while batch := list(islice(remaining, 500)):
        Reserve.objects.filter(pk__in=batch).delete()
    kept = set(present.values())
    new = [Reserve(**dict(zip(Reserve.COLUMNS, row, strict=True))) for row in wanted if row not in kept]
    if new:
        Reserve.objects.bulk_create(new)
    return len(new), len(stale)
