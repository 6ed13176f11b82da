"""Counts the records that staff's overrides have moved between formats, to tell that from a load's doing."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache

from django.db.models import QuerySet

from discovery.holdings.copies import is_shown
from discovery.staff.workbench.counting import Copies, RecordsByCode
from indexing.documents.summary import holding_of
from indexing.documents.work import Edition
from indexing.formats import OVERRIDE_RULE
from indexing.loading.rows import describe_safely
from indexing.models import FormatReview, IndexState, Load, Record
from indexing.readers import Serialisation
from indexing.records.description import Description
from indexing.schemas.attachments import with_attachments
from indexing.solr import fields
from indexing.support.batches import batched


def overrides_in_effect() -> dict[str, list[int]]:
    """The keys of the overridden records, by format code. One that is still to be read again is left out."""
    keys = defaultdict(list)
    for key, code in _applied(FormatReview.objects.all()).items():
        keys[code].append(key)
    return dict(keys)


def _applied(reviews: QuerySet[FormatReview]) -> dict[int, str]:
    applied = reviews.exclude(override="").filter(record__format_rule=OVERRIDE_RULE, record__deleted=False)
    return dict(applied.values_list("record", "record__format"))


def moved_by_staff(copies: Copies, since: Load) -> RecordsByCode:
    """What each format has gained or lost by the overrides made, changed or withdrawn since a load."""
    return _moved_by_staff(copies, since, IndexState.present_generation())


@lru_cache(maxsize=32)
def _moved_by_staff(copies: Copies, since: Load, _generation: str) -> RecordsByCode:
    if (tallied := (since.format_tally or {}).get("overrides")) is None:
        # An older tally has none, so the reviews' dates must serve.
        before = _applied(FormatReview.objects.filter(made_at__lt=since.started_at))
    else:
        before = {key: code for code, keys in tallied.items() for key in keys}
    changed = {key for key, _code in before.items() ^ _applied(FormatReview.objects.all()).items()}
    moved: Counter[str] = Counter()
    for record in _records(changed, copies.source):
        now = _formats_shown(record, record.description(), copies)
        if record.pk in before:
            then = {before[record.pk]} if now else set()
        else:
            then = _formats_shown(record, _by_the_rules(record, copies), copies)
        moved.update(fields.source_token(record.source, code) for code in now)
        moved.subtract(fields.source_token(record.source, code) for code in then)
    return moved


def _records(keys: set[int], source: str) -> Iterator[Record]:
    for batch in batched(keys):
        records = Record.objects.filter(pk__in=batch, deleted=False)
        yield from records.filter(source=source) if source else records


def _by_the_rules(record: Record, copies: Copies) -> Description:
    settings = copies.scope.snapshot.reading_settings(record.source)
    found = describe_safely(settings, Serialisation(record.serialisation), record.raw)
    return (
        with_attachments(found, record.attachments)
        if isinstance(found, Description)
        else record.description()
    )


def _formats_shown(record: Record, description: Description, copies: Copies) -> set[str]:
    edition = Edition(record.source, record.number, record.first_seen, description)
    holdings = (holding_of(copy, edition) for copy in description.copies)
    return {each.format for each in holdings if is_shown(each, record.source, copies.scope)}
