"""Names, subjects, languages, traits and numbers: what facets are made of."""

import pytest

from indexing.records.description import ClassNumber, Identifier, Name
from indexing.schemas.marc.languages import UNKNOWN_LANGUAGE
from tests.indexing.schemas.described import causes, described, fixed


@pytest.mark.parametrize(
    ("tag", "spellings", "heading"),
    [
        ("100", ["$aOkafor, Ada N.", "$aOkafor, Ada N", "$aOkafor, Ada N.,$eauthor."], "Okafor, Ada N."),
        ("100", ["$aOkafor, Ada,$d1901-1980.", "$aOkafor, Ada$d1901- 1980"], "Okafor, Ada, 1901-1980"),
        ("100", ["$aOkafor, A.N.", "$aOkafor, A. N"], "Okafor, A. N."),
        ("100", ["$aOkafor, Ada. -", "$aOkafor, Ada.$tPoems."], "Okafor, Ada"),
        ("100", ["$aLivia,$d58 B.C.-29 A.D."], "Livia, 58 B.C.-29 A.D."),
        ("110", ["$aHarbour Films (Firm).", "$aHarbour Films (Firm)"], "Harbour Films (Firm)"),
        ("110", ["$aPort Trust.$bRegion X.", "$aPort Trust$bRegion X"], "Port Trust. Region X"),
        ("110", ["$aTern & Co.", "$aTern & Co"], "Tern & Co."),
        ("111", ["$aSalt Congress$n(3rd :$d1999 :$cHull)."], "Salt Congress (3rd : 1999 : Hull)"),
    ],
)
def test_spellings_of_a_name_are_one_heading(tag, spellings, heading):
    assert {described(f"{tag} 1  {each}").author.heading for each in spellings} == {heading}


def test_a_name_is_given_once_with_all_its_roles():
    found = described(
        "100 1  $aOkafor, Ada,$4aut",
        "700 1  $aOkafor, Ada,$eillus.",
        "700 1  $aVik, Tor,$ecomposer (expression)",
    )
    assert found.author == Name("Okafor, Ada", ("author", "illustrator"))
    assert found.contributors == (Name("Vik, Tor", ("composer",)),)


@pytest.mark.parametrize(
    ("spellings", "term"),
    [
        (["Beekeeping.", "Beekeeping", "beekeeping", "Beekeeping|", "Beekeeping.\\"], "Beekeeping"),
        (["Beekeeping.$a^A3369213", "-Beekeeping"], "Beekeeping"),
        (["Handbooks, manuals, etc.", "Handbooks, manuals, etc"], "Handbooks, manuals, etc."),
        (["Vitamin C.", "Vitamin C"], "Vitamin C"),
        (["To 55 B.C.", "To 55 B.C"], "To 55 B.C."),
        (['Tor\\Vik (Group): "A+B"'], 'Tor\\Vik (Group): "A+B"'),
        (["-40"], "-40"),
        (["{!x}"], "{!x}"),
    ],
)
def test_spellings_of_a_subject_are_one_term(spellings, term):
    assert {described(f"650  0 $a{each}").subjects for each in spellings} == {((term,),)}


def test_subdivisions_feed_genre_place_and_era():
    found = described(
        "650  0 $aBees$zNorway$xHistory$y20th century$vMaps.",
        "651  0 $aHull (England)--Guidebooks.",
        "600 10 $aOkafor, Ada.$tSalt.",
        "655  7 $aAtlases.$2lcgft",
        "655  4 $aElectronic books.",
    )
    assert found.subjects == (
        ("Bees", "Norway", "History", "20th century", "Maps"),
        ("Hull (England)", "Guidebooks"),
        ("Okafor, Ada. Salt",),
    )
    assert found.genres == ("Maps", "Atlases")
    assert found.places == ("Norway", "Hull (England)")
    assert found.eras == ("20th century",)


@pytest.mark.parametrize(
    ("coded", "line", "languages"),
    [
        ("spa", "041 0  $aspapor", ("Spanish", "Portuguese")),
        ("   ", "041    $aspapor", ("Spanish", "Portuguese")),
        ("eng", "041 1  $aeng$hfin", ("English",)),
        ("eng", "041 1  $aengfin", ("English",)),
        ("eng", "041 0  $aeng$bfre$jger", ("English",)),
        ("mul", "041 0  $afre$ager", ("French", "German")),
        ("scc", "041 0  $aSRP", ("Serbian",)),
        ("zxx", "041 0  $gger", ()),
    ],
)
def test_languages(coded, line, languages):
    assert described(fixed(language=coded), line).languages == languages


def test_an_unknown_language_is_hidden_and_reported():
    found = described(fixed(language="xxx"), "245 10 $aSalt")
    assert (found.languages, causes(found)) == ((), [UNKNOWN_LANGUAGE])


@pytest.mark.parametrize(
    ("lines", "audience"),
    [
        ([fixed(p22="j")], "Children"),
        ([fixed(p22="j"), "655  7 $aYoung adult fiction."], "Teens"),
        ([fixed(), "650  0 $aBees$vJuvenile literature."], "Children"),
        ([fixed(), "521 1  $aAges 14 and up."], "Teens"),
        ([fixed(), "650  0 $aJuvenile delinquency."], ""),
        ([fixed(), "650  0 $aPrisons$xJuvenile offenders."], ""),
        ([fixed(p22="e")], "Adults"),
    ],
)
def test_audience(lines, audience):
    assert described(*lines).audience == audience


@pytest.mark.parametrize(
    ("lines", "fiction"),
    [
        ([fixed(p33="1")], True),
        ([fixed(p33="0")], False),
        ([fixed(p33="0"), "650  0 $aBees$vFiction."], True),
        ([fixed(p33="p")], None),
    ],
)
def test_fiction(lines, fiction):
    assert described(*lines).fiction is fiction


@pytest.mark.parametrize(("extent", "illustrated"), [("$a90 p. :$bcol. ill.", True), ("$a90 p.", False)])
def test_illustrated(extent, illustrated):
    assert described(f"300    {extent}").illustrated is illustrated


def test_identifiers_have_one_spelling():
    found = described(
        "010    $a   85-2 //r86",
        "020    $a0-306-40615-2 (pbk.)",
        "020    $a9780306406157",
        "022    $a2049-3630",
        "024 2  $aM230671187",
        "035    $a(OCoLC)ocm00012345",
    )
    assert set(found.identifiers) == {
        Identifier("isbn", "9780306406157"),
        Identifier("issn", "20493630"),
        Identifier("lccn", "85000002"),
        Identifier("oclc", "12345"),
        Identifier("ismn", "9790230671187"),
    }


def test_class_numbers_leave_out_shelf_marks():
    found = described(
        "050 00 $aQA76.73$b.P98",
        "050 00 $aMLCS 83/1234",
        "082 04 $a635/.04",
        "082 04 $a[Fic]",
        "084    $aST 250$2rvk",
    )
    assert found.class_numbers == (
        ClassNumber("lcc", "QA76.73"),
        ClassNumber("dewey", "635.04"),
        ClassNumber("rvk", "ST 250"),
    )
