"""From a raw record to its `Description`. See docs/fields.md."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from admin_config.snapshot.reading import ReadingSettings
from indexing.readers import Serialisation, parse_marc
from indexing.records.marc import MarcRecord
from indexing.records.stored import READING_VERSION
from indexing.schemas.marc.mapping import STAGES, Described, MarcDraft, describe_marc
from indexing.schemas.xml_records import describe_xml
from indexing.support.stages import Failure, Stage, run_one, run_stages

__all__ = ["READING_VERSION", "describe", "describe_all", "describe_marc"]

_NOT_PARSED = MarcRecord("", ())


@dataclass(kw_only=True)
class _RawDraft(MarcDraft):
    serialisation: Serialisation
    data: bytes


def parse(draft: _RawDraft) -> Described | None:
    """The first stage. A record in another schema than MARC is described here whole."""
    if not draft.serialisation.is_marc:
        return describe_xml(draft.serialisation, draft.data, draft.settings)
    draft.record = parse_marc(draft.serialisation, draft.data, draft.settings.profile.encoding)
    return None


_STAGES: tuple[Stage[_RawDraft, Described], ...] = (parse, *STAGES)


def describe(serialisation: Serialisation, data: bytes, settings: ReadingSettings) -> Described:
    """Describes one record. Raises `UnreadableRecord` when the bytes cannot be parsed."""
    return run_one(_STAGES, _RawDraft(settings, _NOT_PARSED, serialisation=serialisation, data=data))


def describe_all(
    records: Iterable[tuple[Serialisation, bytes]], settings: ReadingSettings
) -> Iterator[Described | Failure]:
    """Describes many records, in order and faster than singly. One that fails does not stop the others."""
    drafts = (_RawDraft(settings, _NOT_PARSED, serialisation=kind, data=data) for kind, data in records)
    return run_stages(_STAGES, drafts)
