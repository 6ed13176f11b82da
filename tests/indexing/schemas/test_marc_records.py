"""Records as wholes: numbers, missing fields, deletions, and records that are no titles."""

import random

import msgspec
import pytest

from admin_config.snapshot.reading import ReadingSettings
from indexing.readers import Serialisation
from indexing.records.description import Deletion, Description, NotATitle
from indexing.records.marc import Field, MarcRecord
from indexing.schemas import describe, describe_marc
from indexing.schemas.marc.mapping import NO_NUMBER, NO_TITLE, UNTITLED
from tests.indexing.schemas.described import causes, described, fixed
from tests.records import BOOK_LEADER, iso2709, marc

TITLE = "245 10 $aTide tables"


@pytest.mark.parametrize("lines", [(), ("008 240101s1999 ",), ("008 ",)], ids=["none", "short", "empty"])
def test_a_record_loads_without_a_full_008(lines):
    found = described(*lines, TITLE, "260    $c1999.")
    assert (found.title, found.years.display, found.languages) == ("Tide tables", "1999", ())


def test_a_record_loads_with_a_blank_leader():
    assert describe_marc(marc("001 b1", TITLE, leader=""), ReadingSettings()).title == "Tide tables"


def test_a_record_without_a_title_loads_and_is_reported():
    found = described("100 1  $aOkafor, Ada")
    assert (found.title, causes(found)) == (UNTITLED, [NO_TITLE])


def test_another_title_stands_in_for_the_245():
    assert described("246 3  $aTide tables.").title == "Tide tables"


def test_a_unimarc_record_shows_its_title_and_no_coded_data():
    found = described("100    $a19950602d1993----km-y1rumy0103----ba", "200 1  $a<<The >>salt road")
    assert (found.title, found.author) == ("The salt road", None)


def test_a_missing_number_comes_from_the_content_alone():
    first = described(TITLE, "005 20240101", "952    $p111", number="")
    again = described(TITLE, "005 20250606", "952    $p222", number="", status="c")
    other = described("245 10 $aTide charts", number="")
    assert first.number == again.number != other.number
    assert NO_NUMBER in causes(first)


@pytest.mark.parametrize("number", ["a/b", "a+b", "a%2Fb", "x<y"])
def test_a_number_is_kept_as_it_is_spelled(number):
    assert described(TITLE, number=number).number == number


def test_the_first_of_two_numbers_counts():
    assert described("001 b2", TITLE).number == "b1"


def test_status_d_is_a_deletion():
    assert described(status="d") == Deletion("b1")


@pytest.mark.parametrize("status", "nd")
@pytest.mark.parametrize("kind", ["z ", "u ", "v ", "x ", "y ", "w ", "q "])
def test_authority_and_holdings_records_neither_show_nor_delete(kind, status):
    assert isinstance(described(TITLE, kind=kind, status=status), NotATitle)


def test_control_characters_and_decomposed_letters_do_not_reach_the_description():
    data = iso2709(marc("001 b1", TITLE, "100 1  $aLe\u0301ger, Zoe\u0308", "500    $aSigned\x07 copy."))
    found = describe(Serialisation.ISO2709, data, ReadingSettings())
    assert (found.author.heading, found.notes) == ("Léger, Zoë", ("Signed copy.",))


@pytest.mark.parametrize(
    "line",
    [
        "541 0  $aSECRET",
        "541    $aSECRET",
        "542 0  $aSECRET",
        "561 0  $aSECRET",
        "561    $aSECRET",
        "583 0  $aSECRET$xSECRET",
        "590    $aSECRET",
        "500    $aSigned.$5SECRET$9SECRET",
        "526 0  $aReading club$xSECRET",
        "650  0 $aBees$2SECRET$9SECRET",
        "700 1  $aOkafor, Ada$9SECRET",
        "856 40 $uhttps://example.org/a$xSECRET",
        "880 0  $6541-01$aSECRET",
        "880 0  $6561-01$aSECRET",
    ],
)
def test_what_is_for_staff_is_nowhere_in_the_description(line):
    assert b"SECRET" not in msgspec.json.encode(described(fixed(), TITLE, line))


def test_any_jumble_of_fields_is_described():
    chance = random.Random(7)
    tags = "020 034 041 086 100 110 111 130 245 245 250 260 264 300 490 505 533 600 650 653 700 810 856 880"
    pieces = [
        "",
        " ",
        ".",
        ":",
        "[",
        "]",
        " / by ",
        "=",
        "--",
        "19",
        "2001",
        "-",
        "A",
        "The ",
        "é",
        "书",
        "²",
        "(",
    ]

    def text():
        return "".join(chance.choices(pieces, k=chance.randrange(5)))

    for _ in range(1500):
        fields = [Field("008", data="".join(chance.choices("0129u |cdfmqrs", k=chance.randrange(41))))]
        for tag in chance.sample(tags.split(), 8):
            subfields = tuple((chance.choice("aaabchnptuvx6"), text()) for _ in range(chance.randrange(5)))
            fields.append(Field(tag, "".join(chance.choices(" 01479", k=2)), subfields))
        leader = BOOK_LEADER[:6] + chance.choice(["am", "as", "em", "gm", "im"]) + BOOK_LEADER[8:]
        found = describe_marc(MarcRecord(leader, fields), ReadingSettings())
        assert isinstance(found, Description)
        assert found.title.strip()


@pytest.mark.parametrize(
    ("reference", "expected"),
    [
        ("Vol. 24, no. 9 (Sept. 1993), p. 235-48", {"volume": "24", "issue": "9", "pages": "235-48"}),
        ("v.3:no.1/2", {"volume": "3", "issue": "1/2"}),
        ("Jg. 12 (2004), H. 3, S. 45", {"volume": "12", "issue": "3", "pages": "45"}),
        ("n.s. 7, Nov. 1993", {}),
    ],
)
def test_a_part_has_its_volume_issue_and_pages(reference, expected):
    facts = described("245 00 $aOtters", f"773 0# $tRiver notes$g{reference}", kind="ab").facts

    found = {fact.kind.removeprefix("host_"): fact.value for fact in facts}
    assert found == {"reference": reference, **expected}


def test_a_local_subject_is_something_to_be_found_by():
    (fact,) = described("245 00 $aOtters", "695 ## $aRiver week.").facts

    assert (fact.kind, fact.value) == ("other_text", "River week")
