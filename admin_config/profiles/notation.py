"""The small notations in a profile's options. Each parser raises ValueError in a librarian's words."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

Parser = Callable[[str], object]


class Place(NamedTuple):
    tag: str
    codes: str
    """Empty for a control field."""


class StatusRule(NamedTuple):
    subfield: str
    pattern: re.Pattern[str]
    status: str
    """Empty when the subfield's own text is the status."""


_PLACE = re.compile(r"([0-9A-Za-z]{3}) ?\$?([0-9A-Za-z]*)")
_STATUS_RULE = re.compile(r"([0-9A-Za-z])(?::(.+?))?(?:\s*=\s*([^=()]+))?")
_NOT_ZERO = re.compile(r"(?!0+$).+")
_ASCII_SAMPLE = "10\x1faText + \\u0041\x1e"


def tag(text: str) -> str:
    if not re.fullmatch(r"(?!00)[0-9A-Za-z]{3}", text):
        raise ValueError(f"“{text}” is not the tag of a field with subfields. Give one such as 945.")
    _refuse_wildcard(text)
    return text


def _refuse_wildcard(tag: str) -> None:
    """Format rules take 9XX for a hundred fields. Here it would name a field that no record has."""
    if re.fullmatch(r"[0-9Xx]{3}", tag) and not tag.isdigit():
        raise ValueError(f"“{tag}” stands for several fields, and only one can be read here. Give its tag.")


def subfield_codes(text: str) -> str:
    if not re.fullmatch(r"[0-9A-Za-z]+", text):
        raise ValueError(f"“{text}” is not a subfield code. Give only letters or digits, with no $ or space.")
    return text


def code_page(text: str) -> str:
    """Reads an encoding's name. It must leave ASCII as it is, since tags are written in that."""
    with suppress(LookupError, ValueError):
        if _ASCII_SAMPLE.encode().decode(text, "replace") == _ASCII_SAMPLE:
            return text
    raise ValueError(f"“{text}” is not a code page that MARC can be in. Give one such as Windows-1250.")


@lru_cache(maxsize=256)
def place(text: str) -> Place:
    """Reads "907a", "907$a" or "001". A data field with no subfield named means $a."""
    match = _PLACE.fullmatch(text)
    if not match:
        raise ValueError(f"“{text}” is not a tag and subfield. Give one such as 907a or 001.")
    _refuse_wildcard(match[1])
    if not text.startswith("00"):
        return Place(match[1], match[2] or "a")
    if match[2]:
        raise ValueError(f"Field {match[1]} has no subfields. Give the tag alone.")
    return Place(match[1], "")


@lru_cache(maxsize=64)
def indicators(text: str) -> re.Pattern[str]:
    if not re.fullmatch(r"[0-9A-Za-z#? ]{2}", text):
        raise ValueError("Give two characters, such as ?1: # is a blank and ? is anything.")
    return re.compile(text.replace("#", " ").replace("?", "."))


@lru_cache(maxsize=256)
def code_pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text, re.IGNORECASE)
    except (re.error, OverflowError) as error:
        raise ValueError(
            f"“{text}” is not a regular expression ({error}). Put | between codes, and .* for any ending."
        ) from None


@lru_cache(maxsize=256)
def status_rule(text: str) -> StatusRule:
    match = _STATUS_RULE.fullmatch(text.strip())
    if not match:
        raise ValueError(f"“{text}” is not a status rule. Write one like “1 = lost” or “7:-.* = ordered”.")
    subfield, pattern, status = match.groups("")
    return StatusRule(subfield, code_pattern(pattern) if pattern else _NOT_ZERO, status)
