"""A brief MARC record for one that came in another schema."""

from collections.abc import Iterable, Iterator

from indexing.documents.publishing import Heading
from indexing.records.description import Description, Name
from indexing.records.marc import Field, MarcRecord
from indexing.schemas import resource_types as types

# Leader/06-07
_TYPE_AND_LEVEL = {
    types.JOURNALS: "as", types.NEWSPAPERS: "as", types.ARTICLES: "ab", types.BOOK_CHAPTERS: "aa",
    types.MANUSCRIPTS: "tm", types.IMAGES: "km", types.AUDIO: "im", types.VIDEO: "gm", types.MAPS: "em",
    types.SCORES: "cm", types.SOFTWARE: "mm", types.DATASETS: "mm", types.WEBSITES: "ai", types.KITS: "om",
    types.OBJECTS: "rm", types.ARCHIVES: "pc",
}  # fmt: skip
_IDENTIFIER_FIELDS = {
    "lccn": ("010", "  "), "isbn": ("020", "  "), "issn": ("022", "  "), "upc": ("024", "1 "),
    "ismn": ("024", "2 "),
}  # fmt: skip


def marc_from_description(description: Description, subjects: Iterable[Heading]) -> MarcRecord:
    kind = "jm" if description.format.music else _TYPE_AND_LEVEL.get(description.resource_type, "am")
    years = description.years
    dates = f"s{years.first:04}    " if years and 0 < years.first <= 9999 else "nuuuuuuuu"
    control = [Field("001", data=description.number), Field("008", data=f"000000{dates}xx ".ljust(40, "|"))]
    fields = [each for each in _data_fields(description, subjects) if each.subfields]
    return MarcRecord(f"00000n{kind} a22000003  4500", control + sorted(fields, key=lambda each: each.tag))


def _data_fields(about: Description, subjects: Iterable[Heading]) -> Iterator[Field]:
    for each in about.identifiers:
        if each.kind == "oclc":
            yield _field("035", a=f"(OCoLC){each.value}")
        else:
            yield _field(*_IDENTIFIER_FIELDS.get(each.kind, ("024", "8 ")), a=each.value)
    if about.author:
        yield _name("1", about.author)
    skipped = len(about.title) - len(about.filing_title or about.title)
    indicators = f"{int(bool(about.author))}{skipped if 0 <= skipped <= 9 else 0}"
    yield _field("245", indicators, a=about.title, c=about.responsibility)
    yield from (_field("246", "3 ", a=title) for title in (about.original_script_title, *about.other_titles))
    yield _field("250", a=about.edition)
    year = about.years.display if about.years else ""
    yield _field("264", " 1", a=about.publication_place, b=about.publisher, c=year)
    yield _field("300", a=about.extent)
    yield from (_field("490", "0 ", a=series.title, v=series.number) for series in about.series)
    yield from (_field("500", a=note) for note in about.notes)
    yield _field("505", "0 ", a=" -- ".join(about.contents))
    yield _field("520", a=about.summary)
    yield _field("546", a=", ".join(about.languages))
    for first, *subdivisions in subjects:
        yield Field("650", " 4", (("a", first), *(("x", part) for part in subdivisions)))
    yield from (_field("655", " 4", a=genre) for genre in about.genres)
    yield from (_name("7", name) for name in about.contributors)
    yield _field("773", "0 ", t=about.host_title)
    for link in about.links:
        yield _field("856", "40" if link.to_resource else "42", u=link.url, y=link.text)


def _name(hundreds: str, name: Name) -> Field:
    tag, form = ("00", str(int("," in name.heading))) if name.personal else ("10", "2")
    return Field(hundreds + tag, f"{form} ", (("a", name.heading), *(("e", role) for role in name.roles)))


def _field(tag: str, indicators: str = "  ", **subfields: str) -> Field:
    return Field(tag, indicators, tuple((code, text) for code, text in subfields.items() if text))
