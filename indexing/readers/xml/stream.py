"""Cuts XML at its records' tags without parsing it, so that one malformed record cannot hide the rest."""

import codecs
import re
from collections.abc import Iterator
from typing import NamedTuple

from indexing.readers import limits
from indexing.readers.charsets import is_utf8
from indexing.readers.streams import Chunks, Window, peek, transcode

PREFIX = rb"(?:[\w.-]++:)?"

UNREAD_ENTITY = "unread."
"""Goes before the name of an entity that is declared but not expanded, so that the parser can report it."""

_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)
_NOT_ELEMENTS = re.compile(rb"<!--.*?(?:-->|\Z)|<\?[^>]*>|<!(?:[^<>\"']|\"[^\"]*\"|'[^']*')*+>?", re.DOTALL)
_START_TAG = re.compile(rb"<([A-Za-z_\x80-\xff][^\s/<>]*)[^<>]*>")
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)""")
_ENTITY = re.compile(rb"""<!ENTITY\s+([\w.-]+)\s+(?:"([^"]*)"|'([^']*)'|(SYSTEM|PUBLIC))""")
_REFERENCE = re.compile(rb"&([\w.-]+);")
_DECLARATION = re.compile(rb"""xmlns:([\w.-]+)\s*=\s*("[^"<]+"|'[^'<]+')""")
_USED_PREFIX = re.compile(rb"[<\s]([\w.-]+):[\w.-]+[\s=>/]")
_MULTIBYTE = ("shift_jis", "cp93", "cp949", "cp950", "euc", "gb", "big5", "iso2022", "johab", "hz")


class Segment(NamedTuple):
    """What lies between two record tags. A tag is empty at an end of the file, or of an overlong stretch."""

    before: bytes
    body: bytes
    after: bytes
    line: int
    is_last: bool = False


def opens(tag: bytes) -> bool:
    return bool(tag) and not tag.startswith(b"</") and not tag.endswith(b"/>")


def without_comments(data: bytes) -> bytes:
    return _COMMENT.sub(b"", data) if b"<!--" in data else data


def local_name(tag: bytes) -> bytes:
    """The name in a start or end tag, without its prefix."""
    return tag.strip(b"</>").split(maxsplit=1)[0].rpartition(b":")[2]


def segments(chunks: Chunks, names: bytes = b"record") -> Iterator[Segment]:
    """Cuts a stream at the elements whose names match the regular expression `names`."""
    tokens = re.compile(rb"<(?:(/?%s(?:%s)(?=[\s/>])[^<>]*+>)|!--|!\[CDATA\[)" % (PREFIX, names))
    word = names if names.isalpha() else b""
    window = Window(chunks)
    before = b""
    start = cursor = 0
    while True:
        data = window.data
        token = (
            _next_token(tokens, word, data, cursor)
            if word and cursor == start
            else tokens.search(data, cursor)
        )
        if token and token[1]:
            line = window.line_at(start) - before.count(b"\n")
            yield Segment(before, data[start : token.start()], token[0], line)
            before, start, cursor = token[0], token.end(), token.end()
            continue
        is_overlong = len(data) - start > limits.RECORD_BYTES
        if token:
            end = data.find(b"-->" if token[0] == b"<!--" else b"]]>", token.end())
            # One that never ends is damage, and must not swallow the records after it.
            if end >= 0 or window.at_end or is_overlong:
                cursor = max(end, token.end())
                continue
            cursor = token.start()
        elif window.at_end:
            yield Segment(before, data[start:], b"", window.line_at(start), is_last=True)
            return
        else:
            # A tag may be only half in the window.
            half = data.rfind(b"<", max(cursor, len(data) - 65536))
            cursor = half if half >= 0 else len(data)
        if is_overlong:
            yield Segment(before, data[start:cursor], b"", window.line_at(start))
            before, start = b"", cursor
        window.discard(start)
        start, cursor = 0, cursor - start
        window.extend()


def _next_token(tokens: re.Pattern[bytes], name: bytes, data: bytes, cursor: int) -> re.Match[bytes] | None:
    """Finding a word is far quicker than trying the pattern at every tag."""
    while (word := data.find(name, cursor)) >= 0:
        tag = data.rfind(b"<", cursor, word)
        if data.find(b"<!", cursor, word) >= 0 or tag < 0:
            break
        if token := tokens.match(data, tag):
            return token
        cursor = word + 1
    return tokens.search(data, cursor)


class Document:
    """What a record needs from the XML around it in order to stand alone."""

    def __init__(self, chunks: Chunks) -> None:
        head, self.chunks = peek(chunks)
        self._code_page = _declared_encoding(head)
        # These may use the bytes of XML's own marks inside a character.
        if self._code_page.startswith(_MULTIBYTE):
            if self._code_page.startswith(("iso2022", "hz")) or head.isascii() or not is_utf8(head):
                self.chunks = transcode(self.chunks, self._code_page)
            self._code_page = ""
        self.opening = _NOT_ELEMENTS.sub(b"", head)
        """The first tags and text, without comments and declarations."""
        root = _START_TAG.search(self.opening)
        self.root_tag = root[0] if root else b""
        self.root_name = root[1].rpartition(b":")[2] if root else b""
        self._namespaces: dict[bytes, bytes] = {}
        self._entities: dict[bytes, bytes] = {}
        for name, double_quoted, single_quoted, external in _ENTITY.findall(head[: head.find(self.root_tag)]):
            value = None if external else self._expand(double_quoted or single_quoted, limits.ENTITY_BYTES)
            unread = b"&%s%s;" % (UNREAD_ENTITY.encode(), name)
            self._entities.setdefault(name, unread if value is None else value)

    def note_namespaces(self, markup: bytes) -> None:
        if b"xmlns:" in markup and len(self._namespaces) < 1000:
            self._namespaces.update(_DECLARATION.findall(markup))

    def detach(self, segment: Segment) -> bytes | None:
        """The record in UTF-8, with its namespaces and entities. None if it is too large."""
        tag = segment.before
        if self._namespaces:
            first_tags = tag + segment.body[: segment.body.find(b">") + 1]
            for prefix in dict.fromkeys(_USED_PREFIX.findall(first_tags)):
                if prefix in self._namespaces and b"xmlns:" + prefix not in tag:
                    tag = b"%s xmlns:%s=%s>" % (tag[:-1], prefix, self._namespaces[prefix])
        data = self._expand(tag + segment.body + segment.after, limits.RECORD_BYTES)
        return None if data is None else self.in_utf8(data)

    def detach_element(self, element: bytes) -> bytes | None:
        """As `detach`, for a whole element that may use a prefix at any depth."""
        tag, _, rest = element.partition(b">")
        name = tag.split(maxsplit=1)[0].rstrip(b"/")
        declarations = b"".join(
            b" xmlns:%s=%s" % (prefix, address)
            for prefix, address in self._namespaces.items()
            if prefix + b":" in element and not re.search(rb"xmlns:%s\s*=" % re.escape(prefix), tag)
        )
        data = self._expand(name + declarations + tag[len(name) :] + b">" + rest, limits.RECORD_BYTES)
        return None if data is None else self.in_utf8(data)

    def in_utf8(self, data: bytes) -> bytes:
        # Editors change the encoding and leave the declaration, so valid UTF-8 is taken as such.
        if self._code_page and not is_utf8(data):
            return data.decode(self._code_page, "replace").encode(errors="replace")
        return data

    def _expand(self, data: bytes, limit: int) -> bytes | None:
        if not self._entities:
            return data if len(data) <= limit else None
        if len(data) + sum(len(self._entities.get(name, b"")) for name in _REFERENCE.findall(data)) > limit:
            return None
        return _REFERENCE.sub(lambda match: self._entities.get(match[1], match[0]), data)


def _declared_encoding(head: bytes) -> str:
    """The codec of a declared encoding other than Unicode's own, which are told by their bytes."""
    match = _DECLARED_ENCODING.match(head)
    try:
        name = codecs.lookup(match[1].decode()).name if match else ""
        if not name or name.startswith(("utf", "ascii")) or b"<a>\xe9".decode(name, "replace")[:3] != "<a>":
            return ""
    except (LookupError, UnicodeError):
        return ""
    # Files that claim Latin-1 hold Windows' quotation marks often, and C1 controls never.
    return "cp1252" if name == "iso8859-1" else name
