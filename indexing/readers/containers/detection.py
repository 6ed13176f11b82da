"""Tells from a file's first bytes which splitter reads it, or what else it seems to be."""

import re
from collections.abc import Callable, Iterator

from indexing.readers.containers import xml_detection
from indexing.readers.marc import iso2709_splitter, json_splitter, marcmaker_splitter
from indexing.readers.raw import Damage, Items, ReadProblem
from indexing.readers.streams import Chunks, as_text

Splitter = Callable[[Chunks, str], Items]

# The first that recognises the text reads it.
_TEXT_FORMATS: tuple[tuple[Callable[[bytes], bool], Splitter], ...] = (
    (xml_detection.recognises, xml_detection.split),
    (json_splitter.recognises, json_splitter.split),
    (marcmaker_splitter.recognises, marcmaker_splitter.split),
)
_SIGNATURES = (
    (b"%PDF", "a PDF document"),
    (b"\xd0\xcf\x11\xe0", "an Excel spreadsheet or a Word document"),
    (b"{\\rtf", "a rich-text document"),
    ((b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*"), "an image"),
    (b"SQLite format", "a database"),
    ((b"BZh", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!", b"\x28\xb5\x2f\xfd"), "an archive to be unpacked first"),
)
_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19]")


def split_records(head: bytes, chunks: Chunks, name: str) -> Items:
    """Cuts a file into records by its format. `chunks` is the whole stream, and `head` its beginning."""
    for signature, description in _SIGNATURES:
        if head.startswith(signature):
            return _refuse(name, _looks_like(description))
    text = b"".join(as_text(iter([head]))).lstrip()
    for recognises, split in _TEXT_FORMATS:
        if recognises(text):
            return split(as_text(chunks), name)
    if iso2709_splitter.recognises(head):
        return iso2709_splitter.split(chunks, name)
    if iso2709_splitter.recognises(text):
        # A text editor has saved it as UTF-16.
        return iso2709_splitter.split(as_text(chunks), name)
    return _refuse(name, _looks_like(_describe(text)) if text else "the file is empty")


def office_document(member_names: list[str]) -> str:
    """Why a zip file with these members is no archive of records, if it is an office document."""
    if "[Content_Types].xml" in member_names:
        is_workbook = any(name.startswith("xl/") for name in member_names)
        return _looks_like("an Excel spreadsheet" if is_workbook else "a Word or PowerPoint document")
    if "mimetype" in member_names and any(name.startswith("META-INF/") for name in member_names):
        return _looks_like("an OpenDocument spreadsheet or text, or an e-book")
    return ""


def _describe(text: bytes) -> str:
    if _BINARY.search(text):
        return "binary data of an unknown kind"
    lines = text.splitlines()[:3]
    if len(lines) > 1 and any(all(mark in line for line in lines) for mark in (b",", b";", b"\t")):
        return "a spreadsheet saved as text (CSV)"
    return "plain text"


def _looks_like(description: str) -> str:
    return f"it looks like {description}, not MARC records"


def _refuse(name: str, cause: str) -> Iterator[ReadProblem]:
    yield ReadProblem(Damage.NOT_CATALOGUE_DATA, name, "", cause)
