"""Dates the records of a source's first load by the source's rule, so that they need not all be new."""

from datetime import date

from admin_config.snapshot import Snapshot
from admin_config.snapshot.codes import FirstLoadDates
from indexing.jobs.locks import records_transaction
from indexing.loading.pending import mark_works
from indexing.models import Harvest, Record, SourceReading
from indexing.support.batches import batched

LONG_AGO = date(1900, 1, 1)


def begin_if_first_load(source: str) -> None:
    if not Record.objects.filter(source=source).exists():
        SourceReading.objects.filter(source=source).update(in_first_load=True)


def is_first_load(source: str) -> bool:
    return SourceReading.objects.filter(source=source, in_first_load=True).exists()


def end_first_load(source: str) -> None:
    """A first harvest is one first load, however many loads it takes."""
    if not Harvest.objects.filter(source=source, since=None, state=Harvest.State.RUNNING).exists():
        SourceReading.objects.filter(source=source).update(in_first_load=False)


def wrongly_dated(snapshot: Snapshot) -> dict[str, str]:
    """The sources whose rule has changed since their records were dated, each with its rule."""
    applied = SourceReading.objects.filter(in_first_load=False, source__in=snapshot.sources)
    return {
        source: rule
        for source, before in applied.values_list("source", "first_load_dates")
        if (rule := snapshot.sources[source].settings.first_load_dates) != before
    }


def date_first_loads(snapshot: Snapshot) -> None:
    for source, rule in wrongly_dated(snapshot).items():
        # No rule's name: if this is cut short, it starts again whichever rule is then in force.
        SourceReading.objects.filter(source=source).update(first_load_dates="")
        ids = Record.objects.filter(source=source, first_load_day__isnull=False).values_list("pk", flat=True)
        for some in batched(list(ids)):
            with records_transaction():
                records = list(Record.objects.filter(pk__in=some))
                for record in records:
                    record.first_seen = _day_added(record, rule)
                Record.objects.bulk_update(records, ["first_seen"])
                mark_works(record.work for record in records if not record.deleted)
        SourceReading.objects.filter(source=source).update(first_load_dates=rule)


def _day_added(record: Record, rule: str) -> date:
    loaded = record.first_load_day or record.first_seen
    if rule == FirstLoadDates.FIRST_SEEN:
        return loaded
    if rule == FirstLoadDates.RECORD_CREATED and not record.deleted:
        created = record.own_description().created
        return created if created and created <= loaded else LONG_AGO
    return LONG_AGO
