"""Sierra's record numbers. Its API says 1234567 where its exports say .b12345672, with a check digit."""

import re

CHECK_DIGITS = "0123456789x"
_NUMBER = re.compile(r"(\.?)[a-z]([0-9]+)([0-9xa])", re.IGNORECASE)


def check_digit(digits: str) -> str:
    total = sum(weight * int(digit) for weight, digit in enumerate(reversed(digits), start=2))
    return CHECK_DIGITS[total % 11]


def exported_number(letter: str, digits: str) -> str:
    return f".{letter}{digits}{check_digit(digits)}"


def bare_number(number: str) -> str:
    """The digits alone. Any other system's number stays as it is."""
    if not (found := _NUMBER.fullmatch(number)):
        return number
    dot, digits, last = found.groups()
    is_check = dot or not last.isdigit() or (len(digits) >= 7 and last == check_digit(digits))
    return digits if is_check else digits + last
