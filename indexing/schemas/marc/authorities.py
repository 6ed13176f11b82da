"""Authority records: the heading (1XX), the forms that lead to it (4XX) and related headings (5XX)."""

from indexing.records.description import Authority, NotATitle
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.names import heading_in
from indexing.schemas.marc.spec import distinct, joined
from indexing.schemas.punctuation import trim_heading

# By the last two digits of the tag.
KINDS = {
    "00": "person", "10": "body", "11": "meeting", "30": "title", "47": "subject", "48": "era",
    "50": "subject", "51": "place", "55": "genre", "62": "subject", "80": "subject", "81": "place",
    "82": "era", "85": "genre",
}  # fmt: skip
_NAMES = ("00", "10", "11")
_DELETED = "dsx"


def read_authority(record: MarcRecord, number: str) -> NotATitle:
    deleted = record.leader[5] in _DELETED
    main = next(iter(_fields(record, "1")), None)
    heading = _heading(main) if main else ""
    if not (main and heading):
        if deleted:
            return Authority(number, kind="", heading="", deleted=True)
        return NotATitle(number, "an authority record with no heading")
    see_from, see_also = (
        distinct(text for text in map(_heading, _fields(record, block)) if text != heading) for block in "45"
    )
    kind = "title" if main.first("t") else KINDS[main.tag[1:]]
    return Authority(
        number, kind=kind, heading=heading, see_from=see_from, see_also=see_also, deleted=deleted
    )


def _fields(record: MarcRecord, block: str) -> list[Field]:
    return [field for field in record.fields if field.tag[:1] == block and field.tag[1:] in KINDS]


def _heading(field: Field) -> str:
    if field.tag[1:] in _NAMES:
        codes = [code for code, _ in field.subfields]
        start = next((index for index, code in enumerate(codes) if code in "tk"), len(codes))
        title = trim_heading(joined(Field(field.tag, subfields=field.subfields[start:]), "tfklmnoprs"))
        name = heading_in(field)
        main = f"{name.removesuffix('.')}. {title}" if name and title else name
    else:
        main = trim_heading(joined(field, "abcdfgklmnoprst"))
    return " -- ".join(filter(None, (main, *map(trim_heading, field.values("vxyz")))))
