"""Which records are one work, and which are not."""

from itertools import count

import pytest

from indexing.grouping.authors import author_key
from indexing.grouping.titles import LONGEST, title_key
from tests.indexing.schemas.described import described, fixed

OKAFOR = "100 1  $aOkafor, Ada,$d1950-"
TRUST = "110 2  $aPort Trust."
GOVERNMENT = fixed(p28="f")
NUMBERS = count()


def key(title, *lines, kind="am"):
    """Each call is another record. The title is the 245 from its $a on."""
    coded = () if any(line.startswith("008") for line in lines) else (fixed(),)
    return described(*coded, f"245 10 $a{title}", *lines, kind=kind, number=f"b{next(NUMBERS)}").grouping.key


@pytest.mark.parametrize(
    "title",
    [
        "Salt and stone.",
        "SALT & STONE /$cAda Okafor.",
        "Salt and stone :$ba novel",
        "Salt and stone : a novel",
        "Salt and stone :$ba Harbour Point mystery",
        "Salt and stone :$bHarbour Point series book 3",
        "Salt and stone :$band other stories",
        "Salt and stone$h[electronic resource] :$ba memoir",
        "Salt and stone [book club kit]",
        "[Large print] The salt and stone",
        "Salt and stone (Unabridged)",
        "Salt and stone :$b2nd edition",
        "Salt and stone, revised ed.",
        "Sält and stône",
        "[Salt and stone]",
        "Salt and stone =$bSel et pierre",
        "Salt and stone;$btranslated from the Igbo by Tor Vik.",
        "Salt and stone / by Ada Okafor.",
    ],
)
def test_forms_of_a_title_join(title):
    assert key(title, OKAFOR) == key("The salt and stone", OKAFOR)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Harbour.$nSeason 10", "Harbour :$bthe complete tenth season"),
        ("Harbour.$nVol. 2", "Harbour.$nVolume two"),
        ("Harbour.$nPart II", "Harbour.$npt. 2"),
        ("The 5th tide", "Fifth tide"),
        ("Ada's boat", "Adas boat"),
    ],
)
def test_spellings_of_a_number_or_possessive_join(one, other):
    assert key(one, OKAFOR) == key(other, OKAFOR)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Selected poems", "Selected stories"),
        ("Harbour.$nVolume 1", "Harbour.$nVolume 2"),
        ("Harbour.$pEbb", "Harbour.$pFlood"),
        ("Harbour.$nSeason 1", "Harbour.$nSeason 10"),
        ("Harbour [v. 1]", "Harbour [v. 2]"),
        ("Harbour :$bHarbour series book 1", "Harbour :$bHarbour series book 2"),
        ("Harbour :$ba novel, book 1", "Harbour :$ba novel, book 2"),
        ("Harbour :$bthe early years", "Harbour :$bthe war years"),
        ("Harbour =$bLe port, 1870", "Harbour =$bLe port, 1871"),
        ("[Salt Forest], 1994", "[Stone Forest], 1994"),
        ("Papers,$f1900-1910", "Papers,$f1911-1920"),
        ("Learning C++", "Learning C#"),
        ("Learning C", "Learning C#"),
    ],
)
def test_other_titles_stay_apart(one, other):
    assert key(one, OKAFOR) != key(other, OKAFOR)


def test_long_titles_differ_by_their_ends():
    one, other = (title_key("tide " * 100 + year) for year in ("1901", "1902"))
    assert one != other
    assert len(one) <= LONGEST


@pytest.mark.parametrize(
    ("name", "personal"),
    [
        ("Okafor, Ada, 1950-", True),
        ("Okafor, Ada (Adaeze), author.", True),
        ("Ada Ọkafor", True),
        ("edited by Ada Okafor ... [et al.]", False),
    ],
)
def test_forms_of_a_name_join(name, personal):
    assert author_key(name, personal) == "ada okafor"


def test_author_language_category_and_young_readers_each_make_another_work():
    keys = [
        key("Harbour", OKAFOR),
        key("Harbour", "100 1  $aVik, Tor"),
        key("Harbour", OKAFOR, fixed(language="fre")),
        key("Harbour", OKAFOR, "250    $aYoung readers edition."),
        key("Harbour", OKAFOR, "538    $aDVD.", kind="gm"),
        key("Harbour", OKAFOR, kind="jm"),
    ]
    assert len(set(keys)) == len(keys)


def test_formats_and_editions_of_a_book_join():
    keys = {
        key("Harbour", OKAFOR, "490 0  $aTern classics ;$v12"),
        key("Harbour", OKAFOR, fixed("s2019"), "250    $aLarge print edition."),
        key("Harbour", OKAFOR, "300    $a1 online resource"),
        key("Harbour", OKAFOR, "300    $a8 audio discs", kind="im"),
        key("Harbour", OKAFOR, fixed(language="   ")),
    }
    assert len(keys) == 1


@pytest.mark.parametrize(
    "narrator",
    [
        ["700 1  $aVik, Tor,$enarrator."],
        ["700 1  $aVik, Tor.$4nrt"],
        ["700 1  $aVik, Tor.", "511 0  $aRead by Tor Vik."],
    ],
)
def test_a_narrator_does_not_stand_in_for_the_author(narrator):
    editor = "700 1  $aOkafor, Ada,$eeditor."
    assert key("Harbour", *narrator, editor, kind="im") == key("Harbour", editor)


@pytest.mark.parametrize(
    ("title", "lines"),
    [
        ("", [OKAFOR]),
        ("...", [OKAFOR]),
        ("[Untitled]", [OKAFOR]),
        ("[No title]", []),
        ("Annual report", []),
        ("Annual report 1998", ["260    $bTern Books"]),
        ("Poems", ["700 1  $aVik, Tor,$eeditor."]),
    ],
)
def test_a_record_that_says_too_little_stands_alone(title, lines):
    assert key(title, *lines) != key(title, *lines)


def test_a_record_that_stands_alone_keeps_its_key():
    assert described("245 10 $aAnnual report").grouping == described("245 10 $aAnnual report.").grouping


def test_one_bodys_reports_join_only_within_a_year():
    assert key("Annual report", TRUST) == key("Annual report", TRUST)
    assert key("Annual report", TRUST) != key("Annual report", TRUST, fixed("s2002"))


@pytest.mark.parametrize(
    ("title", "line"),
    [
        ("Harbour", "490 0  $aHarbour ;$vv. {}"),
        ("Harbour", "830  0 $aHarbour (Series) ;$v{}."),
        ("Harbour", "490 0  $aThe harbour series ;$vbook {}"),
        ("Harbour", "250    $aVolume {}."),
        ("The works of Ada Okafor", "490 0  $aTern classics ;$v{}"),
    ],
)
def test_volumes_numbered_outside_the_title_stay_apart(title, line):
    assert key(title, OKAFOR, line.format(1)) == key(title, OKAFOR, line.format(1))
    assert key(title, OKAFOR, line.format(1)) != key(title, OKAFOR, line.format(2))


def test_a_volume_is_the_same_wherever_it_is_stated():
    assert key("Harbour.$nVol. 3", OKAFOR) == key("Harbour", OKAFOR, "490 0  $aHarbour ;$v#03")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (["651  0 $aMontana$vMaps."], ["651  0 $aIdaho$vMaps."]),
        (
            ["651  0 $aIdaho", "034 1  $dW1150000$fN0450000"],
            ["651  0 $aIdaho", "034 1  $dW1140000$fN0450000"],
        ),
        (["651  0 $aIdaho", "505 0  $aC 7. Salt Lake"], ["651  0 $aIdaho", "505 0  $aD 6. Stone Peak"]),
        ([fixed("m20009999"), "246 30 $aSalt quadrangle"], [fixed("m20009999"), "246 30 $aStone quadrangle"]),
    ],
)
def test_maps_of_different_places_stay_apart(one, other):
    assert key("Forest quadrangles", TRUST, *one, kind="em") != key(
        "Forest quadrangles", TRUST, *other, kind="em"
    )


def test_maps_of_one_area_join_whatever_their_headings():
    lines = ("Forest quadrangles", TRUST, "034 1  $dW1150000$fN0450000")
    assert key(*lines, "651  0 $aIdaho", kind="em") == key(*lines, "651  0 $aSalt Forest", kind="em")


@pytest.mark.parametrize(
    ("title", "one", "other"),
    [
        ("Tide gauge calibration", "490 0  $aTechnical note ;$v881-2", "490 0  $aTechnical note ;$v881-3"),
        ("Tide gauge calibration", "086 0  $aC 13.2:T 43", "086 0  $aC 13.2:T 43/supp.1"),
        ("Montana", "490 0  $aCensus of housing ;$v28", "490 0  $aCensus of farms ;$v28"),
    ],
)
def test_government_reports_under_one_title_stay_apart(title, one, other):
    assert key(title, GOVERNMENT, TRUST, one) != key(title, GOVERNMENT, TRUST, other)


def test_a_long_title_is_one_report_unless_a_person_reuses_it():
    title = "Evaluation of the qualities of concrete for piers, locks and harbour walls"
    first, second = "490 0  $aTechnical note ;$v1", "490 0  $aTechnical note ;$v2"
    assert key(title, GOVERNMENT, TRUST, first) == key(title, GOVERNMENT, TRUST)
    assert key(title, GOVERNMENT, OKAFOR, first) != key(title, GOVERNMENT, OKAFOR, second)


def test_a_government_report_joins_its_scan():
    lines = ("Tide gauge calibration", GOVERNMENT, TRUST)
    assert key(*lines, "490 0  $aTechnical note ;$vno. 85-04") == key(*lines, "830  0 $aNote (U.S.) ;$v85-4.")


def test_serials_are_told_apart_by_place_but_not_by_carrier():
    hull, online, leeds = (
        key("Harbour times", TRUST, f"130 0  $aHarbour times ({qualifier})", kind="as")
        for qualifier in ("Hull", "Hull : Online", "Leeds")
    )
    assert hull == online != leeds
