"""Which records would change format under settings that have not been saved."""

from collections.abc import Iterator, Sequence
from typing import Any

import msgspec
from django.utils import timezone
from django.utils.translation import gettext as _
from msgspec import Struct

from admin_config.reading import ReadingSettings
from admin_config.snapshot import CodeKind, Snapshot
from indexing.loading.jobs import enqueue
from indexing.loading.packing import Packed, codes_in, read_all
from indexing.loading.parallel import map_batches
from indexing.loading.reread import stored_batches, with_overrides
from indexing.models import Job, Record
from indexing.progress import SILENT, Progress

PREVIEW = "format_preview"
MOST_READ_AT_ONCE = 1500
"""More records than this are left to the worker."""
EXAMPLES = 5

Formats = tuple[str, ...]
"""The format codes of a record's copies. A record that shows nowhere has none."""


class Example(Struct):
    source: str
    number: str
    title: str


class Move(Struct):
    before: Formats
    after: Formats
    records: int = 0
    examples: list[Example] = []


class Effect(Struct):
    read: int
    moves: list[Move]

    @property
    def moved(self) -> int:
        return sum(move.records for move in self.moves)


def start_preview(subject: str, present: Snapshot, proposed: Snapshot, author: str) -> Job:
    """The job is already done if there were few records to read."""
    readings = [
        proposed.reading_settings(source)
        for source in present.sources
        if proposed.reading_settings(source) != present.reading_settings(source)
    ]
    title = _("Preview of “%s”") % subject
    if _count_records(readings) <= MOST_READ_AT_ONCE:
        result = msgspec.to_builtins(_effect_of(readings, SILENT))
        done = {"state": Job.State.DONE, "result": result, "finished_at": timezone.now()}
        return Job.objects.create(kind=PREVIEW, title=title[:300], author=author, **done)
    Job.objects.filter(kind=PREVIEW, author=author, state=Job.State.WAITING).update(
        state=Job.State.FAILED, message=_("A newer preview took its place."), finished_at=timezone.now()
    )
    return enqueue(PREVIEW, title, {"readings": msgspec.to_builtins(readings)}, author)


def run_preview(job: Job, progress: Progress) -> Any:
    readings = msgspec.convert(job.arguments["readings"], list[ReadingSettings])
    return msgspec.to_builtins(_effect_of(readings, progress))


def effect_found_by(job: Job) -> Effect | None:
    return msgspec.convert(job.result, Effect) if job.state == Job.State.DONE else None


def _count_records(readings: Sequence[ReadingSettings]) -> int:
    return Record.objects.filter(source__in=[each.source for each in readings], deleted__in=[False]).count()


def _effect_of(readings: Sequence[ReadingSettings], progress: Progress) -> Effect:
    total = _count_records(readings)
    progress.begin(_("Trying the change on every record"), total, "records")
    moves: dict[tuple[Formats, Formats], Move] = {}
    for settings in readings:
        for record, before, after in _moved_records(settings, progress):
            move = moves.setdefault((before, after), Move(before, after))
            move.records += 1
            if len(move.examples) < EXAMPLES:
                move.examples.append(Example(record.source, record.number, record.title))
    return Effect(total, sorted(moves.values(), key=lambda move: -move.records))


def _moved_records(
    settings: ReadingSettings, progress: Progress
) -> Iterator[tuple[Record, Formats, Formats]]:
    for records, readings in map_batches(read_all, with_overrides(settings), stored_batches(settings.source)):
        for record, reading in zip(records, readings, strict=True):
            if isinstance(reading, Packed) and reading.packed_description != bytes(record.packed_description):
                before = {copy.format for copy in record.description().copies}
                after = {code for kind, code in codes_in([reading]) if kind == CodeKind.FORMAT}
                if before != after:
                    yield record, tuple(sorted(before)), tuple(sorted(after))
        progress.advance(len(records), len(records))
