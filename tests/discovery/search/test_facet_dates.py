"""Publication years: spans and guesses, the five groups and the histogram."""

import random
from collections import Counter
from datetime import date

import pytest

from discovery.search.facets.dates import MOST_BARS, Period, Timeline
from indexing.documents.year_spans import span_terms
from indexing.records.description import Years
from tests.catalogue import book, large_print

pytestmark = pytest.mark.django_db

THIS_YEAR = date.today().year
SERIAL = "00000nas a2200000 i 4500"
TEN_YEARS = (1994, 1996, 1998, 2000, 2001, 2002, 2004, 2006, 2007, 2008)


def dated(coded):
    return f"008 200101{coded:9}xx            000 0 eng d"


@pytest.fixture(scope="module")
def shelves(module_catalogue):
    module_catalogue.load(
        book("b1", "Odd century", dated("s19uu")),
        book("b2", "Odd decade", dated("s198u")),
        book("b3", "Odd unknown", dated("nuuuuuuuu")),
        book("b4", "Odd imprint", dated("nuuuuuuuu"), "260 ## $c[17--?]"),
        book("b5", "Odd future", dated("s2987"), "264 #4 $c©2007"),
        book("b6", "Odd nines", dated("s9999"), "264 #4 $c©2007"),
        book("s1", "Gazette living", dated("c19219999"), leader=SERIAL),
        book("s2", "Gazette dead", dated("d19882003"), leader=SERIAL),
        book("e1", "Reissued", dated("s1960")),
        large_print("e2", "Reissued", dated("s2015")),
        *(book(f"y{year}", f"Yearbook {year}", dated(f"s{year}")) for year in TEN_YEARS),
        *(
            book(f"o{year}", f"Old {year}", dated(f"s{year}"))
            for year in (1801, 1826, 1899, 1941, 1945, 1951)
        ),
    )
    return module_catalogue


def test_a_guess_matches_each_year_that_it_could_mean(shelves):
    def odd(first, last):
        return shelves.titles(q="odd", year_from=first, year_to=last, sort="title")

    assert odd(1985, 1985) == ["Odd century", "Odd decade"]
    assert odd(1999, 2000) == ["Odd century"]
    assert odd(1750, 1899) == ["Odd imprint"]
    assert odd(2000, 9999) == odd(2007, 2007) == ["Odd future", "Odd nines"]
    assert "Odd unknown" not in odd(0, 9999)
    assert shelves.search(q="odd century")["results"][0]["year"] == 1900


def test_a_serial_matches_the_years_that_it_appeared_in(shelves):
    def gazettes(**years):
        return shelves.titles(q="gazette", sort="title", **years)

    assert gazettes(year_from=1995, year_to=1995) == ["Gazette dead", "Gazette living"]
    assert gazettes(year_from=THIS_YEAR) == gazettes(year_to=1921) == ["Gazette living"]
    assert gazettes(year_from=THIS_YEAR + 1) == gazettes(year_to=1920) == []


def test_the_histogram_ends_at_this_year_for_a_living_serial(shelves):
    bars = shelves.search(q="gazette")["histogram"]
    assert (bars[0]["year_from"], bars[-1]["year_to"]) == (1921, THIS_YEAR)
    assert len(bars) <= MOST_BARS


def test_the_histogram_keeps_its_shape_under_a_range(shelves):
    assert (
        shelves.search(q="yearbook", year_from=2005)["histogram"] == shelves.search(q="yearbook")["histogram"]
    )


def test_the_years_between_two_editions_do_not_match(shelves):
    assert shelves.titles(q="reissued", year_from=1961, year_to=2014) == []
    assert shelves.counts("published", q="reissued", published="1950-2020") == {"1950 to 2020": 1}


def test_years_in_the_wrong_order_are_swapped(shelves):
    assert shelves.titles(q="yearbook", year_from=1997, year_to=1995) == ["Yearbook 1996"]
    assert shelves.titles(q="yearbook", published="1997-1995") == ["Yearbook 1996"]


def test_ten_dates_make_five_groups(shelves):
    assert list(shelves.counts("published", q="yearbook").items()) == [
        ("Before 1998", 2),
        ("1998 to 2000", 2),
        ("2001 to 2003", 2),
        ("2004 to 2006", 2),
        ("After 2006", 2),
    ]


def test_old_dates_count_by_century_and_decade_and_fewer_than_five_make_no_groups(shelves):
    assert shelves.counts("published", q="old") == {}
    assert shelves.counts("published", q="old OR reissued") == {
        "Before 1940": 3,
        "1940 to 1950": 2,
        "1951 to 1959": 1,
        "1960 to 2014": 1,
        "After 2014": 1,
    }


def test_a_span_takes_one_term_however_long_it_is():
    editions = [Years(1900, 1999, ""), Years(1950, 1950, ""), Years(2005, None, ""), Years(-50, -20, "")]
    assert span_terms(editions) == ["1900-1999", "1999/2005", "2005-open"]


def test_a_timeline_counts_each_work_once_in_any_period():
    chance = random.Random(1)

    def edition():
        first = chance.randrange(1990, 2020)
        return Years(first, chance.choice([first, first, first + 3, None]), "")

    works = [[edition() for _ in range(chance.randint(1, 4))] for _ in range(200)]
    terms = Counter(term for editions in works for term in span_terms(editions))
    timeline = Timeline([{"val": term, "count": count} for term, count in terms.items()], 2025)
    for _ in range(100):
        first, last = sorted(chance.choices(range(1985, 2030), k=2))
        meeting = [any(e.first <= last and (e.last or 2025) >= first for e in editions) for editions in works]
        assert timeline.count(Period(first, last)) == sum(meeting)


def test_one_very_old_work_does_not_squash_the_histogram():
    terms = {"1500-1500": 1} | {f"{year}-{year}": 10 for year in range(2010, 2020)}
    bars = Timeline([{"val": term, "count": count} for term, count in terms.items()], 2025).bars(
        Period(2018, None)
    )
    assert [(bar.first, bar.last) for bar in bars[:2]] == [(1500, 2010), (2011, 2011)]
    assert [bar.first for bar in bars if bar.in_range] == [2018, 2019]
