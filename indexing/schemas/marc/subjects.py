"""Subject headings, and the genres, places and eras in them: 6XX."""

import re
from functools import lru_cache
from typing import NamedTuple

from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.names import heading_in
from indexing.schemas.marc.spec import distinct, joined
from indexing.schemas.marc.thesauri import language_of
from indexing.schemas.punctuation import trim_heading

# The subfields of a heading's first term. Those of a name are followed by the title of its work.
_MAIN_TERM = {
    "600": "tklmnprs", "610": "tklmprs", "611": "tklps", "630": "adfklmnprst", "647": "acd", "648": "a",
    "650": "abcd", "651": "a", "653": "a", "655": "a", "690": "a", "691": "a",
}  # fmt: skip
_NAMES = ("600", "610", "611")
# A first term can be what a subdivision is: a form ($v), a period ($y) or a place ($z).
_MAIN_TERM_KIND = {"655": "v", "648": "y", "651": "z", "691": "z"}
# Every online or printed book would have these, and the format says as much.
_CARRIER_GENRES = frozenset(("electronic books", "electronic book", "ebooks", "e-books", "books", "text"))
_HAS_WORD = re.compile(r"\w")


class Subjects(NamedTuple):
    headings: tuple[tuple[str, ...], ...] = ()
    genres: tuple[str, ...] = ()
    places: tuple[str, ...] = ()
    eras: tuple[str, ...] = ()
    foreign: tuple[str, ...] = ()
    """The words of the headings that were left out for their language."""


def read_subjects(record: MarcRecord, language: str = "") -> Subjects:
    """Where the record has topics, or genres, in `language`, those in other languages are set aside."""
    fields = [(field, language_of(field)) for field in record.fields if field.tag in _MAIN_TERM]
    # A name is much the same in any language, so it does not make foreign topics needless.
    covered = {field.tag == "655" for field, its in fields if its == language != "" and field.tag >= "650"}
    found = [
        _as_foreign(field)
        if its not in ("", language) and (field.tag == "655") in covered
        else _subjects_in(field)
        for field, its in fields
    ]
    if len(found) < 2:
        return found[0] if found else Subjects()
    return Subjects(*[distinct(sum(column, ())) for column in zip(*found, strict=True)])


def _as_foreign(field: Field) -> Subjects:
    own = _subjects_in(field)
    return Subjects(foreign=tuple(map(" ".join, own.headings)) or own.genres + own.eras)


@lru_cache(maxsize=4096)
def _subjects_in(field: Field) -> Subjects:
    if field.tag == "653":
        return _keywords(field)
    main, *typed_in = _main_term(field).split("--")
    pieces = [(_MAIN_TERM_KIND.get(field.tag, "x"), main), *(("x", text) for text in typed_in)]
    heading: tuple[str, ...] = ()
    by_kind: dict[str, tuple[str, ...]] = {"v": (), "x": (), "y": (), "z": ()}
    for kind, text in (*pieces, *field.subfields):
        if kind in by_kind and (term := _term(text)):
            heading += (term,)
            if term not in by_kind[kind] and not (kind == "v" and term.lower() in _CARRIER_GENRES):
                by_kind[kind] += (term,)
    is_subject = heading and field.tag not in ("648", "655")
    return Subjects((heading,) if is_subject else (), by_kind["v"], by_kind["z"], by_kind["y"])


def _keywords(field: Field) -> Subjects:
    """Uncontrolled terms: each stands alone, and the second indicator may say what kind it is."""
    terms = distinct(_term(term) for text in field.values("a") for term in text.split(";"))
    match field.indicators[1]:
        case "4":
            return Subjects(eras=terms)
        case "6":
            return Subjects(genres=terms)
        case kind:
            return Subjects(tuple((term,) for term in terms), places=terms if kind == "5" else ())


def _main_term(field: Field) -> str:
    text = joined(field, _MAIN_TERM[field.tag])
    if field.tag not in _NAMES:
        return text
    name = heading_in(field)
    if not (name and text):
        return name or text
    return f"{name} {text}" if name[-1] in ".-" else f"{name}. {text}"


@lru_cache(maxsize=4096)
def _term(text: str) -> str:
    term = trim_heading(text)
    if term[:1] == "-" and term[1:2].isupper():
        term = term[1:]
    if not _HAS_WORD.search(term):
        return ""
    # Some thesauri write in lower case; "iPad" and "de Gaulle" are meant so.
    return term[0].upper() + term[1:] if term.islower() else term
