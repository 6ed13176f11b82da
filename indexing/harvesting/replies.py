"""What an OAI-PMH reply says. It is cut and not parsed, so that one malformed record cannot hide the rest."""

import html
import re
from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import pairwise
from typing import NamedTuple

from indexing.harvesting.errors import HarvestFailed, Unavailable
from indexing.readers import RawRecord, ReadProblem, read_bytes
from indexing.readers.streams import as_text
from indexing.readers.xml import envelopes
from indexing.readers.xml.stream import PREFIX

_ROOT = re.compile(rb"<%sOAI-PMH[\s>]" % PREFIX)
_ROOT_END = re.compile(rb"</%sOAI-PMH\s*>" % PREFIX)
_LIST_END = re.compile(rb"</%sListRecords\s*>" % PREFIX)
_LIST = re.compile(rb"<%sListRecords[\s/>]" % PREFIX)
_HEADER_END = re.compile(rb"</%sheader\s*>" % PREFIX)
# MARC and others have a `record` too, but only the protocol's begins with a header.
_RECORD = re.compile(rb"<%srecord(?:\s[^<>]*+)?>(?:\s|<!--[^<>]*-->)*+<%sheader[\s>]" % (PREFIX, PREFIX))
_TOKEN = re.compile(rb"<%sresumptionToken[\s/>]" % PREFIX)
_ERROR_CODE = re.compile(rb"""<%serror\s[^<>]*code\s*=\s*["'](\w+)""" % PREFIX)
_LIST_SIZE = re.compile(rb"""completeListSize\s*=\s*["'](\d{1,12})["']""")


class Entry(NamedTuple):
    """One of the protocol's records, with the markup that stood around its list."""

    identifier: str
    is_deleted: bool
    before: bytes
    markup: bytes
    after: bytes

    def read(self, url: str) -> Iterator[RawRecord | ReadProblem]:
        return read_bytes(self.before + self.markup + self.after, url)


class Reply:
    def __init__(self, status: int, body: bytes) -> None:
        self.fetched_at = datetime.now(UTC)
        body = b"".join(as_text(iter([body])))
        if not _ROOT.search(body, 0, 65536):
            said = f"It answered with HTTP {status}." if status != 200 else "Check the address."
            raise HarvestFailed(f"The server’s reply is not OAI-PMH. {said}")
        if not (root_end := _ROOT_END.search(body, max(0, len(body) - 65536))):
            raise Unavailable("The server’s reply is cut off.")
        starts = [record.start() for record in _RECORD.finditer(body)]
        self._opening = body[: starts[0]] if starts else body
        last = starts[-1] if starts else 0
        closing = _LIST_END.search(body, last) or root_end
        end = (_TOKEN.search(body, last, closing.start()) or closing).start()
        self.token = _text(b"resumptionToken", body[end:])
        self.list_size = int(size[1]) if (size := _LIST_SIZE.search(body, end)) else 0
        after = body[closing.start() :]
        self.entries = [_entry(self._opening, body[a:b], after) for a, b in pairwise([*starts, end])]

    def value(self, name: str) -> str:
        """The text of an element that stands before any record."""
        return _text(name.encode(), self._opening)

    @property
    def is_list(self) -> bool:
        return bool(_LIST.search(self._opening))

    @property
    def error_code(self) -> str:
        return code[1].decode() if (code := _ERROR_CODE.search(self._opening)) else ""

    @property
    def date(self) -> datetime | None:
        try:
            moment = datetime.fromisoformat(self.value("responseDate"))
        except ValueError:
            return None
        return moment.replace(tzinfo=moment.tzinfo or UTC) if 1970 < moment.year < 9999 else None


def _entry(before: bytes, markup: bytes, after: bytes) -> Entry:
    header = markup[: end.end()] if (end := _HEADER_END.search(markup)) else markup
    identifier = envelopes.header_identifier(header).replace("\0", "")
    return Entry(identifier, bool(envelopes.deleted_identifiers(header)), before, markup, after)


def _text(name: bytes, markup: bytes) -> str:
    match = re.search(
        rb"<%s%s(?:\s[^<>]*)?(?<!/)>\s*(?:<!\[CDATA\[(.*?)\]\]>|([^<]*))" % (PREFIX, name), markup, re.DOTALL
    )
    if not match:
        return ""
    text = (match[1] or match[2] or b"").decode(errors="replace").replace("\0", "").strip()
    return text if match[1] else re.sub(r"&#?\w{1,8};", lambda escape: html.unescape(escape[0]), text)
