"""Finds Dublin Core, LRMI and LIDO records: alone, in a list, or in an OAI-PMH or SRU reply."""

from indexing.readers.raw import Damage, Items, RawRecord, ReadProblem, Serialisation
from indexing.readers.xml import envelopes
from indexing.readers.xml.elements import elements
from indexing.readers.xml.schemas import dublin_core_kind, first_sign
from indexing.readers.xml.stream import Document, without_comments

UNKNOWN_SCHEMA = "the entry holds no metadata in the schema of its file"


def split(document: Document, file: str, names: bytes, *, maybe_marc: bool = False) -> Items:
    """Cuts a stream into records. `maybe_marc` is for a later page of a harvest that holds only deletions,
    and so says nothing of its schema."""
    for count, cut in enumerate(elements(document, names, file), 1):
        if isinstance(cut, ReadProblem):
            yield cut
            continue
        position = f"record {count}, line {cut.line}"
        markup = without_comments(cut.data)
        if cut.damage:
            yield ReadProblem(cut.damage, file, position, cut.cause, envelopes.header_identifier(markup))
        elif identifiers := envelopes.deleted_identifiers(markup):
            yield from deletion(identifiers[0], file, position)
            if maybe_marc and envelopes.local_part(identifiers[0]) not in (b"", identifiers[0]):
                data = envelopes.marc_deletion(identifiers[0])
                yield RawRecord(Serialisation.MARCXML, data, file, position)
        elif serialisation := _serialisation(markup):
            yield RawRecord(serialisation, cut.data, file, position)
        else:
            cause = envelopes.failure(markup) or UNKNOWN_SCHEMA
            yield ReadProblem(Damage.RECORD, file, position, cause, envelopes.header_identifier(markup))


def deletion(identifier: bytes, file: str, position: str) -> Items:
    if identifier:
        data = b"<record>%s</record>" % envelopes.header(identifier)
        yield RawRecord(Serialisation.OAI_DELETION, data, file, position)
    else:
        yield ReadProblem(Damage.RECORD, file, position, envelopes.NAMELESS_DELETION)


def _serialisation(record: bytes) -> Serialisation | None:
    schema, _ = first_sign(record)
    if schema is Serialisation.DUBLIN_CORE:
        return dublin_core_kind(record)
    return schema if schema is Serialisation.LIDO else None
