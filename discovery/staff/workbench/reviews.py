"""The review queue, and what staff decide about the records in it."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils.translation import gettext_noop

from indexing.loading.pending import mark_records
from indexing.models import FormatReview, Record
from indexing.support.batches import batched

EVIDENCE_CHANGED = gettext_noop("The evidence has changed since it was reviewed")

Seen = tuple[int, str]
"""A record's key, and the fingerprint of the evidence that the reviewer had before them."""


def waiting_records() -> QuerySet[Record]:
    """The queue: doubtful records with no review, and those whose evidence has changed since theirs."""
    # As two lists of keys, so that the database can use an index for each and never reads every record.
    return Record.objects.filter(pk__in=_doubtful().values("pk").union(_outdated_reviews().values("record")))


def queue_size() -> int:
    """How many records wait. The two kinds are counted apart, so that no record is read from the disk."""
    return _doubtful().count() + _outdated_reviews().count()


def _doubtful() -> QuerySet[Record]:
    return Record.objects.filter(deleted=False, doubt__gt="", review=None)


def _outdated_reviews() -> QuerySet[FormatReview]:
    return _live_reviews().exclude(fingerprint=F("record__format_fingerprint"))


def reviewed_records() -> QuerySet[Record]:
    """The records whose review is about their present evidence."""
    settled = _live_reviews().filter(fingerprint=F("record__format_fingerprint")).values("record")
    return Record.objects.filter(pk__in=settled)


def _live_reviews() -> QuerySet[FormatReview]:
    return FormatReview.objects.filter(record__deleted=False)


def review_of(record: Record) -> FormatReview | None:
    return getattr(record, "review", None)


def has_changed_since_review(record: Record) -> bool:
    review = review_of(record)
    return bool(review and review.fingerprint != record.format_fingerprint)


def confirm(seen: Iterable[Seen], note: str, author: str) -> None:
    """Accepts the format that each record has, which may be an earlier override. Its note stays too."""
    _review(seen, FormatReview(note=note, author=author), ["note"] if note else [])


def override(seen: Iterable[Seen], format_code: str, note: str, author: str) -> None:
    """Gives every copy of the records this format. An empty code confirms what the rules give."""
    _review(seen, FormatReview(override=format_code, note=note, author=author), ["note", "override"])


def withdraw(seen: Iterable[Seen]) -> None:
    """Leaves the records to the rules again."""
    for batch in batched(key for key, _fingerprint in seen):
        with transaction.atomic():
            reviews = FormatReview.objects.filter(record__in=batch)
            mark_records(reviews.exclude(override="").values_list("record", flat=True))
            reviews.delete()


def _review(seen: Iterable[Seen], like: FormatReview, replaced: list[str]) -> None:
    shared = {"override": like.override, "note": like.note, "author": like.author}
    for batch in batched(seen):
        with transaction.atomic():
            FormatReview.objects.bulk_create(
                [FormatReview(record_id=key, fingerprint=evidence, **shared) for key, evidence in batch],
                update_conflicts=True,
                unique_fields=["record"],
                update_fields=["fingerprint", "author", "made_at", *replaced],
            )
            if "override" in replaced:
                mark_records(key for key, _fingerprint in batch)
