"""Chooses a preset for a source that does not say where its items are, however its records arrive."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from django.db import transaction

from admin_config.database.current import current_snapshot
from admin_config.models import Source
from admin_config.profiles import SourceProfile
from admin_config.profiles.options import OPTIONS, with_options
from admin_config.shipped.presets import PRESETS, Preset
from admin_config.snapshot import Snapshot
from admin_config.sources import ensure_source, give_preset
from indexing.loading.store.reread import note_reading, outdated_readings
from indexing.models import Record, SourceReading
from indexing.readers import RawRecord, ReadProblem, Serialisation, UnreadableRecord, parse_marc
from indexing.schemas.marc.items import detect_preset

PEEKED_RECORDS = 500

_NUMBERING = ("record_id", "record_id_prefix")


class PresetChoice(NamedTuple):
    source: str
    preset: Preset | None
    """None when the source is to stay as it is."""
    snapshot: Snapshot
    """The settings as they will be once the choice is saved."""

    def save(self) -> str:
        """Creates the source, or gives it the preset. Returns what to tell staff, if anything."""
        if ensure_source(self.source, self.preset.name if self.preset else ""):
            return f"The source “{self.source}” is new. {self._fit()}"
        return f"The source “{self.source}” had no item field. {self._fit()}" if self.save_preset() else ""

    def save_preset(self) -> bool:
        """For a source that exists. Says whether it was changed."""
        if not self.preset:
            return False
        with transaction.atomic():
            if given := give_preset(self.source, self.preset.name, self.snapshot.source(self.source).profile):
                note_reading(self.snapshot.reading_settings(self.source))
                SourceReading.objects.filter(source=self.source).update(preset_given=True)
        return given

    def _fit(self) -> str:
        return f"Its records fit the preset “{self.preset.title}”, so it has that." if self.preset else ""


def choose_preset(
    snapshot: Snapshot, source: str, records: Iterable[RawRecord | ReadProblem]
) -> PresetChoice:
    """Looks at the first records, and changes nothing. Options and map rows that a librarian has set stay,
    and so do the numbers of a source that has records."""
    own = snapshot.source(source)
    may_get_one = not own.profile.has_copy_fields() and not _has_had_a_preset(source)
    if not may_get_one or not (preset := PRESETS.get(fitting_preset(islice(records, PEEKED_RECORDS)))):
        return PresetChoice(source, None, snapshot)
    is_numbered = source in snapshot.sources and Record.objects.filter(source=source).exists()
    kept = {
        name: option.value_in(own.profile)
        for name, option in OPTIONS.items()
        if option.value_in(own.profile) != option.value_in(SourceProfile())
        or (name in _NUMBERING and (is_numbered or own.profile.record_id != SourceProfile().record_id))
    }
    maps = {
        kind: {**preset.maps.get(kind, {}), **own.maps.get(kind, {})} for kind in {*preset.maps, *own.maps}
    }
    fitted = replace(own, profile=with_options(preset.profile, kept), maps=maps)
    return PresetChoice(source, preset, replace(snapshot, sources={**snapshot.sources, source: fitted}))


def fit_stored_sources() -> None:
    """Gives presets by the stored records, to sources that are about to be read again, as at an upgrade."""
    for reading in outdated_readings(current_snapshot()):
        if reading.source in (snapshot := current_snapshot()).sources:
            choose_preset(snapshot, reading.source, _stored_sample(reading.source)).save_preset()


def _stored_sample(source: str) -> Iterable[RawRecord]:
    """Some of a source's stored records. The database is asked only once they are wanted."""
    for record in Record.objects.filter(source=source, deleted__in=[False])[:PEEKED_RECORDS]:
        yield RawRecord(Serialisation(record.serialisation), record.raw, source, record.number)


def fitting_preset(first_records: Iterable[RawRecord | ReadProblem]) -> str:
    records = []
    for raw in first_records:
        if isinstance(raw, RawRecord):
            with suppress(UnreadableRecord):
                records.append(parse_marc(raw.serialisation, raw.data))
    return detect_preset(records) or ""


def _has_had_a_preset(source: str) -> bool:
    """A librarian who empties the item field, or reverts the preset, means it."""
    return (
        Source.objects.filter(name=source).exclude(preset="").exists()
        or SourceReading.objects.filter(source=source, preset_given=True).exists()
    )
