"""SIP2's framing: a code, fields of fixed length, tagged fields that each end in a bar, and a checksum."""

import re
import socket
from collections import defaultdict
from itertools import cycle
from typing import NamedTuple

from indexing.ils.interface import NotAsked, Unavailable

LONGEST_REPLY = 256_000
_REPLIES = {
    "93": ("94", 1),
    "99": ("98", 34),
    "63": ("64", 59),
    "17": ("18", 24),
    "29": ("30", 22),
    "15": ("16", 20),
}
"""For each request, the code of its reply and the length of that one's fixed part."""
_ERROR_DETECTION = re.compile(rb"(?:AY[0-9])?AZ([0-9A-Fa-f]{4})$")
_UNSENDABLE = re.compile(r"[|\x00-\x1f\x7f]")
_RESEND = b"96"
_MOST_SENDINGS = 3


class Unsendable(NotAsked):
    """A value has a bar, a control character, or a letter that the encoding lacks."""


class Message(NamedTuple):
    fixed: str
    tagged: dict[str, list[str]]

    def get(self, tag: str) -> str:
        return self.tagged[tag][0] if self.tagged[tag] else ""

    @property
    def screen_text(self) -> str:
        return " ".join(self.tagged["AF"])


def checksum(data: bytes) -> bytes:
    return b"%04X" % (-sum(data) & 0xFFFF)


class Channel:
    def __init__(self, connected: socket.socket, encoding: str, with_checksums: bool) -> None:
        self._socket, self._encoding, self._with_checksums = connected, encoding, with_checksums
        self._sequence = cycle(b"0123456789")
        self._unread = b""

    def ask(self, start: str, **tagged: str | None) -> Message:
        """`start` is the code with the fixed fields. A tag whose value is None is left out."""
        frame = self._frame(start, {tag: value for tag, value in tagged.items() if value is not None})
        try:
            for _sending in range(_MOST_SENDINGS):
                self._socket.sendall(frame)
                # A 96 says that the request was garbled and so not acted on.
                if not (line := self._line()).startswith(_RESEND):
                    break
        except OSError as error:
            raise Unavailable("The SIP2 server did not answer in time.") from error
        return self._read(line, *_REPLIES[start[:2]])

    def _frame(self, start: str, tagged: dict[str, str]) -> bytes:
        try:
            frame = (start + "".join(f"{tag}{value}|" for tag, value in tagged.items())).encode(
                self._encoding
            )
        except UnicodeEncodeError:
            raise Unsendable("A value has a letter that the connection’s encoding lacks.") from None
        if any(map(_UNSENDABLE.search, tagged.values())):
            raise Unsendable("A value has a bar or a control character.")
        if self._with_checksums:
            frame += b"AY%cAZ" % next(self._sequence)
            frame += checksum(frame)
        return frame + b"\r"

    def _line(self) -> bytes:
        while b"\r" not in self._unread:
            if len(self._unread) > LONGEST_REPLY or not (more := self._socket.recv(65_536)):
                raise Unavailable("The SIP2 server hung up, was too slow, or sent no end to its reply.")
            self._unread += more
        line, _end, self._unread = self._unread.partition(b"\r")
        return line.lstrip(b"\n\0")

    def _read(self, line: bytes, code: str, fixed_length: int) -> Message:
        if found := _ERROR_DETECTION.search(line):
            # Some servers write 0000 in place of a sum.
            if self._with_checksums and found[1].upper() not in (b"0000", checksum(line[:-4])):
                raise Unavailable("The checksum of a SIP2 reply is wrong. Check the encoding.")
            line = line[: found.start()]
        text = line.decode(self._encoding, errors="replace")
        if not text.startswith(code) or len(text) < 2 + fixed_length:
            raise Unavailable(f"The SIP2 server’s reply is not the message {code}.")
        tagged = defaultdict(list)
        for field in text[2 + fixed_length :].split("|"):
            if value := field[2:].strip():
                tagged[field[:2]].append(value)
        return Message(text[2 : 2 + fixed_length], tagged)
