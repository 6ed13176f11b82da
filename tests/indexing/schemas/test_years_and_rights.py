import pytest

from indexing.schemas import rights
from indexing.schemas.years import years_in


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2008-06-19 17:55:27", "2008"),
        ("20221210", "2022"),
        ("1800-01-01/1801-02-05", "1800–1801"),
        ("1819-1820", "1819–1820"),
        ("1925-XX-XX/XXXX-XX-XX", "1925"),
        ("166u", "1660s"),
        ("2010-luku", "2010s"),
        ("19th century", "c. 1800–1899"),
        ("circa 1910 to 1920", "c. 1910–1920"),
        ("-0500/0015", "500 BCE–15"),
        ("3000-1000 BCE", "3000 BCE–1000 BCE"),
        ("undated", None),
        ("9999", None),
    ],
)
def test_years(text, expected):
    years = years_in(text)
    assert (years and years.display) == expected


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("http://creativecommons.org/licenses/by-nc-nd/4.0/", rights.SHARE_NON_COMMERCIAL),
        ("CCBYNCSA4.0", rights.ADAPT_NON_COMMERCIAL),
        ("Creative Commons Attribution-NoDerivs 3.0", rights.SHARE),
        ("CC BY-SA", rights.ADAPT),
        ("CC0 1.0", rights.FREE),
        ("Some items may be in the public domain.", rights.ASK),
    ],
)
def test_usage_rights(statement, expected):
    assert rights.usage_rights([statement]) == expected
