"""Doubts and explanations."""

import pytest

from admin_config.shipped.formats import FORMATS_BY_CODE
from indexing.formats import explain_decision
from indexing.formats.doubts import CONFLICT_007, CONFLICT_338, CONFLICT_LEADER, CONFLICT_ONLINE, NO_EVIDENCE

DOUBTED = [
    (CONFLICT_007, "gm", "007 vd cvaizq", "300    $a1 videocassette"),
    (CONFLICT_007, "im", "007 ss lunjlc", "300    $a2 audio discs"),
    (CONFLICT_007, "gm", "007 vf cbahou", "338    $avideodisc"),
    (CONFLICT_007, "gm", "007 vf cbahou", "538    $aDVD."),
    (CONFLICT_007, "am", "007 vd cvaizq", "300    $a212 pages"),
    (CONFLICT_007, "gm", "007 vd cvaizq", "300    $a1 videodisc", "538    $aBlu-ray."),
    (CONFLICT_007, "gm", "007 vd cgaizq", "300    $a1 videodisc ;$c4 3/4 in."),
    (CONFLICT_007, "jm", "007 sd fsngnn", "300    $a1 sound disc :$b33 1/3 rpm"),
    (CONFLICT_007, "jm", "007 sd bsmenn", "300    $a1 audio disc :$bdigital ;$c4 3/4 in."),
    (CONFLICT_007, "im", "007 sd bsmenn", "300    $a3 sound discs ;$c12 cm"),
    (CONFLICT_338, "gm", "300    $a1 videodisc", "338    $avideocassette"),
    (CONFLICT_LEADER, "am", "300    $a1 sound disc"),
    (CONFLICT_LEADER, "gm", "300    $a212 pages"),
    (CONFLICT_ONLINE, "am", "008/23 o", "300    $a12 pages ;$c24 cm", "338    $avolume"),
    (CONFLICT_ONLINE, "mm", "007 cr", "300    $a1 CD-ROM", "338    $aonline resource"),
    (NO_EVIDENCE, "aa", "008/23 r"),
    (NO_EVIDENCE, "  ", "300    $a1 thing"),
    (NO_EVIDENCE, "am", "245 00 $aOn order"),
    (NO_EVIDENCE, "am", "245 00 $aSult$hlydopptak", "300    $a5 lydkassetter"),
    (CONFLICT_LEADER, "am", "300    $a1 CD-ROM (40 pages)"),
]

SOUND = [
    ("am", "300    $a212 pages", "338    $avolume"),
    ("am", "008/23 r"),
    ("am", "008/23 r", "245 00 $aCandide$h[Texte imprimé]"),
    ("am", "300    $a212 pages +$e1 CD-ROM"),
    ("am", "300    $a212 pages", "300    $a1 CD-ROM"),
    ("aa", "300    $ap. 397-413"),
    ("  ", "300    $a[32] p."),
    ("am", "007 cr", "300    $a212 pages"),
    ("am", "007 sd fsngnn", "300    $a32 pages +$e1 audio disc", "338    $aaudio disc"),
    ("am", "007 he bmb", "008/23 b", "300    $a77 pages", "338    $amicrofiche"),
    ("em", "007 aj canzn", "300    $a1 CD-ROM"),
    ("gm", "007 vd csaizq", "007 vd cvaizq", "300    $a2 videodiscs", "538    $aBlu-ray."),
    ("jm", "300    $a2 v. :$b8 sound discs"),
    ("jm", "007 sd bsmenn", "300    $a1 sound disc :$b33 1/3 rpm, digital recording ;$c12 in."),
    ("jm", "007 sd bsmenn", "300    $a1 sound disc +$e1 compact disc (4 3/4 in.)"),
    ("mm", "007 co cga", "300    $a1 Blu-ray disc", "753    $aPlayStation 4"),
    ("om", "007 vf cbahou", "300    $a3 v."),
    ("am", "008/23 o", "300    $a3 microfiches", "533    $aElectronic reproduction."),
    ("am", "007 cr", "008/23 s", "300    $a26 p. ;$c28 cm"),
    ("am", "008/23 o", "300    $a16 pages :$bdigital, PDF file"),
]


@pytest.mark.parametrize("row", DOUBTED, ids=lambda row: " ".join(row[1:]))
def test_record_is_doubted(decide, row):
    cause, leader, *lines = row

    assert [doubt.cause for doubt in decide(*lines, leader=leader).doubts] == [cause]


@pytest.mark.parametrize("row", SOUND, ids=" ".join)
def test_sound_cataloguing_is_not_doubted(decide, row):
    leader, *lines = row

    assert decide(*lines, leader=leader).doubts == ()


def test_doubt_quotes_both_sides(decide):
    (doubt,) = decide("007 vd cvaizq", "300    $a1 videocassette (99 min.)", leader="gm").doubts

    assert doubt.detail == "The 007 begins “vd” (videodisc), but the 300 says “videocassette”."


def explain(decision):
    return explain_decision(decision, lambda code: FORMATS_BY_CODE[code].label)


def test_explanation_gives_the_winner_its_evidence_and_every_loser(decide):
    decision = decide("007 vf cbahou", "300    $a1 videodisc :", "538    $aDVD; not Blu-ray.", leader="gm")

    assert explain(decision) == [
        "The format is DVD. Rule: 538 says “DVD”.",
        "538 $a has “DVD” in “DVD; not Blu-ray”.",
        "VHS lost because the 007 counts only when no other field names a format: 007/00-01 is “vf”.",
        "DVD (VideoDisc) lost because it ranks lower: 300 $a has “videodisc” in “1 videodisc”.",
        "Blu-ray lost because the note is speaking of another edition, or of what the item is not: "
        "538 $a has “Blu-ray” in “DVD; not Blu-ray”.",
    ]


def test_combination_keeps_the_evidence_for_both_parts(decide):
    decision = decide("300    $a32 pages +$e1 audio disc")

    assert [each.matched for each in decision.evidence] == ["m", "32 pages", "audio disc"]


def test_explanation_mentions_music_only_when_it_moves_the_category(decide):
    assert "listed under Music" in explain(decide("007 sd bsmenn", leader="jm"))[-1]
    assert "listed under Music" not in explain(decide("007 sd fsngnn", leader="jm"))[-1]
