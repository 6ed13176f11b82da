"""How a record and its description are stored as bytes."""

from typing import TypeVar

import msgspec
from isal import isal_zlib as zlib  # The same format as Python's own, at three times the speed.

from indexing.records.description import Description

T = TypeVar("T")

READING_VERSION = 9
"""Raise this when the same record and settings would give another description."""

_VERSION_MARK = READING_VERSION.to_bytes(2)
_ENCODER = msgspec.msgpack.Encoder()
_DECODER = msgspec.msgpack.Decoder(Description)


def pack_raw(raw: bytes) -> bytes:
    return zlib.compress(raw, 1)


def unpack_raw(packed_raw: bytes | memoryview) -> bytes:
    return zlib.decompress(packed_raw)


def pack_description(raw: bytes, description: Description) -> bytes:
    # Most of a description's text is in the raw record, so that makes a good dictionary.
    packer = zlib.compressobj(1, wbits=-15, zdict=raw)
    return _VERSION_MARK + packer.compress(_ENCODER.encode(description)) + packer.flush()


def unpack_description(packed_raw: bytes, packed_description: bytes) -> Description | None:
    """Reads a stored description. Returns None if another version of Pressmark packed it."""
    if not packed_description.startswith(_VERSION_MARK):
        return None
    unpacker = zlib.decompressobj(wbits=-15, zdict=unpack_raw(packed_raw))
    return _DECODER.decode(unpacker.decompress(packed_description[len(_VERSION_MARK) :]))


def pack(value: msgspec.Struct) -> bytes:
    """Packs what is stored beside descriptions, such as holdings."""
    return _VERSION_MARK + _ENCODER.encode(value)


def unpack(packed: bytes | memoryview | None, kind: type[T]) -> T | None:
    """Reads what `pack` made. Returns None if it is empty, or another version of Pressmark packed it."""
    if not packed or bytes(packed[: len(_VERSION_MARK)]) != _VERSION_MARK:
        return None
    return msgspec.msgpack.decode(packed[len(_VERSION_MARK) :], type=kind)
