"""Titles, series, imprints and the original script, as a patron sees them."""

import pytest

from indexing.records.description import Name, Series
from indexing.text.folding import filing_key
from tests.indexing.schemas.described import described, fixed


@pytest.mark.parametrize(
    ("subfields", "title"),
    [
        ("$aSalt :$ba history /$cAda Okafor.", "Salt : a history"),
        ("$aSalt$ba history$cAda Okafor", "Salt : a history"),
        ("$aSalt$h[sound recording] :$ba history.", "Salt : a history"),
        ("$aSalt [large print] /", "Salt"),
        ("$aSalt.$nVolume 2,$pThe mines.", "Salt. Volume 2, The mines"),
        ("$aMade in the U.S.A.", "Made in the U.S.A."),
        ("$aAnd then...", "And then..."),
        ("$aSalt County, Tex.,:$b[with a list /$cby Ada Okafor].", "Salt County, Tex. : [with a list]"),
        ("$aSalt: :$ba history", "Salt : a history"),
        ("$a[Salt papers].]", "[Salt papers]"),
        ("$aSalt / edited by Ada Okafor.", "Salt"),
        ("$aEither / or", "Either / or"),
    ],
)
def test_title(subfields, title):
    assert described(f"245 10 {subfields}").title == title


def test_the_parts_of_a_title_statement():
    found = described(fixed(), "245 14 $aThe mines.$nPart 2 :$ba history / by Ada Okafor.")
    assert found.short_title == "The mines. Part 2"
    assert found.filing_title == "mines. Part 2 : a history"
    assert found.responsibility == "by Ada Okafor"


@pytest.mark.parametrize(
    ("language", "indicator", "title", "filed"),
    [
        ("eng", 4, "Rye", "Rye"),
        ("eng", 4, "Rye and barley", "Rye and barley"),
        ("eng", 4, "The rye", "rye"),
        ("eng", 0, "The rye", "rye"),
        ("eng", 3, "The rye", "rye"),
        ("eng", 0, "A is for apple", "A is for apple"),
        ("eng", 0, "Die trying", "Die trying"),
        ("ger", 4, "Die Welle", "Welle"),
        ("fre", 2, "L'été", "été"),
    ],
)
def test_non_filing_characters_are_skipped_only_where_they_are_an_article(language, indicator, title, filed):
    assert described(fixed(language=language), f"245 1{indicator} $a{title}").filing_title == filed


def test_titles_file_without_their_marks_and_accents():
    titles = ["...And so", "[Bees]", "Étude", '"Zinc"']
    keys = [filing_key(described(f"245 10 $a{title}").filing_title) for title in titles]
    assert keys == ["and so", "bees", "etude", "zinc"]


@pytest.mark.parametrize(
    ("lines", "series"),
    [
        (["490 1  $aHarbour tales ;$v3", "830  0 $aHarbour stories ;$v3."], Series("Harbour stories", "3")),
        (["490 1  $aHarbour tales ;$v3", "830  0 $aHarbour stories."], Series("Harbour stories", "3")),
        (["490 0  $aHarbour tales ; no. 3"], Series("Harbour tales", "no. 3")),
        (["490 0  $a[Harbour tales]"], Series("Harbour tales")),
        (["490 0  $aHarbour tales = Contes du port$v3"], Series("Harbour tales", "3")),
        (["490 0  $aHarbour tales ;$v3 =$aContes du port ;$v3"], Series("Harbour tales", "3")),
        (["800 1  $aOkafor, Ada.$tHarbour tales ;$vbk. 3."], Series("Harbour tales", "bk. 3", "Okafor, Ada")),
        (["810 2  $aPort Trust.$tReport ;$v12."], Series("Report (Port Trust)", "12")),
    ],
)
def test_series(lines, series):
    assert described(*lines).series == (series,)


@pytest.mark.parametrize(
    ("lines", "place", "publisher"),
    [
        (["264  3 $aLeeds :$bPrintworks", "264  1 $a[Hull] :$bTern Books,$c2001."], "Hull", "Tern Books"),
        (["260    $a[S.l. :$bs.n.],$c1901."], "", ""),
        (["264  1 $aHull :$b[publisher not identified]"], "Hull", ""),
        (["264    $aHull: Tern & Co., [1895]"], "Hull", "Tern & Co."),
        (["260    $a-- Chicago, Ill. :$bTern"], "Chicago, Ill.", "Tern"),
        (["110 2  $aHarbour Survey (U.S.)", "260    $aHull :$bThe Survey,"], "Hull", "Harbour Survey (U.S.)"),
    ],
)
def test_imprint(lines, place, publisher):
    found = described(*lines)
    assert (found.publication_place, found.publisher) == (place, publisher)


def test_an_abbreviation_keeps_its_stop_in_edition_and_extent():
    found = described("250    $a2. Aufl.", "300    $a1 disc ;$c4 3/4 in.")
    assert (found.edition, found.extent) == ("2. Aufl.", "1 disc ; 4 3/4 in.")


def test_linked_880s_give_the_original_script():
    found = described(
        "100 1  $6880-01$aLin, Hai.",
        "245 10 $6880-02$aHai feng /",
        "880 1  $6100-01$a林海.",
        "880 10 $6245-02$a海风 /",
        "880    $6260-00$a北京",
    )
    assert (found.title, found.original_script_title) == ("Hai feng", "海风")
    assert found.author == Name("Lin, Hai", original_script="林海")
    assert found.original_script_text == ("北京",)


def test_a_title_that_is_only_in_an_880_is_the_title():
    found = described("880 10 $6245-00/(2/r$aספר המלח\u200f /")
    assert (found.title, found.original_script_title, found.warnings) == ("ספר המלח", "", ())


def test_contents_are_split_into_entries():
    assert described("505 0  $aEbb -- Flood -- Slack.").contents == ("Ebb", "Flood", "Slack")
    assert described("505 00 $tEbb /$rA. Okafor$tFlood").contents == ("Ebb / A. Okafor", "Flood")
