"""Keeps track of the records and items that patrons may not see, as their works are published."""

from collections.abc import Collection

from django.utils import timezone

from indexing.jobs.locks import records_transaction
from indexing.models import Record, Withheld
from indexing.support.batches import batched


def note_withheld(works: Collection[str], withheld: set[tuple[int, str]]) -> None:
    """Replaces the `Withheld` rows of these works.

    A record that vanishes or reappears gets a new datestamp, so that harvesters hear of it.
    """
    stored = Withheld.objects.filter(record__work__among=set(works))
    before = {(record, barcode): pk for pk, record, barcode in stored.values_list("pk", "record", "barcode")}
    if not (changes := before.keys() ^ withheld):
        return
    with records_transaction():
        for ids in batched(before[row] for row in changes - withheld):
            Withheld.objects.filter(pk__in=ids).delete()
        Withheld.objects.bulk_create(
            (Withheld(record_id=record, barcode=barcode) for record, barcode in changes & withheld),
            ignore_conflicts=True,
        )
        for ids in batched(record for record, barcode in changes if not barcode):
            Record.objects.filter(pk__in=ids).exclude(deleted=True).update(changed_at=timezone.now())
