"""Shuffled subfields, non-filing marks, spelled-out characters and cancelled numbers."""

import pytest

from admin_config.snapshot.reading import ReadingSettings
from indexing.readers import Serialisation, read_paths
from indexing.records.description import CANCELLED, Identifier, Series
from indexing.schemas import describe
from tests.indexing.schemas.described import described, fixed
from tests.records import iso2709, marc


def from_file(*lines):
    return describe(Serialisation.ISO2709, iso2709(marc("001 b1", *lines)), ReadingSettings())


def test_a_shuffled_record_reads_like_an_orderly_one():
    shuffled = described(
        "100 1# $d1901-1980.$aReed, A. B.$q(Ann Beth),",
        "245 14 $cby Ann Reed.$ba history /$h[electronic resource] :$aThe salt road",
        "260 ## $aLeeds :$c2003.$aOslo ;$bFell Press,",
        "300 ## $c23 cm.$a92 p. ;",
        "650 #0 $aSalt$xHistory.$zNorway",
        "830 #0 $vv. 2.$pRoads ;$aTrade studies.",
    )
    assert shuffled == described(
        "100 1# $aReed, A. B.$q(Ann Beth),$d1901-1980.",
        "245 14 $aThe salt road$h[electronic resource] :$ba history /$cby Ann Reed.",
        "260 ## $aOslo ;$aLeeds :$bFell Press,$c2003.",
        "300 ## $a92 p. ;$c23 cm.",
        "650 #0 $aSalt$zNorway$xHistory.",
        "830 #0 $aTrade studies.$pRoads ;$vv. 2.",
    )
    assert shuffled.author.heading == "Reed, A. B. (Ann Beth), 1901-1980"


def test_one_slip_leaves_the_other_fields_alone():
    found = described("100 1# $aReed, Ann,$d1901-1980$c(Spirit)", "245 10 $ba history /$aSalt :")
    assert (found.title, found.author.heading) == ("Salt : a history", "Reed, Ann, 1901-1980 (Spirit)")


def test_marmots_export(corpus):
    raws = read_paths([corpus / "marc" / "pika-marmot-exported-marcs.mrc"])
    found = [describe(raw.serialisation, raw.data, ReadingSettings()) for raw in raws]
    names = [name.heading for each in found for name in (each.author, *each.contributors) if name]
    assert "Morgan, Dale L. (Dale Lowell), 1914-1971" in names
    assert not [name for name in names if name[0].isdigit() or name[0] == "("]
    assert not [each.title for each in found if each.title[0].islower()]


@pytest.mark.parametrize(
    ("text", "title", "filing"),
    [
        ("<<The>> salt road", "The salt road", "salt road"),
        ("<<Sir >>Gawain", "Sir Gawain", "Gawain"),
        ("<<L'>>étranger", "L'étranger", "étranger"),
        ("\x98Ein \x9cSommer", "Ein Sommer", "Sommer"),
        ("\x88Þá\x89 var", "Þá var", "var"),
        ("<<The>>", "The", "The"),
        ("Shifts: a << b", "Shifts: a << b", "Shifts: a << b"),
    ],
)
def test_non_filing_marks(text, title, filing):
    found = from_file(fixed(language="und"), f"245 10 $a{text}")
    assert (found.title, found.filing_title) == (title, filing)


def test_marks_go_from_names_and_series():
    found = described("100 1# $aKleist, Heinrich <<von>>", "245 10 $aBriefe", "490 0# $a<<Die>> Reihe")
    assert (found.author.heading, found.series) == ("Kleist, Heinrich von", (Series("Die Reihe"),))


@pytest.mark.parametrize(
    ("language", "title", "filing"),
    [
        ("ger", "Der Prozess", "Prozess"),
        ("fre", "L'île", "île"),
        ("spa", "La casa", "casa"),
        ("spa", "Los Angeles de noche", "Los Angeles de noche"),
        ("eng", "Die trying", "Die trying"),
    ],
)
def test_the_article_of_the_records_language_needs_no_indicator(language, title, filing):
    assert described(fixed(language=language), f"245 10 $a{title}").filing_title == filing


@pytest.mark.parametrize(
    ("text", "title"),
    [("A{u2014}B", "A—B"), ("Cafe{u0301}", "Café"), ("{uD83D}{uDE00}!", "😀!"), ("A{u001F}{up}", "A{up}")],
)
def test_characters_written_as_code_points(text, title):
    assert from_file(f"245 10 $a{text}").title == title


def test_cancelled_numbers_are_kept_apart():
    found = described("020 ## $z9780306406157", "020 ## $a9781861972712", "245 10 $aSalt")
    assert found.identifiers == (Identifier("isbn", "9781861972712"), Identifier(CANCELLED, "9780306406157"))
