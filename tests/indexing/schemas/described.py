"""Descriptions of small records."""

from admin_config.snapshot.reading import ReadingSettings
from indexing.schemas import describe_marc
from tests.records import marc


def fixed(dates="s2001    ", language="eng", **codes):
    """An 008 line. `dates` is positions 06-14, and p22="j" sets position 22."""
    data = list(f"240101{dates:9}".ljust(35) + f"{language:3} d")
    for position, code in codes.items():
        start = int(position[1:])
        data[start : start + len(code)] = code
    return f"008 {''.join(data)}"


def described(*lines, kind="am", status="n", number="b1"):
    """`kind` is leader positions 06-07."""
    numbered = (f"001 {number}", *lines) if number else lines
    return describe_marc(marc(*numbered, leader=f"00000{status}{kind} a2200000 i 4500"), ReadingSettings())


def causes(description):
    return [notice.cause for notice in description.warnings]
