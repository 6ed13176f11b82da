"""Chooses the splitter for an XML stream."""

import re
from itertools import chain

from indexing.readers import limits
from indexing.readers.marc import marcxml_splitter
from indexing.readers.raw import Damage, Items, ReadProblem, Serialisation
from indexing.readers.streams import Chunks
from indexing.readers.xml import ead_splitter, envelopes, ole_splitter, record_splitter
from indexing.readers.xml.schemas import DC_CONTAINERS, element, first_sign
from indexing.readers.xml.stream import Document, without_comments
from indexing.readers.xml.tree import parse_beginning

# These use Dublin Core to describe themselves.
_NOT_CATALOGUES = (b"html", b"svg", b"rss", b"feed", b"package", b"xmpmeta", b"schema", b"stylesheet")
_ENVELOPE = element(rb"header|recordData")
_RECORD = element(rb"record")
_METADATA = element(rb"metadata")
_OTHER_ANSWER = element(rb"(Identify|ListSets|ListMetadataFormats)")
_ASKED_FOR_MARC = re.compile(rb"""metadataPrefix\s*=\s*["'][^"']*marc""", re.IGNORECASE)
_EUROPEANA_PARTS = ("ProvidedCHO", "WebResource", "Aggregation", "Agent", "Place")


def recognises(text: bytes) -> bool:
    return bool(re.match(rb"<[?!A-Za-z_]", text))


def split(chunks: Chunks, name: str) -> Items:
    document = Document(chunks)
    if ole_splitter.recognises(document):
        return ole_splitter.split(document, name, _split_content)
    return _split_records(document, name)


def _split_content(content: bytes, name: str) -> Items:
    """What an envelope holds is never another envelope."""
    return _split_records(Document(iter([content])), name)


def _split_records(document: Document, name: str) -> Items:
    opening, root = document.opening, document.root_name
    if root == b"OAI-PMH":
        if answer := _OTHER_ANSWER.search(opening):
            cause = f"it is an OAI-PMH server’s answer to {answer[1].decode()}, which holds no records"
            return iter([ReadProblem(Damage.NOT_CATALOGUE_DATA, name, "", cause)])
        opening = _past_deletions(document)
    schema, position = (None, 0) if root.lower() in _NOT_CATALOGUES else first_sign(opening)
    before = opening[:position]
    if schema is Serialisation.EAD2002:
        return ead_splitter.split(document, name, opening, _top_of_finding_aid(opening, position))
    if schema in (None, Serialisation.MARCXML):
        only_deletions = not schema and not _METADATA.search(opening) and _deletes(opening)
        if only_deletions and not _ASKED_FOR_MARC.search(opening):
            return record_splitter.split(
                document, name, b"record", maybe_marc=b"metadataPrefix" not in opening
            )
        return marcxml_splitter.split(document, name)
    if _ENVELOPE.search(before) and _RECORD.search(before):
        return record_splitter.split(document, name, b"record")
    if schema is Serialisation.LIDO:
        return record_splitter.split(document, name, b"lido")
    if element(DC_CONTAINERS).match(opening, position):
        return record_splitter.split(document, name, DC_CONTAINERS)
    parent = _parent(before)
    return record_splitter.split(
        document, name, b"RDF" if parent in _EUROPEANA_PARTS else _named(parent, root)
    )


def _deletes(markup: bytes) -> bool:
    return bool(_RECORD.search(markup) and envelopes.deleted_identifiers(markup))


def _past_deletions(document: Document) -> bytes:
    """A reply may begin with any number of deletions, which do not show its schema."""
    if first_sign(document.opening)[0]:
        return document.opening
    held, size = [], 0
    for chunk in document.chunks:
        held.append(chunk)
        size += len(chunk)
        if size > limits.RECORD_BYTES or (len(held) > 1 and _METADATA.search(held[-2])):
            break
    document.chunks = chain(held, document.chunks)
    return without_comments(b"".join(held))


def _top_of_finding_aid(opening: bytes, position: int) -> bytes:
    """Some archives publish each unit alone, in an element of their own choosing."""
    if element(rb"ead").match(opening, position):
        return b"ead"
    if element(rb"archdesc").match(opening, position):
        return b"archdesc"
    return _named(_parent(opening[:position]), b"ead")


def _parent(before: bytes) -> str:
    parent = parse_beginning(before.lstrip()).getparent()
    return "" if parent is None else str(parent.tag)


def _named(name: str, otherwise: bytes) -> bytes:
    return re.escape(name.encode() or otherwise)
