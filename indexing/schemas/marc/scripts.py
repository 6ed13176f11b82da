"""Fields in their original script (880), and the romanised fields that they are linked to."""

import re

from msgspec.structs import replace

from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.spec import joined
from indexing.schemas.marc.tidying import tidied

_LINKAGE = re.compile(r"\W*([0-9]{3})-?([0-9]*)")
_ESSENTIAL_TAGS = ("100", "110", "111", "245", "250", "260", "264")


class OriginalScript:
    """A record's 880s. `record` holds them under the tags that they stand for, so any mapping can read
    them."""

    def __init__(self, record: MarcRecord) -> None:
        self._linked: dict[tuple[str, int], Field] = {}
        fields = []
        for field in record.get("880"):
            tag, occurrence = _linkage(field)
            fields.append(twin := replace(field, tag=tag or "500"))
            if occurrence:
                self._linked.setdefault((tag, occurrence), twin)
        self.record = MarcRecord(record.leader, fields)
        if fields:
            self.record = tidied(self.record)

    def twin(self, field: Field) -> Field | None:
        if not self.record.fields:
            return None
        if linked := self._linked.get((field.tag, _linkage(field)[1])):
            return linked
        # Fields that occur once need no link, and some systems drop it.
        unrepeatable = field.tag == "245" or field.tag.startswith("1")
        return next(iter(self.record.get(field.tag)), None) if unrepeatable else None

    def completing(self, record: MarcRecord) -> MarcRecord:
        """The record, with the title, author or imprint that it has only in the original script."""
        if not self.record.fields:
            return record
        lacking = [
            tag
            for tag in _ESSENTIAL_TAGS
            if self.record.get(tag)
            and not any(joined(field, "abknp").strip("<>. ") for field in record.get(tag))
        ]
        if not lacking:
            return record
        kept = [field for field in record.fields if field.tag not in lacking]
        supplied = [field for field in self.record.fields if field.tag in lacking]
        return MarcRecord(record.leader, kept + supplied, record.warnings)


def _linkage(field: Field) -> tuple[str, int]:
    found = _LINKAGE.match(field.first("6"))
    return (found[1], int(found[2][:6] or 0)) if found else ("", 0)
