"""The order of the steps, the guards and the adjustments. A row is: format, leader/06-07, fields."""

import pytest

from indexing.formats import grouping_category, is_online_format, is_online_record

PAGES = "300    $a212 pages ;$c24 cm"
DISC = "300    $a1 audio disc"
VIDEODISC = "300    $a1 videodisc"

STEPS = [
    ("DVD", "gm", "007 vf cbahou", "538    $aDVD."),
    ("VideoCassette", "gm", "007 vf cbahou", "338    $avideodisc"),
    ("VideoDisc", "gm", "007 cr", "338    $avideodisc"),
    ("MusicCD", "jm", "338    $aaudio disc"),
    ("Kit", "om", VIDEODISC),
    ("PhysicalObject", "rm", "538    $aPlays DVDs."),
    ("PhysicalObject", "rm", "007 ou"),
    ("Microfilm", "as", "245 00 $aDie Stimme$h[microform]", "300    $av."),
    ("Microfilm", "am", "300    $a3 microfiches"),
    ("Map", "em", "007 aj canzn", "245 00 $aQuadrangle$h[microform]"),
    ("Slide", "gm", "300    $a2 slides"),
    ("Filmstrip", "gm", "300    $a1 filmstrip (43 fr.)"),
    ("Book", "am", "300    $a40 p. (12 slides)"),
    ("SoundRecording", "  ", "245 00 $aStranger$h[sound recording]"),
    ("Video", "am", "245 00 $aHunger$h[videorecording]"),
    ("MusicRecording", "jm", "245 00 $aSongs$h[sound recording]"),
]

GUARDS = [
    ("DVD", "gm", "538    $aDVD; will not play on Blu-ray players."),
    ("DVD", "gm", "538    $aCannot be played as Blu-ray. DVD, region 1."),
    ("DVD", "gm", "538    $aDVD. Blu-ray version also available."),
    ("Book", "am", "500    $aBoard book edition also published."),
    ("Book", "am", "500    $aOriginally a board book."),
    ("Book", "am", "500    $aPreviously issued as a VOX book."),
    ("BoardBook", "am", "500    $aBoard book, not for loan."),
    ("XboxSeriesX", "mm", "538    $aXbox Series X, compatible with Xbox One saves."),
    ("PlayStation", "mm", "538    $aPlayStation disc, optimized for PS4, with upgrade to PS5."),
    ("Electronic", "mm", "538    $aNeeds PlayStation Network, PlayStation Plus or Xbox Live."),
    ("Book", "am", "250    $aXbox 360 edition", PAGES),
    ("Blu-ray", "gm", "538    $aFor a Blu-ray disc player or PlayStation 3."),
    ("Blu-ray", "gm", VIDEODISC, "538    $aBlu-ray; plays on PS3."),
    ("PlayStation4", "mm", "538    $aBlu-ray disc; PlayStation 4."),
    ("DVD", "gm", "538    $aDVD; extras need DirectX."),
    ("Book", "am", "650  0 $aGraphic novels$xHistory and criticism."),
    ("Book", "am", "650  0 $aLarge type books$vBibliography."),
    ("Book", "am", "650  0 $aBoard books$vCatalogs."),
    ("Book", "am", "655  7 $aGraphic novels$vFilm adaptations."),
    ("Book", "am", "650  0 $aCats$vComic books, strips, etc.$xHistory."),
    ("GraphicNovel", "am", "650  0 $aCats$xBehavior$vComic books, strips, etc."),
    ("SoundDisc", "im", DISC, "655  7 $aLarge type books.", "655  7 $aGraphic novels."),
    ("Map", "em", "008/23 d"),
    ("Journal", "as", "007 hd afb", "008/21 p", "300    $avolumes"),
    ("Microfilm", "as", "007 hd afb", "008/21 p a", "300    $avolumes"),
    ("Book", "am", "007 ss lunjlc", "300    $a243 p. +$e1 audiocassette"),
    ("SoundCassette", "im", "007 ss lunjlc", "300    $a1 recording +$e1 book (32 p.)"),
    ("MusicalScore", "cm", "007 sd fsngnn", "300    $a1 score (48 p.) +$e1 audio disc"),
]

ADJUSTMENTS = [
    ("PlayStation3", "mm", "500    $aWonderbook.", "753    $aPlayStation 3"),
    ("DVD", "gm", "300    $a1 DVD, 1 audio disc"),
    ("Book", "mm", PAGES),
    ("Book", "gm", "300    $a[32] p."),
    ("Book", "im", "300    $a4 unnumbered pages"),
    ("Book", "km", "007 ta"),
    ("Book", "km", "300    $a80 pgs"),
    ("Map", "em", PAGES),
    ("Manuscript", "tm", "007 ta"),
    ("Phonograph", "im", DISC, "007 sd bsmenn"),
    ("Phonograph", "jm", DISC, "344    $c33 1/3 rpm"),
    ("Phonograph", "jm", "300    $a1 disc.$b78rpm."),
    ("MusicRecording", "jm", "300    $a1 cylinder :$b160 rpm"),
    ("Blu-ray", "gm", VIDEODISC, "007 vd csaizq"),
    ("SoundDisc", "im", "007 sd fsngnn", "300    $a1 computer optical disc"),
    ("VideoDisc", "gm", "007 vd cvaizq", "300    $a1 DVD-ROM (72 min.)"),
    ("CDROM", "gm", "007 co cga", "300    $a1 DVD-ROM"),
    ("Blu-ray4KCombo", "gm", "250    $a4K Ultra HD combo"),
    ("Blu-ray4KCombo", "gm", "250    $aBlu-ray + 4K UHD"),
    ("Blu-ray4KCombo", "gm", "300    $a1 4K Ultra HD disc +$e1 Blu-ray"),
    ("4KUltraBlu-Ray", "gm", "250    $a4K Ultra HD Blu-ray + digital"),
    ("DVDBlu-rayCombo", "gm", "250    $aCombo pack", "347    $bBlu-ray"),
    ("VideoDisc", "gm", "250    $aCombo pack", VIDEODISC),
    ("MusicCassette", "jm", "245 00 $aSongs$h[sound recording cassette]"),
    ("MusicCDWithBluRay", "jm", DISC + "$e1 Blu-ray, 1 DVD"),
    ("MusicCDWithBluRay", "jm", "007 sd fsngnn", "538    $aBlu-ray."),
    ("MusicCDWithDVD", "jm", DISC + "$e1 videodisc"),
    ("MusicCDWithDVD", "jm", DISC, VIDEODISC),
    ("MusicCD", "jm", DISC + "$e1 book", "500    $aMP3."),
    ("BookWithDVDROM", "am", PAGES + "$e1 DVD-ROM", "538    $aCD-ROM drive."),
    ("BookWithDVDROM", "am", PAGES + "$e1 DVD-ROM", "538    $aDVD drive."),
    ("BookWithDVD", "am", PAGES + "$e1 DVD-ROM, 1 DVD", "538    $aDVD player."),
    ("BookWithCDROM", "am", "300    $a1 computer optical disc"),
    ("BookWithCDROM", "am", PAGES + "$e1 computer disc"),
    ("BookWithDVD", "am", PAGES + "$e1 videodisc"),
    ("BookWithDVD", "am", PAGES, "347    $bBlu-ray"),
    ("BookWithAudioCD", "am", PAGES + "$e2 audio discs"),
    ("BookWithAudioCD", "im", DISC + "$e1 book"),
    ("SoundDisc", "im", DISC + "$e1 e-book, 1 booklet"),
    ("BookWithAudioCD", "am", PAGES, DISC),
    ("MP3Disc", "im", DISC, "538    $aMP3 CD-ROM."),
    ("SoundDiscWithBluRay", "im", "007 sd zsngnn", "347    $aBlu-ray", "538    $aDVD"),
    ("SoundDiscWithDVD", "im", "007 sd fsngnn", "347    $bDVD video"),
    ("SoundDiscWithCDROM", "im", "007 sd fsngnn", "538    $aCD-ROM."),
    ("SoundDisc", "im", "007 sd zsngnn", "007 co cga"),
]

ACCESS = "538    $aMode of access: World Wide Web."
ELECTRONIC = "245 00 $aTrends$h[electronic resource]"
LINK = "856 40 $uhttps://example.org/"

ONLINE = [
    ("eBook", "am", "300    $a1 online resource (312 pages)", "250    $aLarge print"),
    ("eBook", "tm", "338    $aonline resource", "502    $aThesis"),
    ("eBook", "am", "008/23 s", "007 cr"),
    ("eBook", "am", "300    $a1 Online-Ressource"),
    ("eBook", "am", ELECTRONIC, ACCESS),
    ("eBook", "am", "008/23 s", PAGES, "533    $aElectronic reproduction."),
    ("eAudiobook", "im", "008/23 o"),
    ("eMusic", "jm", "008/23 o"),
    ("eVideo", "gm", "008/29 o", "538    $aDVD"),
    ("eVideo", "gm", "300    $a1 streaming video file"),
    ("eMagazine", "as", "008/23 o", "655  7 $aGraphic novels"),
    ("eComic", "am", "008/23 o", "655  7 $aGraphic novels"),
    ("WebContent", "ai", "008/23 o"),
    ("WebContent", "em", "008/29 o"),
    ("Video", "gm", "008/23 o"),
    ("Book", "am", "008/23 s"),
    ("Book", "am", "007 cr", ELECTRONIC, LINK),
    ("eBook", "am", "008/23 s", LINK),
    ("CDROM", "mm", "008/23 s", LINK, "338    $acomputer disc"),
    ("CDROM", "mm", "008/23 s", LINK, "538    $aCD-ROM drive."),
    ("eMagazine", "as", "007 cr", "008/23 |", LINK),
    ("WebContent", "mm", "007 cr", LINK),
    ("Serial", "as", "007 cr", "008/23 |"),
    ("Serial", "as", "007 cr", "008/23 |", LINK, "300    $avolumes"),
    ("Book", "am", "007 cr", PAGES, ACCESS),
    ("Book", "am", PAGES + "$e1 online resource"),
    ("CDROM", "mm", ELECTRONIC, ACCESS, "300    $a1 CD-ROM"),
]


@pytest.mark.parametrize("row", STEPS + GUARDS + ADJUSTMENTS + ONLINE, ids=" ".join)
def test_record_gets_its_format(decide, row):
    code, leader, *lines = row

    assert decide(*lines, leader=leader).code == code


@pytest.mark.parametrize("row", ONLINE, ids=" ".join)
def test_online_records_and_online_formats_agree(build, row):
    code, leader, *lines = row

    assert is_online_record(build(*lines, leader=leader)) == is_online_format(code)


def test_an_lp_is_grouped_by_what_is_on_it(decide):
    music, speech = (decide("007 sd bsmenn", leader=leader) for leader in ("jm", "im"))

    assert grouping_category(music.code, music.music, {}) == "music"
    assert grouping_category(speech.code, speech.music, {}) == "book"


def test_librarians_can_move_a_format_to_another_group():
    assert grouping_category("GraphicNovel", False, {}) == "comic"
    assert grouping_category("GraphicNovel", False, {"GraphicNovel": "book"}) == "book"
    assert grouping_category("Telescope", False, {}) == "book"
