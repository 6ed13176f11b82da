from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from admin_config.profiles.date_patterns import date_spellings
from indexing.schemas.marc.items.dates import DateReading, read_date

THIS_YEAR = 2026
quick = settings(max_examples=150, derandomize=True, deadline=None, database=None)


@pytest.mark.parametrize(
    ("text", "pattern", "day"),
    [
        ("07-26-05", "%m-%d-%y", "2005-07-26"),
        ("07-26-2005", "%m-%d-%y", "2005-07-26"),
        ("7/6/05", "MM-dd-yy", "2005-07-06"),
        ("06.07.2005", "dd/mm/yyyy", "2005-07-06"),
        ("950603", "MM-dd-yy | yyMMdd", "1995-06-03"),
        ("4/13/2001", "M/d/yyyy", "2001-04-13"),
        ("08-02-2021 16:19", "MM-dd-yyyy HH:mm", "2021-08-02"),
        ("8/2/2021 4:19 PM", "M/d/yyyy", "2021-08-02"),
        ("2000-08-13 20:00:00 US/Eastern", "yyyy-MM-dd", "2000-08-13"),
        ("2017-06-20T23:58:27.000+00:00", "%F", "2017-06-20"),
        ("20070626143000.0", "yyyyMMdd", "2007-06-26"),
        ("2015-11-30", "MM-dd-yy", "2015-11-30"),
        ("03-JUN-95", "dd-MMM-yy", "1995-06-03"),
        ("01-01-68", "MM-dd-yy", "1968-01-01"),
        ("01-01-27", "MM-dd-yy", "2027-01-01"),
        ("2015-11-30", "", "2015-11-30"),
        ("20070626", "", "2007-06-26"),
        ("4/13/2001", "", "2001-04-13"),
        ("13/4/2001", "", "2001-04-13"),
        ("5/5/2001", "", "2001-05-05"),
        ("Sept. 3, 2019", "", "2019-09-03"),
    ],
)
def test_dates_as_exports_spell_them(text, pattern, day):
    assert read_date(text, pattern, THIS_YEAR) == DateReading(date.fromisoformat(day))


@pytest.mark.parametrize("text", ["-  -", "0000-00-00", "0000-00-00 00:00:00", "000000", "NEVER", "/ /"])
def test_a_placeholder_is_no_date_and_no_problem(text):
    assert read_date(text, "MM-dd-yy", THIS_YEAR) == DateReading()


@pytest.mark.parametrize(
    ("text", "pattern"),
    [("3/4/2001", ""), ("11-05-24", ""), ("010203", ""), ("11-05-24", "MM-dd-yy | yy-MM-dd")],
)
def test_a_date_that_could_be_two_days_is_not_guessed(text, pattern):
    assert read_date(text, pattern, THIS_YEAR) == DateReading(problem="Ambiguous")


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("26-07-05", "MM-dd-yy"),
        ("02-30-05", "MM-dd-yy"),
        ("950603", "MM-dd-yy"),
        ("20050726", "yyMMdd"),
        ("9999-12-31", "yyyy-MM-dd"),
        ("2005", ""),
        ("soon", ""),
    ],
)
def test_a_date_that_does_not_fit_is_unreadable(text, pattern):
    assert read_date(text, pattern, THIS_YEAR) == DateReading(problem="Unreadable")


@pytest.mark.parametrize("pattern", ["MM-dd", "%H:%M", "yyyy-MM-MM", "date", "MM-dd-yy |"])
def test_a_pattern_needs_a_year_a_month_and_a_day(pattern):
    with pytest.raises(ValueError, match="is not a date pattern"):
        date_spellings(pattern)


@quick
@given(
    st.dates(date(1950, 1, 1), date(2040, 12, 31)),
    st.sampled_from(["%m-%d-%y", "%y%m%d", "%Y%m%d", "%d/%m/%Y", "%Y-%m-%d", "%y-%m-%d", "%d%m%y"]),
)
def test_a_written_date_is_read_back_and_never_as_another_day(day, pattern):
    text = day.strftime(pattern)
    assert read_date(text, pattern, THIS_YEAR).day == day
    assert read_date(text, "", THIS_YEAR) in (DateReading(day), DateReading(problem="Ambiguous"))


@quick
@given(st.text("0123456789-/.: TZjanMAY٣", max_size=24), st.sampled_from(["", "MM-dd-yy | yyMMdd"]))
def test_any_text_gives_a_day_or_a_problem_but_not_both(text, pattern):
    day, problem = read_date(text, pattern, THIS_YEAR)
    assert not (day and problem)
