"""Keeps the rows that say where a record stands in a finding aid, and what it is found by."""

from collections.abc import Collection, Sequence

from django.db import connection

from indexing.loading.rows import Packed
from indexing.models import Component, CopyWords, Record, RecordKey

_ADD_KEY = f"INSERT INTO {RecordKey._meta.db_table} (record_id, key) VALUES (%s, %s)"
_ADD_WORDS = f"INSERT INTO {CopyWords._meta.db_table} (record_id, words) VALUES (%s, %s)"


def forget_relations(record_ids: Collection[int]) -> None:
    if record_ids:
        Component.objects.filter(record__in=record_ids).delete()
        CopyWords.objects.filter(record__in=record_ids).delete()
        RecordKey.objects.filter(record__in=record_ids).delete()


def note_relations(source: str, records: Sequence[Packed]) -> None:
    """Adds the rows of records that have just been stored."""
    if not (
        related := [record for record in records if record.hierarchy or record.keys or record.copy_words]
    ):
        return
    stored = Record.objects.filter(source=source, number__among={record.number for record in related})
    ids = dict(stored.values_list("number", "id"))
    with connection.cursor() as cursor:
        cursor.executemany(_ADD_KEY, [(ids[record.number], key) for record in related for key in record.keys])
        cursor.executemany(
            _ADD_WORDS, [(ids[each.number], each.copy_words) for each in related if each.copy_words]
        )
    Component.objects.bulk_create(
        Component(
            record_id=ids[record.number],
            source=source,
            top=place.top,
            parent=place.parent,
            position=place.position,
            level=place.level,
            children=place.children,
        )
        for record in related
        if (place := record.hierarchy)
    )
