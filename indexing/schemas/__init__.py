"""From a raw record to its `Description`. See docs/fields.md."""

from admin_config.reading import ReadingSettings
from indexing.description import Deletion, Description, NotATitle
from indexing.readers import Serialisation, parse_marc
from indexing.schemas.marc.mapping import describe_marc
from indexing.schemas.xml_records import describe_xml
from indexing.steps import Steps, stepwise

__all__ = ["READING_VERSION", "describe", "describe_marc"]

READING_VERSION = 9
"""Raise this when the same record and settings would give another description."""


@stepwise
def describe(
    serialisation: Serialisation, data: bytes, settings: ReadingSettings
) -> Steps[Description | Deletion | NotATitle]:
    """Raises `UnreadableRecord` when the bytes cannot be parsed."""
    if not serialisation.is_marc:
        return describe_xml(serialisation, data, settings)
    record = parse_marc(serialisation, data, settings.profile.encoding)
    yield
    return (yield from describe_marc.steps(record, settings))
