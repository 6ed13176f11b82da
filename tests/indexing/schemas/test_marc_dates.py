import pytest

from indexing.records.description import Years
from indexing.schemas.marc.dates import IMPLAUSIBLE_DATE
from tests.indexing.schemas.described import causes, described, fixed


@pytest.mark.parametrize(
    ("coded", "years"),
    [
        ("s1987", Years(1987, 1987, "1987")),
        ("s19uu", Years(1900, 1999, "19??", approximate=True)),
        ("s198u", Years(1980, 1989, "1980s", approximate=True)),
        ("nuuuuuuuu", None),
        ("s0000", None),
        ("q18501860", Years(1850, 1860, "1850–1860?", approximate=True)),
        ("t20052004", Years(2005, 2005, "2005")),
        ("r20051890", Years(2005, 2005, "2005")),
        ("e19850312", Years(1985, 1985, "1985")),
        ("m19301964", Years(1930, 1964, "1930–1964")),
    ],
)
def test_coded_dates(coded, years):
    assert described(fixed(coded)).years == years


@pytest.mark.parametrize(
    ("coded", "years"),
    [
        ("c19219999", Years(1921, None, "1921–")),
        ("d19882003", Years(1988, 2003, "1988–2003")),
        ("d198u2003", Years(1980, 2003, "1980s–2003", approximate=True)),
        ("u1988uuuu", Years(1988, 1988, "1988–?", approximate=True)),
    ],
)
def test_serial_spans(coded, years):
    assert described(fixed(coded), kind="as").years == years


@pytest.mark.parametrize(
    ("stated", "years"),
    [
        ("[17--?]", Years(1700, 1799, "17??", approximate=True)),
        ("[196-]", Years(1960, 1969, "1960s", approximate=True)),
        ("c1975.", Years(1975, 1975, "1975")),
        ("[1910?]", Years(1910, 1910, "1910?", approximate=True)),
        ("1697 [i.e. 1967]", Years(1967, 1967, "1967")),
        ("[between 1906 and 1912]", Years(1906, 1912, "1906–1912?", approximate=True)),
        ("1938-39.", Years(1938, 1939, "1938–1939")),
        ("5740 [1979]", Years(1979, 1979, "1979")),
        ("[n.d.]", None),
    ],
)
def test_the_imprint_speaks_when_the_008_does_not(stated, years):
    assert described(fixed("nuuuuuuuu"), f"260    $c{stated}").years == years


@pytest.mark.parametrize(("year", "warnings"), [("2987", [IMPLAUSIBLE_DATE]), ("9999", [])])
def test_an_impossible_year_gives_way_to_the_imprint(year, warnings):
    found = described(fixed(f"s{year}"), "245 10 $aSalt", "264  4 $c©2007")
    assert (found.years, causes(found)) == (Years(2007, 2007, "2007"), warnings)


def test_the_imprint_sharpens_a_vague_code():
    assert described(fixed("s19uu"), "260    $c1954.").years.display == "1954"


def test_a_manuscript_may_be_older_than_printing():
    assert described(fixed("s1229"), kind="tm").years.first == 1229
    assert described(fixed("s1229")).years is None


def test_a_scan_has_the_year_of_its_original():
    assert (
        described(fixed("r2018"), "264  1 $c1920.", "533    $aElectronic reproduction.").years.first == 1920
    )


def test_a_scan_is_known_by_its_form_of_item_too():
    assert described(fixed("r20191906", p23="o"), "264  1 $c1906.").years.first == 1906
    assert described(fixed("r20191906"), "264  4 $c©1906").years.first == 2019


def test_a_date_is_found_in_an_imprint_without_subfields():
    found = described(fixed("c99999999"), "264    $aHull: Tern & Co., [1895]", kind="as")
    assert found.years == Years(1895, 1895, "1895")
