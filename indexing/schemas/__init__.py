"""From a raw record to its `Description`. See docs/fields.md."""

from admin_config.reading import ReadingSettings
from indexing.description import Deletion, Description, NotATitle
from indexing.readers import Serialisation, parse_marc
from indexing.schemas.marc.mapping import describe_marc
from indexing.schemas.xml_records import describe_xml

__all__ = ["READING_VERSION", "describe", "describe_marc"]

READING_VERSION = 8
"""Raise this when the same record and settings would give another description."""


def describe(
    serialisation: Serialisation, data: bytes, settings: ReadingSettings
) -> Description | Deletion | NotATitle:
    """Raises `UnreadableRecord` when the bytes cannot be parsed."""
    if not serialisation.is_marc:
        return describe_xml(serialisation, data, settings)
    return describe_marc(parse_marc(serialisation, data, settings.profile.encoding), settings)
