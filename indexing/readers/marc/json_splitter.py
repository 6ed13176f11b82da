"""Finds the MARC-in-JSON records in a stream: alone, listed, one a line, end to end, or inside a wrapper."""

import json
import re

import msgspec

from indexing.readers import limits
from indexing.readers.marc.foreign import NOT_MARC, unless_foreign
from indexing.readers.marc.marc_json import salvage_number
from indexing.readers.raw import ENDS_IN_RECORD, Damage, Items, RawRecord, ReadProblem, Serialisation
from indexing.readers.streams import Chunks, Window

_STRING = rb'"[^"\\]*+(?:\\.[^"\\]*+)*+"'


def _nested_object(depth: int) -> bytes:
    inner = rb"|" + _nested_object(depth - 1) if depth else b""
    return rb'\{(?:[^"{}]++|' + _STRING + inner + rb")*+\}"


_OBJECT = re.compile(_nested_object(8), re.DOTALL)
_TOKEN = re.compile(rb'[\[\]{}]|("(?:leader|fields)"\s*:)|"[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"?')
_RECORD_START = re.compile(rb'\{\s*"(?:leader"\s*:|fields"\s*:\s*\[)')
_SIGN_OF_MARC = re.compile(rb'"leader"\s*:\s*"\d|\{\s*"\d{3}"\s*:|"subfields"')
_LOOKAHEAD = 65536


class _Outline(msgspec.Struct, gc=False):
    leader: msgspec.Raw = msgspec.Raw()
    fields: msgspec.Raw = msgspec.Raw()


_decode_outline = msgspec.json.Decoder(_Outline).decode


def recognises(text: bytes) -> bool:
    return bool(re.match(rb'[\[\s]*(?:\{\s*(?:["}]|\Z)|\]|\[\s*\Z)', text))


def split(chunks: Chunks, name: str) -> Items:
    splitter = _Splitter(chunks, name)
    cause = "it is JSON, but holds no MARC-in-JSON records"
    refusal = ReadProblem(Damage.NOT_CATALOGUE_DATA, name, "", cause)
    return unless_foreign(splitter.items(), lambda: refusal, lambda: splitter.has_marc)


class _Splitter:
    def __init__(self, chunks: Chunks, name: str) -> None:
        self.has_marc = False
        self._window = Window(chunks)
        self._name = name
        self._count = 0
        self._cursor = 0
        self._open: list[bytes] = []

    def items(self) -> Items:
        window = self._window
        while True:
            if len(self._open) > limits.NESTING_DEPTH:
                position = f"line {window.line_at(self._cursor)}"
                yield ReadProblem(Damage.CUT_OFF, self._name, position, limits.too_deep("JSON"))
                return
            if len(window.data) - self._cursor < _LOOKAHEAD and not window.at_end:
                self._read_on()
                continue
            token = _TOKEN.search(window.data, self._cursor)
            if not token:
                if window.at_end:
                    break
                self._cursor = len(window.data)
            elif token[0] == b"{":
                self._cursor = token.start()
                yield from self._object()
            elif token[1]:
                # Only the keys of an object that could not be read whole are ever seen here.
                self._cursor = token.start()
                del self._open[-1:]
                yield self._skip_damaged()
            else:
                self._cursor = token.end()
                if token[0] == b"[":
                    self._open.append(b"[")
                elif token[0] in (b"]", b"}"):
                    del self._open[-1:]
        if self._open:
            position = f"line {window.line_at(len(window.data))}"
            yield ReadProblem(Damage.CUT_OFF, self._name, position, "the file ends before its JSON does")
        elif not self._count:
            yield ReadProblem(Damage.RECORD, self._name, "", NOT_MARC)

    def _object(self) -> Items:
        data, is_record = self._whole_object()
        if is_record and len(data) > limits.RECORD_BYTES:
            self.has_marc = True
            yield ReadProblem(
                Damage.RECORD, self._name, self._position(), limits.too_large(), salvage_number(data)
            )
        elif is_record and (self.has_marc or _SIGN_OF_MARC.search(data)):
            self.has_marc = True
            yield RawRecord(Serialisation.MARC_JSON, data, self._name, self._position())
        elif not data or (not is_record and b'"fields"' in data):
            self._open.append(b"{")
            self._cursor += 1
            return
        elif b"{" not in self._open:
            yield ReadProblem(Damage.RECORD, self._name, self._position(), NOT_MARC)
        self._cursor += len(data)

    def _whole_object(self) -> tuple[bytes, bool]:
        """The object at the cursor, if it is sound, and whether it has the keys of a record."""
        window = self._window
        while True:
            # Most large files have one record a line, and msgspec confirms that far faster than a search.
            end = window.data.find(b"\n", self._cursor, self._cursor + _LOOKAHEAD)
            line = window.data[self._cursor : max(end, 0)].rstrip(b", \t")
            if line.endswith(b"}") and (is_record := _has_record_keys(line, lenient=False)) is not None:
                return line, is_record
            if match := _OBJECT.match(window.data, self._cursor):
                is_record = _has_record_keys(match[0], lenient=True)
                return (b"", False) if is_record is None else (match[0], is_record)
            is_overlong = len(window.data) - self._cursor > limits.RECORD_BYTES
            if window.at_end or is_overlong or _RECORD_START.search(window.data, self._cursor + 1):
                return b"", False
            self._read_on()

    def _skip_damaged(self) -> ReadProblem:
        window = self._window
        position = self._position()
        is_overlong = False
        first = b""
        while not (resume := _RECORD_START.search(window.data, self._cursor)) and not window.at_end:
            if len(window.data) - self._cursor > limits.RECORD_BYTES:
                first = first or window.data[self._cursor : self._cursor + _LOOKAHEAD]
                is_overlong, self._cursor = True, len(window.data) - 100
            self._read_on()
        end = resume.start() if resume else len(window.data)
        lost = first + window.data[self._cursor : end]
        self._cursor = end
        if not self.has_marc and not _SIGN_OF_MARC.search(lost) and len(lost) > 100:
            return ReadProblem(Damage.RECORD, self._name, position, NOT_MARC)
        self.has_marc = True
        damage, cause = Damage.RECORD, "the JSON is malformed"
        if is_overlong or len(lost) > limits.RECORD_BYTES:
            cause = limits.too_large()
        if not resume:
            self._open.clear()
            if lost.count(b"}") <= lost.count(b"{") or not lost.rstrip().endswith((b"}", b"]")):
                damage, cause = Damage.CUT_OFF, ENDS_IN_RECORD
        # Records that begin with some other key cannot be found again, and may be lost with this one.
        if lost.count(b'"leader"') > 1 and damage is Damage.RECORD:
            damage, cause = Damage.CUT_OFF, "the JSON is malformed, and the records after it were lost"
        return ReadProblem(damage, self._name, position, cause, salvage_number(lost))

    def _read_on(self) -> None:
        self._window.discard(self._cursor)
        self._cursor = 0
        self._window.extend()

    def _position(self) -> str:
        self._count += 1
        return f"record {self._count}, line {self._window.line_at(self._cursor)}"


def _has_record_keys(data: bytes, *, lenient: bool) -> bool | None:
    """None if this is not one JSON object."""
    try:
        outline = _decode_outline(data)
        return bool(len(outline.leader) or len(outline.fields))
    except (ValueError, RecursionError):
        if not lenient:
            return None
    try:
        return not {"leader", "fields"}.isdisjoint(json.loads(data.decode("latin-1"), strict=False))
    except (ValueError, RecursionError):
        return None
