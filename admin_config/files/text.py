"""Text as people save it: with or without a byte-order mark, in any Unicode form or a Windows code page."""

import codecs
import re

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_WIDE_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_LINE_END = re.compile(r"\r\r\n|\r\n?")
# Python refuses the five bytes that the code page leaves undefined; Windows passes them through.
_WINDOWS_1252 = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}")
# The bytes that UTF-8 refused, as the surrogateescape handler spells them.
_STRAY_BYTES = re.compile(r"[\udc80-\udcff]+")

# Western text has accents here and there; other scripts have whole words of high bytes.
_WORD = re.compile(rb"[\x80-\xff]{3,}")
_DOUBLE_BYTE_WORD = re.compile(rb"(?:[\x81-\xfe][\x40-\xfe]){2,}")
# The first bytes of each page's everyday characters. Korean's lie within Chinese's, so it is tried first.
_DOUBLE_BYTE_PAGES = (
    ("cp949", re.compile(rb"[\xa1\xa3\xb0-\xc8][\xa1-\xfe]")),
    ("gbk", re.compile(rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]")),
    ("cp932", re.compile(rb"[\x81-\x83\x88-\x98][\x40-\xfc]")),
    ("cp950", re.compile(rb"[\xa1\xa4-\xc6][\x40-\xfe]")),
)
# Windows-1250 that would be nonsense in 1252: a sign inside a word (ł, ą, ż, ľ), ť, or Czech's "ří" and "ně".
_CENTRAL_EUROPEAN = re.compile(
    rb"[A-Za-z][\xb3\xb9\xbe\xbf][a-z\xb3\xbf\xea\xf3]|[a-z]\x9d|\xf8\xed|[Mm]\xecst|n\xec[a-z]"
)
_COMMONEST_LETTERS = {
    "cp1251": "оеаинтсрвлк",
    "cp1253": "αοιετσνηρκά",
    "cp1255": "יוהלרתבמאשנ",
    "cp1256": "اليمونرتبةع",
}


def decode_text(data: bytes) -> str:
    """The text of a small file, with no byte-order mark and with `\\n` for every line end."""
    if encoding := wide_encoding(data):
        text = data.decode(encoding, "replace")
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        try:
            text = data.decode()
        except UnicodeDecodeError:
            text = decode_damaged_utf8(data) if is_mostly_utf8(data) else _decode_code_page(data)
    return _LINE_END.sub("\n", text.lstrip("\ufeff"))


def decode_windows_1252(data: bytes) -> str:
    return data.decode("latin-1").translate(_WINDOWS_1252)


def is_mostly_utf8(data: bytes, *, sequences_per_stray: int = 1) -> bool:
    rest, sequences = _UTF8_SEQUENCE.subn(b"", data)
    strays = len(_HIGH_BYTE.findall(rest))
    if not sequences or sequences < sequences_per_stray * strays:
        return False
    # East Asian code pages often look like UTF-8 by chance.
    return sequences >= 4 * strays or not non_western_code_page(data)


def decode_damaged_utf8(data: bytes) -> str:
    """A lone stray byte was typed in Windows-1252; what is left of a broken sequence becomes U+FFFD."""
    return _STRAY_BYTES.sub(_read_stray, data.decode(errors="surrogateescape"))


def non_western_code_page(data: bytes) -> str | None:
    """The likeliest code page of text that is not UTF-8, if it is plainly in another script than Latin."""
    sample = data[:65536]
    high = len(_HIGH_BYTE.findall(sample))
    pairs = b"".join(_DOUBLE_BYTE_WORD.findall(sample))
    if len(_HIGH_BYTE.findall(pairs)) >= max(high * 0.7, 3):
        for page, everyday in _DOUBLE_BYTE_PAGES:
            usual = sum(bool(everyday.fullmatch(pairs, at, at + 2)) for at in range(0, len(pairs), 2))
            if usual * 2 >= len(pairs) * 0.9 and "\ufffd" not in sample.decode(page, "replace")[:-1]:
                return page
    words = b"".join(_WORD.findall(sample))
    if len(words) * 2 <= high:
        return None
    counts = {
        page: sum(map(words.decode(page, "replace").lower().count, letters))
        for page, letters in _COMMONEST_LETTERS.items()
    }
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] >= len(words) * 0.4 else None


def _decode_code_page(data: bytes) -> str:
    page = non_western_code_page(data) or ("cp1250" if _CENTRAL_EUROPEAN.search(data) else None)
    return data.decode(page, "replace") if page else decode_windows_1252(data)


def _read_stray(match: re.Match[str]) -> str:
    stray = match[0].encode(errors="surrogateescape")
    return decode_windows_1252(stray) if len(stray) == 1 and stray not in b"\xc2\xc3" else "\ufffd"


def wide_encoding(head: bytes) -> str | None:
    """The UTF-16 or UTF-32 codec of a file that begins like this, if it needs one."""
    for mark, encoding in _WIDE_MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, the zero bytes of ASCII characters give the width and the byte order away.
    sample = head[:4096]
    if len(sample) < 2 or not sample.strip(b"\0"):
        return None
    if len(sample) >= 4:
        if not any(sample[3::4]) and max(sample[2::4]) <= 0x10 and any(sample[0::4]):
            return "utf-32-le"
        if not any(sample[0::4]) and max(sample[1::4]) <= 0x10:
            return "utf-32-be"
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 20 < len(sample) or min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
