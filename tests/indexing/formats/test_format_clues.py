"""Each clue on its own. The expectations are written out, so that a slip in the rule tables shows."""

from itertools import pairwise

import pytest

SYSTEM = "250a 538a 753a"
SUBJECT = "650a 655a"
PUBLISHER = "260b 264b"
EXTENT = "300a 300b 300c 300f"

# In order of precedence.
PHRASES = [
    ("WonderBook", f"500a 250a {EXTENT}", "Wonderbook|WonderBooks"),
    ("PlayawayLaunchpad", "500a 710a", "Playaway Launchpad"),
    ("PlayawayView", f"710a 245h {PUBLISHER} 500a 538a {SUBJECT}", "Playaway View"),
    ("Playaway", f"{PUBLISHER} 538a {SUBJECT} 245h", "Playaway"),
    ("Playaway", "710a", "Playaway Digital Audio|Findaway World, LLC"),
    ("VoxBook", f"{EXTENT} 500a", "VOX book|Vox Books"),
    ("GoReader", f"250a {PUBLISHER}", "Go Reader"),
    ("BookClubKit", "245a 245h 245k 250a", "[book club kit]|Bookclub kit"),
    ("ArchivalMaterials", "590a", "Archival materials"),
    ("Thesis", "502a", "Thesis (Ph. D.)--Yale|Author's Thesis (MA)"),
    ("Thesis", "502b", "M.Sc."),
    ("Braille", f"245h {EXTENT}", "braille"),
    ("SeedPacket", "690a", "Seed packets|Seed library"),
    ("VerticalFile", "500a 538a", "Vertical file"),
    ("XboxOne", SYSTEM, "Xbox One|Xbox One X"),
    ("XboxSeriesX", SYSTEM, "Xbox Series X|Xbox Series X/S"),
    ("Kinect", SYSTEM, "Kinect sensor"),
    ("Xbox360", SYSTEM, "Xbox 360|XBOX360"),
    ("PlayStationVita", SYSTEM, "PlayStation Vita"),
    ("PlayStation5", SYSTEM, "PlayStation 5|Playstation5|PS5"),
    ("PlayStation4", SYSTEM, "PlayStation®4|Playstation4|PS4"),
    ("PlayStation3", SYSTEM, "PlayStation 3|Playstation3|PS3"),
    ("PlayStation", SYSTEM, "PlayStation|PlayStation 2"),
    ("NintendoSwitch2", SYSTEM, "Nintendo Switch 2"),
    ("NintendoSwitch", SYSTEM, "Nintendo Switch"),
    ("WiiU", SYSTEM, "Wii U"),
    ("Wii", SYSTEM, "Nintendo Wii"),
    ("3DS", SYSTEM, "Nintendo 3DS"),
    ("NintendoDS", SYSTEM, "Nintendo DS"),
    ("Xbox", SYSTEM, "Xbox"),
    ("WindowsGame", SYSTEM, "DirectX 11"),
    ("PhysicalObject", EXTENT, "1 hotspot|1 hot spot"),
    ("LargePrint", f"245h 245k 245p 250a {EXTENT} {SUBJECT}", "Large print|large-print|Large type books"),
    ("GraphicNovel", SUBJECT, "Graphic novels.|Comic books, strips, etc."),
    ("GraphicNovel", "650v", "Comic books, strips, etc."),
    ("BoardBook", f"250a 500a {SUBJECT}", "Board books"),
    ("BoardBook", "500a", "On board pages."),
    ("SoundCassette", EXTENT, "2 sound cassettes|1 audiocassette|1 audio cassette"),
    ("Cassette", "245h", "[sound recording cassette]|sound recording-cassette"),
    ("SoundDisc", EXTENT, "1 sound disc|3 audio discs"),
    ("CompactDisc", EXTENT, "2 compact discs"),
    ("4KUltraBlu-Ray", f"{EXTENT} 347b 538a 250a", "4K Ultra HD Blu-ray|4 k uh bluray|4K UHD|4K UltraHD"),
    ("Blu-ray", f"{EXTENT} 347a 347b 538a 245h", "Blu-ray|Bluray|blu ray"),
    ("DVD", f"{EXTENT} 347b 538a 245h", "DVD video|2 DVDs"),
    ("VideoDisc", EXTENT, "2 videodiscs|1 video disc"),
    ("VideoCassette", EXTENT, "1 videocassette|1 video cassette"),
    ("VideoCassette", "245h", "[VHS]"),
    ("SoundRecording", "245k 245p", "sound recording-cassette"),
    ("CDROM", f"{EXTENT} 538a 347b", "CD-ROM|cdrom|DVD-ROM|DVDROM|2 CD ROMs"),
    ("Software", EXTENT, "1 computer optical disc"),
]

CODED_007 = {
    "Kit": "ou oz",
    "Braille": "fb fz",
    "LargePrint": "tb",
    "Phonograph": "sd_a sd_b sd_c sd_d sd_e",
    "SoundCassette": "ss",
    "SoundDisc": "sd_z sd_u sd",
    "CompactDisc": "sd_f",
    "TapeRecording": "sd_k sd_l sd_m sd_n sd_o sd_p sd_r st",
    "VideoDisc": "vd",
    "VideoCassette": "vf mf",
    "VideoCartridge": "vc",
    "VideoReel": "vr",
    "Filmstrip": "gc gd gf go mr",
    "MotionPicture": "mz mc",
    "Video": "vz vu",
    "SoundRecording": "sz se",
    "CDROM": "cm co",
    "Software": "cz cf ch",
    "ChipCartridge": "cb",
    "DiscCartridge": "cc",
    "FloppyDisk": "cj",
    "TapeCartridge": "ca",
    "Microfilm": "hd he",
    "MusicalScore": "qu",
    "Globe": "dc",
    "SensorImage": "ru",
    "Map": "aj az",
    "Atlas": "ad",
    "Transparency": "gt",
    "Slide": "gz gs",
    "Painting": "ke",
    "Chart": "kn",
    "Collage": "kc",
    "Drawing": "kd kl",
    "FlashCard": "ko",
    "Photonegative": "kg",
    "Print": "kf kj",
    "Photo": "kz kh",
}


def line(place, text):
    return f"{place[:3]}    ${place[3]}{text}"


def leader_for(*codes):
    if {"LargePrint", "GraphicNovel", "BoardBook"} & set(codes):
        return "tm"
    return "mm"


@pytest.mark.parametrize(("code", "places", "texts"), PHRASES)
def test_phrase_names_its_format_in_each_of_its_subfields(decide, code, places, texts):
    for place in places.split():
        for text in texts.split("|"):
            decision = decide(line(place, text), leader=leader_for(code))

            assert decision.code == code, (place, text)
            assert (decision.evidence[0].place, decision.evidence[0].text) == (
                f"{place[:3]} ${place[3]}",
                text,
            )


@pytest.mark.parametrize(("code", "places", "texts"), PHRASES)
def test_phrase_is_no_evidence_in_other_subfields(decide, code, places, texts):
    for place in {"245a", "245b", "300e", "520a", "650x", "776i"} - set(places.split()):
        decision = decide(line(place, texts.split("|")[0]), leader="pm")

        assert decision.code == "MixedMaterials", place


@pytest.mark.parametrize(("higher", "lower"), list(pairwise(PHRASES)), ids=lambda row: row[0])
def test_each_format_beats_the_next_in_either_order_of_fields(decide, higher, lower):
    lines = [line(places.split()[0], texts.split("|")[0]) for _, places, texts in (higher, lower)]
    leader = leader_for(higher[0], lower[0])
    # An audio disc that beats a Blu-ray goes on to combine with it.
    expected = "SoundDiscWithBluRay" if higher[0] == "CompactDisc" else higher[0]

    assert decide(*lines, leader=leader).code == expected
    assert decide(*reversed(lines), leader=leader).code == expected


@pytest.mark.parametrize(("code", "kinds"), CODED_007.items())
def test_007_names_its_format(decide, code, kinds):
    for kind in kinds.split():
        assert decide(f"007 {kind.replace('_', ' ')}", leader=leader_for(code)).code == code, kind


@pytest.mark.parametrize(("higher", "lower"), list(pairwise(CODED_007)))
def test_of_two_007s_the_higher_format_wins(decide, higher, lower):
    lines = [f"007 {CODED_007[code].split()[0].replace('_', ' ')}" for code in (lower, higher)]

    assert decide(*lines, leader=leader_for(higher, lower)).code == higher


@pytest.mark.parametrize(
    ("term", "code"),
    [
        ("audiocassette", "SoundCassette"),
        ("audio disc", "SoundDisc"),
        ("videodisc", "VideoDisc"),
        ("videocassette", "VideoCassette"),
        ("computer disc", "CDROM"),
        ("microfilm reel", "Microfilm"),
        ("microfiche", "Microfilm"),
    ],
)
def test_only_the_first_338_names_a_format(decide, term, code):
    assert decide(f"338    $a{term}", leader="mm").code == code
    assert decide("338    $avolume", f"338    $a{term}", leader="mm").code == "Electronic"


@pytest.mark.parametrize(
    ("leader", "code"),
    [
        ("am", "Book"),
        ("aa", "Book"),
        ("  ", "Book"),
        ("as", "Serial"),
        ("cm", "MusicalScore"),
        ("dm", "MusicalScore"),
        ("em", "Map"),
        ("fs", "Map"),
        ("gm", "Video"),
        ("im", "SoundRecording"),
        ("jm", "MusicRecording"),
        ("km", "Photo"),
        ("ms", "Electronic"),
        ("om", "Kit"),
        ("pc", "MixedMaterials"),
        ("rm", "PhysicalObject"),
        ("tm", "Manuscript"),
    ],
)
def test_leader_decides_when_nothing_else_speaks(decide, leader, code):
    assert decide(leader=leader).code == code


@pytest.mark.parametrize(
    ("leader", "fixed", "code"),
    [
        ("as", "008/21 n", "Newspaper"),
        ("as", "008/21 p", "Journal"),
        ("as", "008/22 n", "Serial"),
        ("am", "008/21 p", "Book"),
        ("am", "008/23 d", "LargePrint"),
        ("am", "008/23 f", "Braille"),
        ("cm", "008/23 f", "MusicalScore"),
        ("as", "008 190412", "Serial"),
        ("am", "007 ", "Book"),
    ],
)
def test_fixed_fields(decide, leader, fixed, code):
    assert decide(fixed, leader=leader).code == code
