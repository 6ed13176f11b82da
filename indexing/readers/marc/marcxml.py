"""Parses one MARCXML `record` element, in any namespace or none."""

import html
import re
from functools import lru_cache

from lxml import etree

from indexing.readers import limits
from indexing.readers.builder import RecordBuilder, indicator, is_control_tag, plain_number
from indexing.readers.charsets import decode_record
from indexing.readers.raw import UnreadableRecord
from indexing.readers.xml.repair import repair_characters
from indexing.records.marc import MarcRecord

_PARSER = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
_NUMBER = re.compile(rb"""controlfield\s[^<>]*?tag\s*=\s*["']001["'][^<>]*>([^<]*)<""")
_LEAF = re.compile(r"(<(?:[\w.-]+:)?(subfield|controlfield)\b[^<>]*(?<!/)>)([^<]*+)(<(?!/|!)[^\n]*?)(?=</)")
_MARKUP = re.compile(r"</?(?:[\w.-]+:)?(?:subfield|controlfield|datafield)\b|<[A-Za-z_][^<>]*>$")
_PREFIX = re.compile(r"(<|\s)(?!xml)([A-Za-z_][\w.-]*):[\w.-]+(?=\s*=|(?<=\w)[\s/>])", re.ASCII)
_FIRST_NAME = re.compile(r"<[^\s/>]+")


def parse(data: bytes) -> MarcRecord:
    builder = RecordBuilder()
    try:
        root = etree.fromstring(data, _PARSER)
    except etree.XMLSyntaxError:
        root = _parse_repaired(decode_record(data, builder), builder)
    leader = ""
    for element in root.iter("{*}leader", "{*}controlfield", "{*}datafield"):
        name, tag = _local_name(element.tag), element.get("tag", "")
        if name == "datafield":
            _add_data_field(builder, tag, element)
        elif name == "leader" or tag == "LDR":
            leader = leader or _without_layout(_text(element))
        else:
            builder.add_control(tag, _without_layout(_text(element)))
    return builder.finish(leader)


def salvage_number(data: bytes) -> str:
    match = _NUMBER.search(data)
    return plain_number(html.unescape(match[1].decode(errors="replace")).encode()) if match else ""


def _add_data_field(builder: RecordBuilder, tag: str, element: etree._Element) -> None:
    subfields = [
        (code or "", _text(child))
        for child in element
        if (code := child.get("code")) or _local_name(str(child.tag)) == "subfield"
    ]
    if len(tag) == 3 and is_control_tag(tag):
        builder.add_control(tag, "".join(text for _, text in subfields) or _text(element))
        return
    if element.text and not element.text.isspace():
        builder.warn("text came before the first subfield")
        subfields.insert(0, ("a", element.text.strip()))
    builder.add_data(tag, indicator(element.get("ind1")) + indicator(element.get("ind2")), subfields)


@lru_cache(maxsize=64)
def _local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def _text(element: etree._Element) -> str:
    return "".join(map(str, element.itertext())) if len(element) else element.text or ""


def _without_layout(text: str) -> str:
    """An editor may have put the value on a line of its own."""
    return re.sub(r"^\n\s*|\n\s*$", "", text).replace("\xa0", " ") if not text.isprintable() else text


def _parse_repaired(text: str, builder: RecordBuilder) -> etree._Element:
    """Mends only what has one reading. Broken structure is refused, since guessing would lose fields."""
    text = repair_characters(text, builder)
    text = _LEAF.sub(lambda match: _repair_less_than(match, builder), text)
    text = _declare_prefixes(text, builder)
    try:
        return etree.fromstring(text.encode(), _PARSER)
    except etree.XMLSyntaxError as error:
        if "Excessive depth" in error.msg:
            raise UnreadableRecord(limits.too_deep("XML")) from error
        detail = builder.clean(re.sub(r",? line \d+(, column \d+)?", "", error.msg or ""))
        raise UnreadableRecord(f"the XML is malformed: {detail}") from error


def _repair_less_than(match: re.Match[str], builder: RecordBuilder) -> str:
    """Cataloguers write `<1990->` for dates that may yet change."""
    if _MARKUP.search(match[4]) or re.match(r"<[A-Za-z]+[\s>]", match[4]):
        return match[0]
    builder.warn("a stray < in the XML was kept as text")
    return match[1] + match[3] + match[4].replace("<", "&lt;")


def _declare_prefixes(text: str, builder: RecordBuilder) -> str:
    first_tag = text[: text.find(">")]
    used = dict.fromkeys(
        match[2] for tag in re.findall(r"<[^<>]*>", text) if ":" in tag for match in _PREFIX.finditer(tag)
    )
    missing = [prefix for prefix in used if not re.search(rf"xmlns:{re.escape(prefix)}\s*=", first_tag)]
    for prefix in missing:
        if f"xmlns:{prefix}" not in text and f"<{prefix}:" in text:
            builder.warn("an XML namespace prefix is not declared", prefix)
    declarations = "".join(f' xmlns:{prefix}="urn:undeclared:{prefix}"' for prefix in missing)
    return _FIRST_NAME.sub(lambda match: match[0] + declarations, text, count=1)
