"""Finds the records in Kuali OLE's envelopes, and OLEML instances, holdings and items outside them.

An OLEML record is an `oleml` element: the OLEML, after what its envelope says of the record it is for.
"""

from collections.abc import Callable
from xml.sax.saxutils import escape

from msgspec.structs import replace

from indexing.readers.raw import Damage, Items, RawRecord, ReadProblem, Serialisation, UnreadableRecord
from indexing.readers.xml.elements import Cut, elements
from indexing.readers.xml.schemas import element
from indexing.readers.xml.stream import Document
from indexing.readers.xml.tree import Element, parse_tree

ContentSplitter = Callable[[bytes, str], Items]

_ENVELOPES = rb"ingestDocument|requestDocument"
# By the root of a document: an element that shows it to be OLE's, and the elements to cut it at.
_ROOTS = {
    b"request": (rb"requestDocuments", _ENVELOPES),
    b"instanceCollection": (rb"instance|eInstance", rb"instance|eInstance"),
    b"instance": (rb"instanceIdentifier|oleHoldings", rb"instance"),
    b"oleHoldings": (rb"oleHoldings", rb"oleHoldings"),
    b"sourceHoldings": (rb"sourceHoldings", rb"sourceHoldings"),
    b"holdings": (rb"holdingsIdentifier|holdingsType", rb"holdings"),
    b"item": (rb"itemIdentifier|accessInformation", rb"item"),
}


def recognises(document: Document) -> bool:
    root = document.root_name
    return root in _ROOTS and bool(element(_ROOTS[root][0]).search(document.opening))


def split(document: Document, file: str, split_content: ContentSplitter) -> Items:
    names = _ROOTS[document.root_name][1]
    count = 0
    for cut in elements(document, names, file):
        if isinstance(cut, ReadProblem):
            yield cut
            continue
        for found in _read(cut, file, split_content if names == _ENVELOPES else None):
            count += 1
            yield replace(found, position=f"record {count}, line {cut.line}")
    if not count:
        yield ReadProblem(Damage.NOT_CATALOGUE_DATA, file, "", "it is an OLE document with no records in it")


def _read(cut: Cut, file: str, split_content: ContentSplitter | None, context: bytes = b"") -> Items:
    if cut.damage:
        yield ReadProblem(cut.damage, file, "", cut.cause)
    elif split_content is None:
        yield RawRecord(Serialisation.OLEML, b"<oleml>%s%s</oleml>" % (context, cut.data), file, "")
    else:
        try:
            envelope, _ = parse_tree(cut.data)
        except UnreadableRecord as error:
            yield ReadProblem(Damage.RECORD, file, "", str(error))
        else:
            yield from _unpack(envelope, file, split_content)


def _unpack(envelope: Element, file: str, split_content: ContentSplitter) -> Items:
    kind = envelope.get("type", "bibliographic")
    if envelope.get("format", "").lower() == "oleml":
        yield from _oleml(_content(envelope), file, b"")
        return
    if kind != "bibliographic":
        yield ReadProblem(
            Damage.RECORD, file, "", f"it is an OLE {kind[:40]} document, which describes no title"
        )
        return
    context = b""
    for found in split_content(_content(envelope), file):
        if isinstance(found, RawRecord):
            # Its number depends on the source's settings, so the holdings carry the record itself.
            text = escape(found.data.decode(errors="replace")).encode()
            context = b'<record serialisation="%s">%s</record>' % (found.serialisation.encode(), text)
        yield found if isinstance(found, RawRecord) else replace(found, damage=Damage.RECORD)
    for linked in envelope.iter("linkedIngestDocument", "linkedRequestDocument"):
        yield from _oleml(_content(linked), file, context)


def _content(envelope: Element) -> bytes:
    return (envelope.findtext("content") or "").strip().encode()


def _oleml(content: bytes, file: str, context: bytes) -> Items:
    document = Document(iter([content]))
    root = document.root_name
    if root == b"request" or root not in _ROOTS:
        yield ReadProblem(Damage.RECORD, file, "", "the OLE document holds no instance, holdings or item")
        return
    for cut in elements(document, _ROOTS[root][1], file):
        # Damage inside one envelope does not cut the file off.
        for found in [cut] if isinstance(cut, ReadProblem) else _read(cut, file, None, context):
            yield found if isinstance(found, RawRecord) else replace(found, damage=Damage.RECORD)
