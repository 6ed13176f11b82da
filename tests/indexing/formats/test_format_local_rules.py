import pytest

from admin_config.shipped.rules import READY_MADE_RULES
from admin_config.snapshot.reading import RANK_FIRST, RANK_LAST, RANK_USUAL, LocalRule, ReadingSettings
from indexing.schemas import describe_marc
from tests.records import marc

NOTE = "590    $aStory sack."
DVD = "538    $aDVD."
ONLINE = "300    $a1 online resource"


def rule(code="StorySack", rank=RANK_FIRST, **changes):
    values = {"name": f"Sacks are {code}", "tags": ("590",), "phrases": ("story sack",)} | changes
    return LocalRule(format=code, rank=rank, **values)


@pytest.mark.parametrize(
    ("code", "rank", "leader", "other", "expected"),
    [
        ("StorySack", RANK_FIRST, "im", "500    $aWonderbook", "StorySack"),
        ("StorySack", RANK_FIRST, "am", ONLINE, "StorySack"),
        ("SoundDisc", RANK_FIRST, "jm", DVD, "SoundDisc"),
        ("Kit", RANK_USUAL, "gm", DVD, "Kit"),
        ("Kit", RANK_USUAL, "im", "538    $aPlayaway", "Playaway"),
        ("Kit", RANK_USUAL, "am", ONLINE, "eBook"),
        ("eAudiobook", RANK_USUAL, "am", ONLINE, "eAudiobook"),
        ("SoundDisc", RANK_USUAL, "jm", "245 00 $aSongs", "MusicCD"),
        ("StorySack", RANK_USUAL, "gm", DVD, "DVD"),
        ("StorySack", RANK_USUAL, "gm", "007 vd", "StorySack"),
        ("StorySack", "DVD", "gm", DVD, "StorySack"),
        ("StorySack", "DVD", "gm", "538    $aBlu-ray", "Blu-ray"),
        ("StorySack", "MusicCD", "jm", "300    $a1 audio disc", "StorySack"),
        ("StorySack", "eBook", "am", ONLINE, "StorySack"),
        ("StorySack", RANK_LAST, "am", "300    $a32 pages", "StorySack"),
        ("StorySack", RANK_LAST, "om", "245 00 $aBears", "StorySack"),
        ("StorySack", RANK_LAST, "gm", "007 vd", "VideoDisc"),
        ("StorySack", RANK_LAST, "gm", DVD, "DVD"),
        ("StorySack", RANK_LAST, "am", ONLINE, "eBook"),
    ],
)
def test_rank_places_the_rule_and_the_loser_is_recorded(decide, code, rank, leader, other, expected):
    decision = decide(NOTE, other, leader=leader, rules=[rule(code, rank)])

    assert decision.code == expected
    assert code in (decision.code, *(loser.code for loser in decision.losers))


def test_decision_names_the_rule_and_what_it_displaced(decide):
    decision = decide(NOTE, DVD, leader="gm", rules=[rule()])

    assert decision.rule == "Sacks are StorySack"
    assert [(each.place, each.matched) for each in decision.evidence] == [("590 $a", "Story sack")]
    assert [(loser.code, loser.reason) for loser in decision.losers] == [("DVD", "a local rule comes first")]


@pytest.mark.parametrize("rank", [RANK_FIRST, RANK_USUAL, RANK_LAST, "DVD"])
def test_of_two_rules_with_one_rank_the_earlier_wins(decide, rank):
    assert decide(NOTE, rules=[rule("Zebra", rank), rule("Aardvark", rank)]).code == "Zebra"


def test_rule_reads_only_its_subfields(decide):
    assert decide(NOTE, rules=[rule(subfields="b")]).code == "Book"
    assert decide(NOTE, rules=[rule(subfields="ab")]).code == "StorySack"


def test_rule_can_read_a_control_field(decide):
    assert decide("003 SACKS", rules=[rule(tags=("003",), phrases=("sack",))]).code == "StorySack"


def test_rule_can_be_limited_to_some_formats(decide):
    rules = [rule(only_formats=("DVD",))]

    assert decide(NOTE, rules=rules).code == "Book"
    assert decide(NOTE, DVD, leader="gm", rules=rules).code == "StorySack"


@pytest.mark.parametrize(
    ("phrase", "text", "matches"),
    [
        ("story sack", "STORY-SACKS", True),
        ("story sack", "history sack", False),
        ("C++ (kit)", "A C++ (kit) box", True),
        (".*", "anything", False),
        ("", "anything", False),
        ("livre à toucher", "Livre À toucher", True),
        ("story sack", "Also available as a story sack", False),
    ],
)
def test_phrases_are_plain_words(decide, phrase, text, matches):
    decision = decide(f"500    $a{text}", rules=[rule(tags=("500",), phrases=(phrase,))])

    assert (decision.code == "StorySack") == matches


def test_a_rule_that_decides_settles_the_doubts(decide):
    lines = (NOTE, "007 vf", "300    $a1 videodisc")

    assert decide(*lines, leader="gm").doubts
    assert not decide(*lines, leader="gm", rules=[rule()]).doubts


READY_MADE = [
    ("LibraryOfThings", "rm", "655  7 $aLibrary of Things."),
    ("PlayawayBookpack", "im", "710 2  $aPlayaway Bookpack", "710 2  $aFindaway World"),
    ("YotoMusic", "jm", "538    $aFor use in Yoto player."),
    ("YotoStory", "im", "538    $aFor use in Yoto player."),
    ("BookClubKitLargePrint", "am", "245 00 $aEmma$h[book club kit]", "250    $aLarge print ed."),
    ("PlayStation2", "mm", "753    $aPlayStation 2"),
    ("Manga", "am", "655  7 $aManga.", "655  7 $aGraphic novels."),
    ("GraphicNovel", "am", "380    $aGraphic novel"),
    ("Comic", "as", "380    $aComics"),
    ("PopUpBook", "am", "655  7 $aPop-up books."),
    ("AdultLiteracyBook", "am", "650  0 $aReaders for new literates."),
    ("IllustratedEdition", "am", "250    $aIllustrated ed."),
    ("AudioCDWithBook", "im", "300    $a1 audio disc +$e1 book"),
    ("DVDBlu-rayCombo", "gm", "250    $aBlu-ray + DVD", "300    $a2 videodiscs"),
    ("DVDBlu-rayCombo", "gm", "300    $a1 Blu-ray +$e1 DVD"),
    ("Kit", "am", "300    $a1 kit"),
    ("CDROM", "am", "300    $a1 CD-ROM"),
    ("Atlas", "em", "300    $a1 atlas (96 p.)"),
    ("eBook", "am", "245 00 $aEmma$h[ebook]"),
    ("eAudiobook", "im", "245 00 $aEmma$h[eAudio]"),
    ("eMusic", "jm", "245 00 $aEmma$h[eMusic]"),
    ("eVideo", "gm", "245 00 $aEmma$h[eVideo]"),
    ("eMagazine", "as", "245 00 $aEmma$h[eJournal]"),
    ("Journal", "as", "245 00 $aEmma$h[periodical]"),
]


@pytest.mark.parametrize(("ready_made", "row"), list(zip(READY_MADE_RULES, READY_MADE, strict=True)))
def test_ready_made_rule_works_alone_and_among_the_others(decide, ready_made, row):
    code, leader, *lines = row

    assert decide(*lines, leader=leader).code != code
    for rules in ([ready_made], READY_MADE_RULES):
        decision = decide(*lines, leader=leader, rules=rules)
        assert (decision.code, decision.rule) == (code, ready_made.name)


@pytest.mark.parametrize(
    ("tag", "holds"),
    [
        ("6XX", True),
        ("6xx", True),
        ("65X", True),
        ("X55", True),
        ("XXX", True),
        ("5XX", False),
        ("60X", False),
    ],
)
def test_an_x_in_a_tag_is_any_digit(tag, holds):
    settings = ReadingSettings(local_rules=(rule(tags=(tag,)),))
    found = describe_marc(marc("001 1", "245 00 $aBears", "655 #7 $aStory sack."), settings)
    assert (found.format.code == "StorySack") is holds
