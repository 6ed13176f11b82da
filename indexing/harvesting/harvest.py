"""A harvest from beginning to end. Its place is saved only after what came before it is searchable."""

import pickle
import tempfile
import time
import zlib
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from datetime import datetime

from django.utils import timezone

from admin_config.database.current import current_snapshot
from admin_config.profiles import SourceProfile
from admin_config.snapshot.service_settings import HarvestSettings
from indexing.harvesting.changes import Changes
from indexing.harvesting.errors import HarvestFailed, TokenExpired, Unavailable
from indexing.harvesting.replies import Entry, Reply
from indexing.harvesting.repository import Repository
from indexing.harvesting.transport import Transport
from indexing.jobs.locks import Lock
from indexing.loading.store.first_load import end_first_load
from indexing.loading.store.presets import choose_preset
from indexing.models import Harvest, HarvestedRecord, Load, Record
from indexing.models.activity import COUNTS
from indexing.readers.limits import MEGABYTE
from indexing.support.progress import SILENT, Progress

LOAD_ENTRIES = 10_000
LOAD_BYTES = 64 * MEGABYTE
LOAD_SECONDS = 300
"""What has been fetched is loaded when any of these three is reached."""


@dataclass
class Outcome:
    loads: list[Load] = field(default_factory=list)
    note: str = ""

    @property
    def counts(self) -> dict[str, int]:
        return {name: sum(load.counts[name] for load in self.loads) for name in COUNTS}

    def __str__(self) -> str:
        counts = ", ".join(f"{count:,} {name}" for name, count in self.counts.items() if name != "read")
        return f"{counts if self.loads else 'Nothing has changed'}. {self.note}".strip()


def harvest_lock(source: str) -> Lock:
    return Lock(f"harvest-{zlib.crc32(source.encode()):08x}")


def harvest_source(
    source: str, *, start_over: bool = False, force: bool = False, progress: Progress = SILENT
) -> Outcome:
    """Fetches and loads a source's changes. The caller holds its `harvest_lock`. Raises `HarvestFailed`,
    having loaded what it could fetch."""
    snapshot = current_snapshot()
    settings = snapshot.source(source).harvest
    if settings is None:
        raise HarvestFailed(f"The source “{source}” has no OAI-PMH address.")
    state = Harvest.objects.get_or_create(source=source)[0]
    feed = {
        "url": settings.url,
        "metadata_prefix": settings.metadata_prefix,
        "sets": sorted(set(settings.sets)),
        **_numbering(snapshot.source(source).profile),
    }
    if start_over or feed != state.feed:
        state.start_over(feed)
    state.state, state.tried_at, state.retry_at = Harvest.State.RUNNING, timezone.now(), None
    state.save()
    try:
        with closing(Transport(settings.url, snapshot.contact_email, progress)) as transport:
            outcome = _Run(state, settings, Repository(transport, settings.metadata_prefix), progress).run(
                force
            )
    except BaseException as error:
        message = str(error) if isinstance(error, Exception) else "It was stopped."
        state.finish(
            Harvest.State.FAILED, message, error.retry_at if isinstance(error, Unavailable) else None
        )
        raise
    state.finish(Harvest.State.DONE, str(outcome))
    end_first_load(source)
    return outcome


def _numbering(profile: SourceProfile) -> dict[str, str]:
    return {"record_id": profile.record_id, "record_id_prefix": profile.record_id_prefix}


class _Run:
    def __init__(
        self, state: Harvest, settings: HarvestSettings, repository: Repository, progress: Progress
    ) -> None:
        self._state, self._url, self._repository, self._progress = state, settings.url, repository, progress
        self._outcome = Outcome()

    def run(self, force: bool) -> Outcome:
        state = self._state
        for set_spec in (state.feed["sets"] or [""])[state.sets_done :]:
            self._follow_list(set_spec)
        loads = self._outcome.loads
        if not state.since and loads and all(load.outcome == Load.Outcome.REFUSED for load in loads):
            state.start_over(state.feed)
            state.save_place()
            raise HarvestFailed(
                f"None of the server’s records could be read ({loads[0].problems.first()}). "
                "Try another metadata prefix."
            )
        state.since, state.began, state.sets_done = state.began or state.since, None, 0
        state.save_place()
        self._remove_unlisted(force)
        return self._outcome

    def _follow_list(self, set_spec: str, *, without_pauses: bool = False) -> None:
        """A token may lapse between harvests, or during a load. The list then has to begin again."""
        state = self._state
        is_resumed = bool(state.token)
        pages = self._repository.pages(set_spec, state.since, state.token)
        try:
            self._take(_fetched_first(pages) if without_pauses else pages)
        except TokenExpired as error:
            state.token = ""
            state.save_place()
            if without_pauses:
                raise
            self._progress.say(f"{error} Asking for the list from its beginning.")
            self._follow_list(set_spec, without_pauses=not is_resumed)

    def _take(self, pages: Iterable[Reply]) -> None:
        state = self._state
        for batch in self._batches(pages):
            self._progress.begin("Reading", 0, "records")
            entries = [entry for page in batch for entry in page.entries]
            self._give_preset(entries)
            changes = Changes(state, self._url)
            changes.add(entries)
            self._load(changes, batch[0].fetched_at)
            # Whatever changes after the first reply may be missing from the list, so the next starts there.
            if not (state.began or state.token or state.sets_done):
                state.began = batch[0].date
            state.token = batch[-1].token
            state.sets_done += not state.token
            state.save_place()

    def _give_preset(self, entries: list[Entry]) -> None:
        """Comes before the entries are read, since a preset may say where their numbers are."""
        state = self._state
        records = (found for entry in entries if not entry.is_deleted for found in entry.read(self._url))
        choice = choose_preset(current_snapshot(), state.source, records)
        if choice.preset and choice.save_preset():
            self._progress.say(f"The records fit the preset “{choice.preset.title}”, so the source has that.")
            state.feed |= _numbering(choice.snapshot.source(state.source).profile)
            state.save(update_fields=["feed"])

    def _batches(self, pages: Iterable[Reply]) -> Iterator[list[Reply]]:
        batch: list[Reply] = []
        entries = size = 0
        loaded_at = time.monotonic()
        try:
            for page in pages:
                if not batch:
                    self._progress.begin("Fetching", min(page.list_size, LOAD_ENTRIES), "records")
                self._progress.advance(len(page.entries), len(page.entries))
                batch.append(page)
                entries += len(page.entries)
                size += sum(len(entry.markup) for entry in page.entries)
                if (
                    entries >= LOAD_ENTRIES
                    or size >= LOAD_BYTES
                    or time.monotonic() - loaded_at > LOAD_SECONDS
                ):
                    yield batch
                    batch, entries, size, loaded_at = [], 0, 0, time.monotonic()
        except HarvestFailed:
            if batch:
                yield batch
            raise
        if batch:
            yield batch

    def _remove_unlisted(self, force: bool) -> None:
        """Servers need not report deletions, but what a whole list no longer has is gone."""
        state = self._state
        unlisted = HarvestedRecord.objects.filter(source=state.source, round__lt=state.round)
        changes = Changes(state, self._url)
        changes.remove(unlisted.values_list("identifier", flat=True).distinct())
        if (going := len(changes.deletions())) and not force:
            stored = Record.objects.filter(source=state.source, deleted__in=[False]).count()
            if going * 100 > stored * (limit := current_snapshot().max_deleted_percent):
                self._outcome.note = (
                    f"The server no longer lists {going:,} of the {stored:,} records, which is more than "
                    f"{limit}%, so they were kept. To delete them, harvest with --force."
                )
                return
        self._load(changes, state.tried_at)

    def _load(self, changes: Changes, fetched_at: datetime | None) -> None:
        if self._state.source not in current_snapshot().sources:
            raise HarvestFailed("The source has been removed.")
        if load := changes.load(self._progress, fetched_at):
            self._outcome.loads.append(load)


def _fetched_first(pages: Iterable[Reply]) -> Iterator[Reply]:
    """Holds the whole list on disk, so that no load comes between two requests."""
    count, failure = 0, None
    with tempfile.TemporaryFile() as spool:
        try:
            for page in pages:
                pickle.dump(page, spool)
                count += 1
        except HarvestFailed as error:
            failure = error
        spool.seek(0)
        for _page in range(count):
            yield pickle.load(spool)
    if failure:
        raise failure
