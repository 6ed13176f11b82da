"""How the records of a source that does not exist yet would be read."""

from collections.abc import Iterable
from contextlib import suppress

from msgspec.structs import replace

from admin_config.presets import PRESETS
from admin_config.reading import ReadingSettings
from admin_config.snapshot import Snapshot
from indexing.readers import RawRecord, ReadProblem, UnreadableRecord, parse_marc
from indexing.schemas.marc.items import detect_preset

PEEKED_RECORDS = 500


def fitting_preset(first_records: Iterable[RawRecord | ReadProblem]) -> str:
    records = []
    for raw in first_records:
        if isinstance(raw, RawRecord):
            with suppress(UnreadableRecord):
                records.append(parse_marc(raw.serialisation, raw.data))
    return detect_preset(records) or ""


def settings_of_preset(snapshot: Snapshot, source: str, preset: str) -> ReadingSettings:
    settings = snapshot.reading_settings(source)
    return replace(settings, profile=PRESETS[preset].profile) if preset else settings
