"""Streams of byte chunks, which is all that a splitter knows of a file."""

import codecs
from collections.abc import Iterator
from itertools import chain

from admin_config.files.text import wide_encoding
from indexing.readers import limits

Chunks = Iterator[bytes]


def peek(chunks: Chunks) -> tuple[bytes, Chunks]:
    """The beginning of a stream, and the whole stream again."""
    head = bytearray()
    for chunk in chunks:
        head += chunk
        if len(head) >= max(limits.CHUNK_BYTES, 65536):
            break
    return bytes(head), chain([bytes(head)], chunks)


def as_text(chunks: Chunks) -> Chunks:
    """Text that is safe to search as ASCII: UTF-16 and UTF-32 become UTF-8, and line ends `\\n`."""
    head, chunks = peek(chunks)
    if encoding := wide_encoding(head):
        chunks = transcode(chunks, encoding)
    head, chunks = peek(chunks)
    next(chunks)
    while head.startswith(codecs.BOM_UTF8):
        head = head.removeprefix(codecs.BOM_UTF8)
    return _with_plain_line_ends(chain([head], chunks))


def transcode(chunks: Chunks, encoding: str) -> Chunks:
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    for chunk in chunks:
        yield decoder.decode(chunk).encode(errors="replace")
    yield decoder.decode(b"", final=True).encode(errors="replace")


def _with_plain_line_ends(chunks: Chunks) -> Chunks:
    held = b""
    for chunk in chunks:
        chunk, held = held + chunk, b""
        if b"\r" in chunk:
            # The other half of a line end may be in the next chunk.
            cut = max(len(chunk.rstrip(b"\r")), len(chunk) - 2)
            chunk, held = chunk[:cut], chunk[cut:]
            chunk = chunk.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        yield chunk
    yield b"\n" * len(held)


class Window:
    """The part of a text stream that a splitter is looking at. Offsets count from the window's start."""

    def __init__(self, chunks: Chunks) -> None:
        self.data = b""
        self.at_end = False
        self._chunks = chunks
        self._line = 1
        self._counted = 0

    def extend(self) -> None:
        """Read on. The window at least doubles, so that searching it again stays linear."""
        parts = [self.data]
        wanted = max(len(self.data), 1)
        for chunk in self._chunks:
            parts.append(chunk)
            wanted -= len(chunk)
            if wanted <= 0:
                break
        else:
            self.at_end = True
        self.data = b"".join(parts)

    def discard(self, offset: int) -> None:
        """Move the window's start to `offset`."""
        self.line_at(offset)
        self.data = self.data[offset:]
        self._counted = 0

    def line_at(self, offset: int) -> int:
        """Offsets must be asked for in rising order."""
        self._line += self.data.count(b"\n", self._counted, offset)
        self._counted = offset
        return self._line
