"""Text as people save it: with or without a byte-order mark, in any Unicode form or in Windows-1252."""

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


def decode_text(data: bytes) -> str:
    """The text of a small file, with no byte-order mark and with `\\n` for every line end."""
    if encoding := wide_encoding(data):
        text = data.decode(encoding, "replace")
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        try:
            text = data.decode()
        except UnicodeDecodeError:
            text = decode_windows_1252(data)
    return _LINE_END.sub("\n", text.lstrip("\ufeff"))


def decode_windows_1252(data: bytes) -> str:
    return data.decode("latin-1").translate(_WINDOWS_1252)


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
