"""Parses a record of any schema but MARC into a tree without namespaces, mending what it can."""

import re
from functools import lru_cache
from typing import TypeAlias
from unicodedata import normalize

from lxml import etree

from indexing.readers import limits
from indexing.readers.builder import RecordBuilder
from indexing.readers.charsets import decode_record
from indexing.readers.raw import UnreadableRecord
from indexing.readers.xml.repair import repair_characters

Element: TypeAlias = etree._Element

MALFORMED = "the XML is malformed, so part of the record may be missing"

_STRAY_LESS_THAN = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|(<)(?![^\W\d]|[/!?])", re.DOTALL)
_HTML_LINE_BREAK = re.compile(r"</?(?:br|hr) ?/?>", re.IGNORECASE)
# Where tags are in disorder, text that is marked like this could end up outside its marks.
_PRIVATE = re.compile(r"internal|provenance|non-?public|staffOnly|supp?ress", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ufeff]")
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")
_END_MARK = "end-of-markup"


def _parser(*, recover: bool) -> etree.XMLParser:
    return etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True, recover=recover
    )


_STRICT = _parser(recover=False)


def parse_tree(data: bytes) -> tuple[Element, tuple[str, ...]]:
    """The root and the warnings. Raises `UnreadableRecord` when the damage is beyond mending."""
    try:
        return _without_namespaces(etree.fromstring(data, _STRICT)), ()
    except etree.XMLSyntaxError:
        builder = RecordBuilder()
        root = _parse_repaired(_repaired(data, builder), builder)
        return _without_namespaces(root), builder.warnings()


def parse_beginning(data: bytes) -> Element:
    """Parses markup that stops short, and gives the place where it stops: an empty element in the tree."""
    text = f"{_repaired(data, RecordBuilder())}<{_END_MARK}/>"
    root = _recovered(text, _parser(recover=True))
    if root is None:
        return etree.Element(_END_MARK)
    here = next(_without_namespaces(root).iter(_END_MARK), None)
    return etree.SubElement(root, _END_MARK) if here is None else here


def is_internal(element: Element) -> bool:
    return element.get("audience", "").strip().lower() == "internal"


def plain_text(element: Element | None) -> str:
    """An element's text with that of the elements inside it, on one line."""
    if element is None:
        return ""
    return one_line("".join(map(str, element.itertext())) if len(element) else element.text or "")


def one_line(text: str) -> str:
    return normalize("NFC", " ".join((text if text.isprintable() else _CONTROL.sub("", text)).split()))


def drop(element: Element) -> None:
    """Empties an element, and keeps the text that follows it."""
    tail = element.tail
    element.clear()
    element.tag, element.tail = "dropped", tail


def _repaired(data: bytes, builder: RecordBuilder) -> str:
    def escape(match: re.Match[str]) -> str:
        if match[1]:
            builder.warn("a stray < in the XML was kept as text")
        return "&lt;" if match[1] else match[0]

    text = repair_characters(decode_record(data, builder), builder)
    return _HTML_LINE_BREAK.sub(" ", _STRAY_LESS_THAN.sub(escape, text))


def _recovered(text: str, parser: etree.XMLParser) -> Element | None:
    try:
        return etree.fromstring(text.encode(errors="replace"), parser)
    except etree.XMLSyntaxError:
        return None


def _parse_repaired(text: str, builder: RecordBuilder) -> Element:
    parser = _parser(recover=True)
    root = _recovered(text, parser)
    faults = []
    for error in parser.error_log:
        if error.domain_name != "NAMESPACE":
            faults += [error.message] if error.level_name != "WARNING" else []
        elif prefix := re.match(r"Namespace prefix (\S+)", error.message):
            builder.warn("an XML namespace prefix is not declared", prefix[1])
    if any("depth" in fault for fault in faults):
        raise UnreadableRecord(limits.too_deep("XML"))
    detail = builder.clean(re.sub(r",? line \d+", "", faults[0])).strip() if faults else ""
    if root is None or (faults and _PRIVATE.search(text)):
        raise UnreadableRecord(f"the XML is malformed: {detail}")
    if faults:
        builder.warn(MALFORMED, detail)
    return root


def _without_namespaces(root: Element) -> Element:
    """Real files put their elements in every namespace and in none, and the names alone are unambiguous."""
    for element in root.iter(etree.Element):
        element.tag = _bare(str(element.tag))
        for name, value in element.items():
            if (bare := _bare(name)) != name and bare not in element.attrib:
                element.set(bare, value)
    return root


@lru_cache(maxsize=2048)
def _bare(name: str) -> str:
    bare = name.rpartition("}")[2].rpartition(":")[2]
    return bare if _NAME.fullmatch(bare) else "unnamed"
