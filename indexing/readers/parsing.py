"""Chooses the parser for a raw record."""

from indexing.readers.marc import iso2709, marc_json, marcmaker, marcxml
from indexing.readers.raw import Serialisation, UnreadableRecord
from indexing.readers.xml import envelopes
from indexing.records.marc import MarcRecord

_TEXT_PARSERS = {
    Serialisation.MARCXML: marcxml.parse,
    Serialisation.MARC_JSON: marc_json.parse,
    Serialisation.MARCMAKER: marcmaker.parse,
}
_SALVAGERS = {
    Serialisation.ISO2709: iso2709.salvage_number,
    Serialisation.MARCXML: marcxml.salvage_number,
    Serialisation.MARC_JSON: marc_json.salvage_number,
    Serialisation.MARCMAKER: marcmaker.salvage_number,
}


def parse_marc(serialisation: Serialisation, data: bytes, encoding: str = "") -> MarcRecord:
    """Parses a raw record. `encoding` is that of the source's profile. Raises `UnreadableRecord` when the
    bytes cannot be trusted to give the whole record."""
    if serialisation == Serialisation.ISO2709:
        return iso2709.parse(data, encoding)
    if serialisation not in _TEXT_PARSERS:
        raise UnreadableRecord("it is not a MARC record")
    return _TEXT_PARSERS[serialisation](data)


def salvage_number(serialisation: Serialisation, data: bytes) -> str:
    """The 001 or OAI identifier of an unreadable record, if that much can be made out."""
    return _SALVAGERS.get(serialisation, envelopes.header_identifier)(data)
