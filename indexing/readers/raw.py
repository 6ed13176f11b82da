"""What readers yield: records cut from a file but not yet parsed, and what went wrong on the way."""

from collections.abc import Iterator
from enum import StrEnum

from msgspec import Struct


class Serialisation(StrEnum):
    """How a record's bytes are spelled. The values are stored in the database."""

    ISO2709 = "iso2709"
    MARCXML = "marcxml"
    MARC_JSON = "marc-json"
    MARCMAKER = "marcmaker"
    DUBLIN_CORE = "dc"
    QUALIFIED_DC = "qdc"
    LRMI = "lrmi"
    EAD2002 = "ead2002"
    EAD3 = "ead3"
    LIDO = "lido"
    OLEML = "oleml"
    OAI_DELETION = "oai-deletion"

    @property
    def is_marc(self) -> bool:
        return self in _MARC


_MARC = frozenset(
    (Serialisation.ISO2709, Serialisation.MARCXML, Serialisation.MARC_JSON, Serialisation.MARCMAKER)
)


class RawRecord(Struct, frozen=True):
    """A record cut from its file. `data` stands alone, so it can be stored and parsed later."""

    serialisation: Serialisation
    data: bytes
    file: str
    position: str
    """For people: "record 3, byte 2048" or "record 3, line 40"."""


class Damage(StrEnum):
    RECORD = "record"
    """One record is lost; the rest of the file was read."""
    CUT_OFF = "cut off"
    """The file ends early, or reading it had to stop: an unknown number of records is lost."""
    NOT_CATALOGUE_DATA = "not catalogue data"
    """The file, or a member of an archive, holds no records."""


class ReadProblem(Struct, frozen=True):
    damage: Damage
    file: str
    position: str
    cause: str
    number: str = ""
    """The 001, OAI identifier or unit number of the lost record, when that much could be made out."""

    @property
    def loses_a_record(self) -> bool:
        """Whether a record was lost. Without a position, it is the file that failed."""
        return self.damage is not Damage.NOT_CATALOGUE_DATA and bool(self.position)


Items = Iterator[RawRecord | ReadProblem]

ENDS_IN_RECORD = "the file ends in the middle of a record"


class UnreadableRecord(Exception):
    """Raw bytes that cannot be parsed. The message is the cause, in a librarian's words."""
