"""Unpacks gzip, zip and tar, however they are nested, and hands the contents on."""

import gzip
import io
import lzma
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable
from typing import IO, Any

from indexing.readers import limits
from indexing.readers.containers.detection import office_document, split_records
from indexing.readers.raw import Damage, Items, ReadProblem
from indexing.readers.streams import Chunks, peek

_LITTER = {"__macosx", "thumbs.db", "ehthumbs.db", "desktop.ini", "$recycle.bin", "lost+found", "@eadir"}
_LITTER |= {"system volume information", "icon\r"}
_READ_ERRORS = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
# A damaged zip directory, or a method that Python lacks, surfaces as any of these.
_ZIP_ERRORS = (*_READ_ERRORS, RuntimeError, ValueError, OverflowError)


def is_litter(name: str) -> bool:
    """Whether a file is hidden, or one that operating systems and editors leave in folders."""
    return name.startswith((".", "~$")) or name.lower() in _LITTER


def read_file(file: IO[bytes], name: str, size: int) -> Items:
    unpacker = _Unpacker(limits.EXPANSION_ALLOWANCE + size * limits.EXPANSION_RATIO)
    try:
        yield from unpacker.read(_Source(file.read), name, 0, file if file.seekable() else None)
    except _ExpandsTooFar:
        cause = f"the archive expands to over {limits.EXPANSION_RATIO} times its size; unpack it first"
        yield ReadProblem(Damage.CUT_OFF, name, "", cause)


class _ExpandsTooFar(Exception):
    pass


class _Source:
    """A stream that ends quietly at an error, so that the records before it are still read."""

    def __init__(self, read: Callable[[int], bytes], spend: Callable[[int], None] | None = None) -> None:
        self.failure = ""
        self._read = read
        self._spend = spend

    def chunks(self) -> Chunks:
        while True:
            try:
                chunk = self._read(limits.CHUNK_BYTES)
            except _READ_ERRORS as error:
                self.failure = _describe(error)
                return
            if not chunk:
                return
            if self._spend:
                self._spend(len(chunk))
            yield chunk


class _ChunkFile(io.RawIOBase):
    def __init__(self, chunks: Chunks) -> None:
        self._chunks = filter(None, chunks)
        self._held = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        held = self._held or memoryview(next(self._chunks, b""))
        count = min(len(buffer), len(held))
        buffer[:count] = held[:count]
        self._held = held[count:]
        return count


class _Unpacker:
    """Reads one file on disk. Everything unpacked from it draws on the same budget."""

    def __init__(self, budget: int) -> None:
        self._budget = budget

    def read(self, source: _Source, name: str, depth: int, file: IO[bytes] | None = None) -> Items:
        head, chunks = peek(source.chunks())
        cut_off = False
        for item in self._contents(head, chunks, name, depth, file):
            if isinstance(item, ReadProblem):
                if source.failure and item.damage is Damage.NOT_CATALOGUE_DATA and item.file == name:
                    continue
                cut_off |= item.damage is Damage.CUT_OFF
            yield item
        if source.failure and not cut_off:
            yield ReadProblem(Damage.CUT_OFF, name, "", source.failure)

    def _contents(self, head: bytes, chunks: Chunks, name: str, depth: int, file: IO[bytes] | None) -> Items:
        if head.startswith(b"\x1f\x8b"):
            unpacked = self._gzip(chunks, name, depth + 1)
        elif head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            unpacked = self._zip(file, name, depth + 1) if file else self._inner_zip(chunks, name, depth + 1)
        elif head[257:263] in (b"ustar\0", b"ustar "):
            unpacked = self._tar(chunks, name, depth + 1)
        else:
            return split_records(head, chunks, name)
        if depth >= limits.ARCHIVE_DEPTH:
            cause = f"archives are nested more than {limits.ARCHIVE_DEPTH} deep; unpack it first"
            return iter([ReadProblem(Damage.CUT_OFF, name, "", cause)])
        return unpacked

    def _spend(self, count: int) -> None:
        self._budget -= count
        if self._budget < 0:
            raise _ExpandsTooFar

    def _gzip(self, chunks: Chunks, name: str, depth: int) -> Items:
        with gzip.GzipFile(fileobj=io.BufferedReader(_ChunkFile(chunks))) as file:
            # Unlike read, read1 does not throw away what came before an error.
            yield from self.read(_Source(file.read1, self._spend), name, depth)

    def _inner_zip(self, chunks: Chunks, name: str, depth: int) -> Items:
        """A zip's directory is at its end, so one that arrives as a stream has to be put down first."""
        with tempfile.SpooledTemporaryFile(limits.RECORD_BYTES) as file:
            try:
                for chunk in chunks:
                    file.write(chunk)
            except OSError as error:
                yield ReadProblem(Damage.CUT_OFF, name, "", _describe(error))
                return
            yield from self._zip(file, name, depth)

    def _zip(self, file: IO[bytes], name: str, depth: int) -> Items:
        try:
            archive = zipfile.ZipFile(file)
        except _ZIP_ERRORS:
            yield ReadProblem(Damage.CUT_OFF, name, "", "the zip file is incomplete or damaged")
            return
        with archive:
            members = [m for m in archive.infolist() if not m.filename.endswith("/") and _wanted(m.filename)]
            cause = office_document(archive.namelist()) or ("" if members else "the archive is empty")
            if cause:
                yield ReadProblem(Damage.NOT_CATALOGUE_DATA, name, "", cause)
                return
            for member in sorted(members, key=lambda member: member.filename.split("/")):
                yield from self._zip_member(archive, member, f"{name}/{member.filename}", depth)

    def _zip_member(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str, depth: int) -> Items:
        try:
            file: Any = archive.open(member)
        except _ZIP_ERRORS as error:
            cause = "it is protected by a password" if member.flag_bits & 1 else _describe(error)
            yield ReadProblem(Damage.CUT_OFF, name, "", cause)
            return
        with file:
            yield from self.read(_Source(file.read1, self._spend), name, depth)

    def _tar(self, chunks: Chunks, name: str, depth: int) -> Items:
        found = False
        try:
            with tarfile.open(fileobj=_ChunkFile(chunks), mode="r|", errors="replace") as archive:
                for member in archive:
                    file = archive.extractfile(member) if member.isfile() and _wanted(member.name) else None
                    if file:
                        found = True
                        yield from self.read(_Source(file.read, self._spend), f"{name}/{member.name}", depth)
                # tarfile takes a missing header for the end; a whole archive has a second empty block.
                if len(archive.fileobj.read(tarfile.BLOCKSIZE)) < tarfile.BLOCKSIZE:
                    raise EOFError
        except _READ_ERRORS as error:
            yield ReadProblem(Damage.CUT_OFF, name, "", _describe(error))
            return
        # An enclosing gzip checks its sum only when it is read to the end.
        for _ in chunks:
            pass
        if not found:
            yield ReadProblem(Damage.NOT_CATALOGUE_DATA, name, "", "the archive is empty")


def _wanted(member_name: str) -> bool:
    return not any(is_litter(part) for part in member_name.split("/") if part not in (".", ".."))


def _describe(error: Exception) -> str:
    if isinstance(error, EOFError):
        return "the archive ends early"
    if isinstance(error, OSError) and error.strerror:
        return f"reading failed: {error.strerror}"
    return f"the archive cannot be unpacked: {error}"
