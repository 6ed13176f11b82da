"""Which records would change format under settings that have not been saved."""

from collections.abc import Iterator, Sequence
from typing import Any

import msgspec
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _
from msgspec import Struct

from admin_config.database.current import current_snapshot
from admin_config.snapshot import Snapshot
from admin_config.snapshot.reading import ReadingSettings
from discovery.staff.workbench.counting import FormatLabel
from indexing.jobs.queue import enqueue
from indexing.loading.rows import Packed, read_all
from indexing.loading.store.reread import stored_batches, with_overrides
from indexing.models import FormatReview, Job, Record
from indexing.records.description import Description
from indexing.records.stored import unpack_description
from indexing.schemas.attachments import with_attachments
from indexing.support.parallel import map_batches
from indexing.support.progress import SILENT, Progress

PREVIEW = "format_preview"
MOST_READ_AT_ONCE = 1500
"""More records than this are left to the worker."""
EXAMPLES = 5

Formats = tuple[str, ...]
"""The format labels of a record's copies. A record that shows nowhere has none."""


class Example(Struct):
    source: str
    number: str
    title: str


class Move(Struct):
    """The records that would go from one format to another."""

    before: Formats
    after: Formats
    records: int = 0
    examples: list[Example] = []
    keys: list[int] = []
    """Of every one of them."""


class Effect(Struct):
    read: int
    moves: list[Move]
    returning: list[int] = []
    """The keys of the reviewed records that would return to the queue, whether they move or not."""

    @property
    def moved(self) -> int:
        return sum(move.records for move in self.moves)


def start_preview(subject: str, present: Snapshot, proposed: Snapshot, author: str) -> Job:
    """Starts the job that works out a change's effect. It is done at once if there are few records."""
    readings = [
        proposed.reading_settings(source)
        for source in present.sources
        if proposed.reading_settings(source) != present.reading_settings(source)
    ]
    title = _("Preview of “%s”") % subject
    if _count_records(readings) <= MOST_READ_AT_ONCE:
        result = msgspec.to_builtins(_effect_of(readings, present, SILENT))
        done = {"state": Job.State.DONE, "result": result, "finished_at": timezone.now()}
        return Job.objects.create(kind=PREVIEW, title=title[:300], author=author, **done)
    Job.objects.filter(kind=PREVIEW, author=author, state=Job.State.WAITING).update(
        state=Job.State.FAILED, message=_("A newer preview took its place."), finished_at=timezone.now()
    )
    return enqueue(PREVIEW, title, {"readings": msgspec.to_builtins(readings)}, author)


def run_preview(job: Job, progress: Progress) -> Any:
    readings = msgspec.convert(job.arguments["readings"], list[ReadingSettings])
    return msgspec.to_builtins(_effect_of(readings, current_snapshot(), progress))


def effect_found_by(job: Job) -> Effect | None:
    return msgspec.convert(job.result, Effect) if job.state == Job.State.DONE else None


def _count_records(readings: Sequence[ReadingSettings]) -> int:
    return Record.objects.filter(source__in=[each.source for each in readings], deleted__in=[False]).count()


def _effect_of(readings: Sequence[ReadingSettings], snapshot: Snapshot, progress: Progress) -> Effect:
    total = _count_records(readings)
    progress.begin(_("Trying the change on every record"), total, "records")
    settled = FormatReview.objects.filter(fingerprint=F("record__format_fingerprint"))
    reviewed = set(settled.values_list("record", flat=True))
    moves: dict[tuple[Formats, Formats], Move] = {}
    returning = []
    for settings in readings:
        for record, proposed in _changed_records(settings, progress):
            if record.pk in reviewed and proposed.format_fingerprint != record.format_fingerprint:
                returning.append(record.pk)
            before, after = (
                labels_of(each, record.source, snapshot) for each in (record.description(), proposed)
            )
            if before != after:
                move = moves.setdefault((before, after), Move(before, after))
                move.records += 1
                move.keys.append(record.pk)
                if len(move.examples) < EXAMPLES:
                    move.examples.append(Example(record.source, record.number, record.title))
    return Effect(total, sorted(moves.values(), key=lambda move: -move.records), returning)


def labels_of(description: Description, source: str, snapshot: Snapshot) -> Formats:
    """The formats that patrons see. A record that goes between two codes with one label has not changed."""
    formats = (snapshot.format(code, source) for code in {copy.format for copy in description.copies})
    return tuple(sorted({FormatLabel(each.label, each.hidden, ()).name for each in formats}))


def _changed_records(settings: ReadingSettings, progress: Progress) -> Iterator[tuple[Record, Description]]:
    """The records that these settings describe differently, each as it would be with its holdings."""
    for records, readings in map_batches(read_all, with_overrides(settings), stored_batches(settings.source)):
        for record, reading in zip(records, readings, strict=True):
            if (
                isinstance(reading, Packed)
                and reading.packed_description != bytes(record.packed_description)
                and (proposed := unpack_description(reading.packed_raw, reading.packed_description))
            ):
                yield record, with_attachments(proposed, record.attachments)
        progress.advance(len(records), len(records))
