"""From bytes to records: files are split into raw records, which are parsed one by one."""

from indexing.readers.containers.files import read_bytes, read_paths, total_bytes
from indexing.readers.parsing import parse_marc, salvage_number
from indexing.readers.raw import Damage, RawRecord, ReadProblem, Serialisation, UnreadableRecord

__all__ = [
    "Damage",
    "RawRecord",
    "ReadProblem",
    "Serialisation",
    "UnreadableRecord",
    "parse_marc",
    "read_bytes",
    "read_paths",
    "salvage_number",
    "total_bytes",
]
