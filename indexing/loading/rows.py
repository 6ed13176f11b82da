"""Reads raw records into the rows that are stored. No database here: worker processes run it."""

import hashlib
import logging
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from admin_config.snapshot import CodeKind
from admin_config.snapshot.reading import ReadingSettings
from indexing.documents.facet_terms import headings_of
from indexing.documents.record_keys import keys_of, oclc_numbers
from indexing.readers import Serialisation, UnreadableRecord, salvage_number
from indexing.records.copy_words import words_of_items
from indexing.records.description import (
    Authority,
    Copy,
    CopyKind,
    Deletion,
    Description,
    Hierarchy,
    Holdings,
    NotATitle,
    Notice,
    RecordKind,
)
from indexing.records.stored import pack, pack_description, pack_raw
from indexing.records.stored import unpack as unpack
from indexing.records.stored import unpack_description as unpack_description
from indexing.records.stored import unpack_raw as unpack_raw
from indexing.schemas import describe_all
from indexing.support.stages import Failure

MAX_NUMBER_LENGTH = 500
NAMES_NO_RECORD = "the holdings record does not say which record it belongs to, so it shows nowhere"

_ENCODER = msgspec.msgpack.Encoder()


class Packed(Struct, frozen=True, array_like=True, gc=False):
    """The columns of a `Record` that follow from its bytes and, from `codes` on, what is noted elsewhere."""

    number: str
    checksum: int
    group_key: str
    is_film: bool
    title: str
    format: str
    format_rule: str
    format_fingerprint: str
    doubt: str
    serialisation: str
    packed_raw: bytes
    packed_description: bytes
    oclc: int | None
    family: int | None
    codes: tuple[str, ...]
    """For `codes_in`. As pairs, they would take several times as long to unpack."""
    keys: tuple[str, ...]
    copy_words: str
    is_undated: bool
    headings: tuple[str, ...]
    series: tuple[str, ...]
    hierarchy: Hierarchy | None
    warnings: tuple[Notice, ...]


class PackedSupporting(Struct, frozen=True, array_like=True, gc=False):
    """A holdings or authority record."""

    kind: RecordKind
    number: str
    checksum: int
    serialisation: str
    packed_raw: bytes
    packed_content: bytes
    warnings: tuple[Notice, ...]


class Sealed(Struct, frozen=True, gc=False):
    """A packed record as one string of bytes, which a scan has only to put aside."""

    kind: RecordKind
    number: str
    warnings: tuple[Notice, ...]
    content: bytes


class Unreadable(Struct, frozen=True):
    cause: str
    control_number: str


Reading = Packed | PackedSupporting | Deletion | NotATitle | Unreadable
SealedReading = Sealed | Deletion | NotATitle | Unreadable


def checksum(data: bytes) -> int:
    return int.from_bytes(hashlib.blake2b(data, digest_size=8).digest(), signed=True)


def read_all(settings: ReadingSettings, records: Sequence[tuple[str, bytes]]) -> list[Reading]:
    """Reads records into rows. Each is given as the name of its serialisation, and its bytes."""
    raw = [(Serialisation(kind), data) for kind, data in records]
    return [
        _packed(found, *each) for found, each in zip(_describe_all_safely(settings, raw), raw, strict=True)
    ]


def read_and_seal(settings: ReadingSettings, records: Sequence[tuple[str, bytes]]) -> list[SealedReading]:
    return list(map(_sealed, read_all(settings, records)))


def _sealed(reading: Reading) -> SealedReading:
    if not isinstance(reading, Packed | PackedSupporting):
        return reading
    kind = RecordKind.TITLE if isinstance(reading, Packed) else reading.kind
    return Sealed(kind, reading.number, reading.warnings, _ENCODER.encode(reading))


def describe_safely(
    settings: ReadingSettings, serialisation: Serialisation, data: bytes
) -> Description | Deletion | NotATitle | Unreadable:
    """Describes one record, or says why it cannot be."""
    return next(_describe_all_safely(settings, [(serialisation, data)]))


def _describe_all_safely(
    settings: ReadingSettings, records: Sequence[tuple[Serialisation, bytes]]
) -> Iterator[Description | Deletion | NotATitle | Unreadable]:
    for found, raw in zip(describe_all(records, settings), records, strict=True):
        if isinstance(found, Failure):
            yield Unreadable(_cause_of(found), salvage_number(*raw))
        elif len(found.number) > MAX_NUMBER_LENGTH:
            yield Unreadable(
                f"its number is longer than {MAX_NUMBER_LENGTH} characters", salvage_number(*raw)
            )
        else:
            yield found


def _cause_of(failure: Failure) -> str:
    stage, error = failure
    if isinstance(error, UnreadableRecord):
        return str(error)
    # A fault of ours that one odd record brings out must not cost a library its load.
    logging.getLogger(__name__).error("A record failed in the stage %s.", stage, exc_info=error)
    return f"Pressmark failed on this record, so please report it: {error!r} in the stage {stage}"


def _packed(
    found: Description | Deletion | NotATitle | Unreadable, serialisation: Serialisation, data: bytes
) -> Reading:
    if isinstance(found, Holdings | Authority):
        return _pack_supporting(found, serialisation, data)
    return _pack_title(found, serialisation, data) if isinstance(found, Description) else found


def _pack_title(description: Description, serialisation: Serialisation, data: bytes) -> Packed:
    decision, oclc = description.format, oclc_numbers(description)
    return Packed(
        number=description.number,
        checksum=checksum(data),
        group_key=description.grouping.key,
        is_film=description.grouping.is_film,
        title=description.title[:200],
        format=decision.code,
        format_rule=decision.rule,
        format_fingerprint=description.format_fingerprint,
        doubt=decision.doubts[0].cause if decision.doubts else "",
        serialisation=serialisation.value,
        packed_raw=pack_raw(data),
        packed_description=pack_description(data, description),
        oclc=oclc[0] if oclc else None,
        family=likeness.family if (likeness := description.grouping.likeness) else None,
        codes=tuple([" ".join(pair) for pair in codes_on(description.copies)]),
        keys=keys_of(description, oclc[1:]),
        copy_words=words_of_items(description),
        is_undated=description.is_undated,
        headings=headings_of(description),
        series=tuple(each.title for each in description.series),
        hierarchy=description.hierarchy and replace(description.hierarchy, ancestors=()),
        warnings=description.warnings,
    )


def _pack_supporting(
    found: Holdings | Authority, serialisation: Serialisation, data: bytes
) -> PackedSupporting | Deletion:
    kind = RecordKind.HOLDINGS if isinstance(found, Holdings) else RecordKind.AUTHORITY
    if found.deleted:
        return Deletion(found.number, kind)
    is_stray = isinstance(found, Holdings) and not found.for_record
    return PackedSupporting(
        kind=kind,
        number=found.number,
        checksum=checksum(data),
        serialisation=serialisation.value,
        packed_raw=pack_raw(data),
        packed_content=pack(found),
        warnings=(Notice(NAMES_NO_RECORD),) if is_stray else (),
    )


def codes_on(copies: Iterable[Copy]) -> frozenset[tuple[CodeKind, str]]:
    codes: list[tuple[CodeKind, str]] = []
    for copy in copies:
        codes += (CodeKind.FORMAT, copy.format), (CodeKind.LOCATION, copy.location)
        if copy.kind is CopyKind.ITEM:
            codes.append((CodeKind.STATUS, copy.status))
        if copy.collection:
            codes.append((CodeKind.COLLECTION, copy.collection))
        if copy.item_type:
            codes.append((CodeKind.ITEM_TYPE, copy.item_type))
    return frozenset(codes)


def codes_in(records: Iterable[Packed]) -> list[tuple[CodeKind, str]]:
    pairs = (each.split(" ", 1) for each in set(chain.from_iterable(record.codes for record in records)))
    return [(CodeKind(kind), code) for kind, code in pairs]
