import pytest

from admin_config.snapshot.reading import ReadingSettings
from indexing.formats import decide_format
from tests.records import marc


def _build(*lines, leader="am"):
    """`leader` is positions 06-07. A line such as "008/23 d" gives an 008 with that one code."""
    fields = [f"008 {' ' * int(line[4:6])}{line[7:]}".ljust(44) if line[3] == "/" else line for line in lines]
    return marc(*fields, leader=f"00000n{leader} a2200000 i 4500")


@pytest.fixture
def build():
    return _build


@pytest.fixture
def decide():
    def decide(*lines, leader="am", rules=()):
        return decide_format(_build(*lines, leader=leader), ReadingSettings(local_rules=tuple(rules))).record

    return decide
