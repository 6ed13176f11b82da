"""Standard numbers in the one spelling that both the index and a search use. Nothing means "not one"."""

import re
from operator import mul

_ISBN = re.compile(r"[0-9](?:[- ‐–]?[0-9]){12}(?![0-9])|[0-9](?:[- ‐–]?[0-9]){8}[- ‐–]?[0-9Xx](?![0-9-])")
_ANY_NUMBER = re.compile(r"[0-9][0-9-]{4,}[0-9Xx]")
_NOT_DIGIT = re.compile(r"[^0-9X]")
_ISSN = re.compile(r"(?<![0-9])([0-9]{4})[- ‐–]?([0-9]{3}[0-9Xx])(?![0-9])")
_LCCN = re.compile(r"([a-z]{0,3})([0-9]{2}|[0-9]{4})(?:-([0-9]{1,6})|([0-9]{6}))(?![0-9])")
_OCLC = re.compile(
    r"(?:\(ocolc\)\s*(?:ocm|ocn|on|ocl7)?|ocm|ocn|on(?=[0-9]{10})|ocl7)\s*0*([0-9]+)", re.IGNORECASE
)


def normalise_isbn(text: str) -> str:
    """A valid ISBN gets 13 digits. An invalid one keeps its own, since it may be printed so on the book."""
    found = _ISBN.search(text) or _ANY_NUMBER.search(text)
    if not found:
        return ""
    digits = _NOT_DIGIT.sub("", found[0].upper())
    # A Standard Book Number is an ISBN without its leading zero.
    ten = digits.zfill(10) if len(digits) == 9 else digits
    return _with_check_digit(f"978{ten[:9]}") if len(ten) == 10 and _is_isbn10(ten) else digits


def normalise_issn(text: str) -> str:
    """Eight characters, with no hyphen."""
    found = _ISSN.search(text)
    return f"{found[1]}{found[2].upper()}" if found else ""


def normalise_lccn(text: str) -> str:
    """Gives "85000002" for "85-2 //r86"."""
    found = _LCCN.match(text.lower().replace(" ", "").lstrip("^#"))
    return f"{found[1]}{found[2]}{found[4] or found[3].zfill(6)}" if found else ""


def normalise_oclc(text: str) -> str:
    """The bare number, from text that has one of OCLC's prefixes."""
    found = _OCLC.match(text.strip())
    return found[1] if found else ""


def normalise_upc(text: str) -> str:
    """The digits of a UPC or an EAN."""
    return _NOT_DIGIT.sub("", text.partition("(")[0]).replace("X", "")


def normalise_ismn(text: str) -> str:
    """Thirteen digits: the M of the older form stands for 9790."""
    digits = normalise_upc(text)
    return f"9790{digits}" if len(digits) == 9 else digits


def _is_isbn10(digits: str) -> bool:
    values = [10 if digit == "X" else int(digit) for digit in digits]
    return bool(sum(map(mul, values, range(10, 0, -1))) % 11 == 0)


def _with_check_digit(twelve: str) -> str:
    total = sum(map(int, twelve[0::2])) + 3 * sum(map(int, twelve[1::2]))
    return f"{twelve}{-total % 10}"
