"""Stores holdings and authority records, each batch in one transaction with all that follows from it."""

from collections.abc import Sequence

from admin_config.database.current import note_seen_codes
from admin_config.snapshot import CodeKind
from indexing.jobs.locks import records_transaction
from indexing.loading.rows import MAX_NUMBER_LENGTH, PackedSupporting, codes_on
from indexing.loading.scan.existing import stored_supporting
from indexing.loading.store.holdings_and_statuses import attach
from indexing.models import (
    CrossReference,
    HoldingsLink,
    IndexState,
    SearchedForm,
    StaffWord,
    SupportingRecord,
)
from indexing.records.description import Authority, Holdings, RecordKind
from indexing.records.stored import unpack
from indexing.structure.cross_references import cross_references_in, searched_forms_in
from indexing.structure.staff_fields import staff_words_in


def store_supporting(source: str, kind: RecordKind, records: Sequence[PackedSupporting]) -> None:
    _replace(source, kind, [record.number for record in records], records)


def delete_supporting(source: str, kind: RecordKind, numbers: Sequence[str]) -> None:
    _replace(source, kind, numbers, ())


def _replace(
    source: str, kind: RecordKind, numbers: Sequence[str], records: Sequence[PackedSupporting]
) -> None:
    with records_transaction():
        old = list(stored_supporting(source, kind).filter(number__in=numbers).values_list("pk", flat=True))
        affected = set(HoldingsLink.objects.filter(holdings__in=old).values_list("number", flat=True))
        SupportingRecord.objects.filter(pk__in=old).only("pk").delete()
        new = SupportingRecord.objects.bulk_create(_row(source, record) for record in records)
        if kind is RecordKind.HOLDINGS:
            attach(source, affected | _index_holdings(source, new))
        else:
            _index_authorities(new)


def _row(source: str, record: PackedSupporting) -> SupportingRecord:
    return SupportingRecord(
        source=source,
        kind=record.kind.value,
        number=record.number,
        checksum=record.checksum,
        serialisation=record.serialisation,
        packed_raw=record.packed_raw,
        packed_content=record.packed_content,
    )


def _index_holdings(source: str, rows: list[SupportingRecord]) -> set[str]:
    """Adds the rows by which holdings are found, and returns the numbers of their records."""
    stored = {row.pk: holdings for row in rows if (holdings := unpack(row.packed_content, Holdings))}
    links = HoldingsLink.objects.bulk_create(
        HoldingsLink(holdings_id=pk, source=source, number=number)
        for pk, holdings in stored.items()
        for number in {holdings.for_record, *holdings.bound_with}
        if 0 < len(number) <= MAX_NUMBER_LENGTH
    )
    StaffWord.objects.bulk_create(word for pk, each in stored.items() for word in staff_words_in(each, pk))
    codes = codes_on(copy for holdings in stored.values() for copy in holdings.copies)
    note_seen_codes((kind, source, code) for kind, code in codes if kind is not CodeKind.FORMAT)
    return {link.number for link in links}


def _index_authorities(rows: list[SupportingRecord]) -> None:
    stored = [(authority, row.pk) for row in rows if (authority := unpack(row.packed_content, Authority))]
    CrossReference.objects.bulk_create(each for pair in stored for each in cross_references_in(*pair))
    SearchedForm.objects.bulk_create(each for pair in stored for each in searched_forms_in(*pair))
    IndexState.start_new_generation()
