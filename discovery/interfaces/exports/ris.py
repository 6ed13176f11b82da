"""RIS, which Zotero, EndNote and Mendeley import."""

from collections.abc import Iterable

from discovery.interfaces.exports.creators import Creator
from discovery.interfaces.exports.references import Reference
from indexing.documents.publishing import SUBDIVISION
from indexing.schemas import resource_types as types

_TYPES = {
    types.BOOKS: "BOOK", types.TEXTS: "BOOK", types.JOURNALS: "JFULL", types.NEWSPAPERS: "JFULL",
    types.ARTICLES: "JOUR", types.BOOK_CHAPTERS: "CHAP", types.DISSERTATIONS: "THES",
    types.PROCEEDINGS: "CONF", types.REPORTS: "RPRT", types.MANUSCRIPTS: "MANSCPT", types.IMAGES: "ART",
    types.AUDIO: "SOUND", types.VIDEO: "VIDEO", types.MAPS: "MAP", types.SCORES: "MUSIC",
    types.SOFTWARE: "COMP", types.DATASETS: "DATA", types.WEBSITES: "ELEC",
}  # fmt: skip


def ris(work: Reference, address: str) -> str:
    about = work.description
    tags: dict[str, Iterable[str]] = {
        "TY": [_TYPES.get(work.kind, "GEN")],
        "TI": [work.title],
        "AU": _names(work.directors or work.authors),
        "ED": _names(work.editors),
        "A4": _names(work.translators + work.narrators),
        "T2": [work.container or work.collection],
        "VL": [work.volume],
        "IS": [work.issue],
        "SP": work.pages[:1],
        "EP": work.pages[1:],
        "T3": [series.title for series in about.series[:1]],
        "ET": [work.edition],
        "CY": [about.publication_place],
        "PB": [work.school or work.publisher],
        "M3": [work.degree],
        "AV": [work.box],
        "DO": [work.doi],
        "PY": [work.year],
        "SN": work.identifiers("isbn") + work.identifiers("issn"),
        "LA": about.languages[:1],
        "AB": [about.summary],
        "KW": map(SUBDIVISION.join, work.record.subjects),
        "UR": [work.url, address],
    }
    lines = [f"{tag}  - {' '.join(text.split())}" for tag, texts in tags.items() for text in texts if text]
    return "\r\n".join((*lines, "ER  - ", "", ""))


def _names(creators: list[Creator]) -> list[str]:
    return [each.inverted for each in creators]
