"""Publication dates, however they are written, give plausible years or none."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from indexing.schemas.marc.dates import read_years
from indexing.schemas.years import years_in
from tests.fuzz.promises import check_item_date, check_marc_dates, check_written_date
from tests.records import marc

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)

years = st.integers(1450, 2020)
WORDS = [
    "ca. ",
    "c",
    " b.c.",
    " ad",
    "th century",
    "s",
    "i.e. ",
    "between ",
    " and ",
    " or ",
    "u",
    "x",
    "Feb",
]
pieces = st.sampled_from([*WORDS, *"-–/?[]., T:٣\0"]) | st.integers(0, 3000).map(str)
texts = st.lists(pieces, max_size=7).map("".join)
coded_years = st.sampled_from(
    ["    ", "uuuu", "9999", "0000", "19uu", "20uu", "198u", "1850", "2020", "2999"]
)


@seeded
@given(years, st.sampled_from(["{}", "[{}]", "c{}.", "©{}", "[{}?]", "ca. {}", "May 5, {}", "{}-05-01"]))
def test_a_year_is_read_back_from_any_schema(year, spelling):
    text = spelling.format(year)
    for found in (years_in(text), read_years(marc(f"260 ## $c{text}"), [])):
        assert (found.first, found.last) == (year, year)


@seeded
@given(years, years, st.sampled_from(["{}-{}", "{} – {}", "[between {} and {}]"]))
def test_a_span_is_read_back_from_any_schema(one, other, spelling):
    span = tuple(sorted((one, other)))
    text = spelling.format(*span)
    for found in (years_in(text), read_years(marc(f"260 ## $c{text}"), [])):
        assert (found.first, found.last) == span


@seeded
@given(texts)
def test_any_text_gives_a_plausible_date_or_none(text):
    check_written_date(text)
    check_item_date(text)


@seeded
@given(st.sampled_from("bcdeikmnpqrstu |"), coded_years, coded_years, texts, st.sampled_from("ms"))
def test_any_008_and_imprint_give_years_in_order_or_none(kind, first, second, imprint, level):
    check_marc_dates(kind + first + second, imprint, level)


@pytest.mark.parametrize(
    ("text", "span"),
    [("44 BC - 9999 AD", (-44, -44)), ("19th century, 99th century", (1800, 1899))],
)
def test_an_end_far_in_the_future_is_left_out(text, span):
    found = years_in(text)
    assert (found.first, found.last) == span
