"""BibTeX, in UTF-8."""

import re
from collections import Counter
from collections.abc import Iterable

from discovery.interfaces.exports.creators import Creator
from discovery.interfaces.exports.references import MASTERS, Reference
from indexing.schemas import resource_types as types
from indexing.text.folding import plain_words

_TYPES = {
    types.BOOKS: "book", types.TEXTS: "book", types.ARTICLES: "article", types.BOOK_CHAPTERS: "incollection",
    types.DISSERTATIONS: "phdthesis", types.PROCEEDINGS: "proceedings", types.REPORTS: "techreport",
}  # fmt: skip
_PUBLISHER_FIELDS = {"phdthesis": "school", "mastersthesis": "school", "techreport": "institution"}
# BibTeX counts braces even after a backslash, so they are spelled out.
_ESCAPES = str.maketrans(
    {sign: f"\\{sign}" for sign in "&%$#_"}
    | {
        "\\": r"\textbackslash{}",
        "{": r"\textbraceleft{}",
        "}": r"\textbraceright{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
    }
)
_ADDRESS_ESCAPES = str.maketrans({"{": "%7B", "}": "%7D", "\\": "%5C"})


def bibtex(works: Iterable[tuple[Reference, str]]) -> str:
    """Takes each with its address in the catalogue."""
    used: Counter[str] = Counter()
    entries = []
    for work, address in works:
        key = _key(work)
        used[key] += 1
        entries.append(_entry(work, address, key if used[key] == 1 else f"{key}-{used[key]}"))
    return "\n".join(entries)


def _entry(work: Reference, address: str, key: str) -> str:
    about, kind = work.description, _TYPES.get(work.kind, "misc")
    if kind == "phdthesis" and work.degree == MASTERS:
        kind = "mastersthesis"
    narrators = " and ".join(each.natural for each in work.narrators)
    texts = {
        "journal" if kind == "article" else "booktitle": work.container,
        "volume": work.volume,
        "number": work.issue,
        "pages": "--".join(work.pages),
        "series": about.series[0].title if about.series else "",
        "edition": work.edition.removesuffix(" ed."),
        "address": about.publication_place,
        _PUBLISHER_FIELDS.get(kind, "publisher"): work.school or work.publisher,
        "year": work.year,
        "isbn": "".join(work.identifiers("isbn")[:1]),
        "issn": "".join(work.identifiers("issn")[:1]),
        "howpublished": ", ".join(filter(None, (work.collection, work.box))),
        "note": narrators and f"Narrated by {narrators}",
        "language": "".join(about.languages[:1]),
    }
    fields = {
        "author": _names(work.directors or work.authors),
        "editor": _names(work.editors),
        "translator": _names(work.translators),
        "title": _with_capitals_kept(work.title),
        **{name: _escaped(text) for name, text in texts.items()},
        "doi": work.doi.translate(_ADDRESS_ESCAPES),
        "url": (work.url or address).translate(_ADDRESS_ESCAPES),
    }
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"@{kind}{{{key},\n{lines}}}\n"


def _key(work: Reference) -> str:
    lead = work.directors or work.authors or work.editors
    title = work.description.filing_title or work.title
    return f"{_first_word(lead[0].family) if lead else ''}{work.year}{_first_word(title)}" or "untitled"


def _first_word(text: str) -> str:
    return re.sub("[^a-z0-9]", "", plain_words(text).partition(" ")[0])


def _names(creators: list[Creator]) -> str:
    return " and ".join(map(_name, creators))


def _name(creator: Creator) -> str:
    """Braces keep a body's name whole, and an "and" from parting one name in two."""
    if not creator.given or " and " in creator.natural:
        return f"{{{_escaped(creator.natural)}}}"
    return _escaped(", ".join(filter(None, (creator.family, creator.suffix, creator.given))))


def _with_capitals_kept(title: str) -> str:
    """Cataloguers capitalise only names, which a bibliography's style must not put in lower case."""
    words = zip(title.split(), (title[:1].lower() + title[1:]).split(), strict=True)
    return " ".join(
        _escaped(word) if plain == plain.lower() else f"{{{_escaped(word)}}}" for word, plain in words
    )


def _escaped(text: str) -> str:
    return " ".join(text.split()).translate(_ESCAPES)
