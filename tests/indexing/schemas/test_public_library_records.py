"""Formats, audiences, headings and ratings in records as public libraries have them."""

import pytest

from admin_config.shipped.presets import PRESETS
from admin_config.shipped.shelving import SHIPPED_MAPS
from admin_config.snapshot import MapKind
from admin_config.snapshot.reading import ReadingSettings
from indexing.readers import RawRecord, parse_marc, read_paths
from indexing.records.description import Series
from indexing.schemas.marc.items import detect_preset
from indexing.schemas.marc.mapping import describe_marc
from tests.records import marc


def read(*lines, kind="am", preset="koha", **settings):
    return describe_marc(
        marc("001 1", *lines, leader=f"00000n{kind} a2200000 i 4500"), shipped(preset, **settings)
    )


def shipped(preset, **settings):
    return ReadingSettings(
        profile=PRESETS[preset].profile,
        audiences=tuple(SHIPPED_MAPS[MapKind.AUDIENCE].items()),
        fiction=tuple(SHIPPED_MAPS[MapKind.FICTION].items()),
        **settings,
    )


@pytest.mark.parametrize(
    ("kind", "lines", "code", "resource_type"),
    [
        ("  ", ["300 ## $a304 p."], "Book", "Books"),
        ("  ", ["250 ## $aLarge print ed."], "LargePrint", "Books"),
        ("  ", ["300 ## $a1 sound disc", "511 ## $aAda Okafor, piano."], "MusicCD", "Audio"),
        (
            "  ",
            ["300 ## $a4 sound discs", "511 ## $aRead by Ada Okafor.", "650 #0 $aMusic"],
            "SoundDisc",
            "Audio",
        ),
        ("  ", ["300 ## $a1 videocassette"], "VideoCassette", "Video"),
        ("  ", ["310 ## $aMonthly"], "Serial", "Journals"),
        ("am", ["300 ## $a1 sound cassette"], "SoundCassette", "Audio"),
        ("mm", ["300 ## $a200 pages"], "Book", "Books"),
        ("mm", ["538 ## $aSystem requirements: Nintendo GameCube."], "GameCube", "Software"),
        ("mm", ["538 ## $aNintendo Wii; GameCube controller."], "Wii", "Software"),
        ("im", ["250 ## $aPlayaway edition."], "Playaway", "Audio"),
        ("gm", ["300 ## $a1 videodisc ;$c12 in."], "LaserDisc", "Video"),
        ("gm", ["538 ## $aUltra HD Blu-ray."], "4KUltraBlu-Ray", "Video"),
        ("gm", ["538 ## $aMastered in 4K Blu-ray."], "Blu-ray", "Video"),
        ("am", ["245 00 $aMobile Wi-Fi hotspot"], "PhysicalObject", "Objects"),
        ("am", ["245 00 $aHotspots of biodiversity", "300 ## $a300 pages"], "Book", "Books"),
        ("am", ["007 co cga", "300 ## $a32 pages +$e1 audio disc"], "BookWithAudioCD", "Books"),
        ("am", ["655 #7 $aShōnen manga.$2lcgft"], "GraphicNovel", "Books"),
        ("am", ["655 #7 $aComics criticism.$2lcgft"], "Book", "Books"),
    ],
)
def test_format_and_resource_type_agree(kind, lines, code, resource_type):
    about = read(*lines, kind=kind)
    assert (about.format.code, about.resource_type) == (code, resource_type)


@pytest.mark.parametrize(
    ("line", "audience"),
    [
        ("952 ## $aM$oE SEU", "Children"),
        ("952 ## $aM$oJ 599.7 SMI", "Children"),
        ("952 ## $aM$oj599.7 Smi", "Children"),
        ("952 ## $aM$oYA FIC GRE", "Teens"),
        ("952 ## $aM$cYoung Adult Fiction", "Teens"),
        ("952 ## $aM$8JUV-FIC", "Children"),
        ("952 ## $aM$oE 185.61 .K5", ""),
        ("952 ## $aM$oJF251 .A5", ""),
        ("952 ## $aM$oJF 251 .A5", ""),
        ("952 ## $aM$oJ 1.14/7:2004", ""),
        ("952 ## $aM$oFIC CHILD", ""),
        ("952 ## $aM$cE-Resources", ""),
        ("521 2# $aK-3.", "Children"),
        ("521 2# $a9-12", "Teens"),
        ("521 1# $a008-012.", "Children"),
        ("521 0# $a3.1", ""),
        ("521 8# $aRated T for Teen.", ""),
        ("385 ## $aPreteens", "Children"),
        ("385 ## $aTeenagers", "Teens"),
        ("650 #7 $aJUVENILE NONFICTION / Animals.$2bisacsh", "Children"),
        ("072 #7 $aYAF$x019000$2bisacsh", "Teens"),
        ("650 #7 $aCOOKING / Methods.$2bisacsh", "Adults"),
    ],
)
def test_audience(line, audience):
    assert read(line).audience == audience


@pytest.mark.parametrize(
    ("lines", "fiction"),
    [
        (["952 ## $aM$oJ FIC ROW"], True),
        (["952 ## $aM$8Adult Non-Fiction"], False),
        (["952 ## $aM$oF 591 .B7"], None),
        (["655 #7 $aGraphic novels.", "655 #7 $aAutobiographical comics."], False),
        (["655 #7 $aBiographical fiction.", "655 #7 $aBiographies."], True),
        (["650 #7 $aTRUE CRIME / Murder.$2bisacsh"], False),
    ],
)
def test_fiction(lines, fiction):
    assert read(*lines).fiction is fiction


@pytest.mark.parametrize(
    ("language", "subjects"), [("eng", "Cats"), ("fre", "Chats"), ("", "Cats Chats Katze")]
)
def test_only_headings_in_the_catalogues_language_feed_the_facets(language, subjects):
    about = read("650 #0 $aCats", "650 #6 $aChats", "650 #7 $aKatze$2gnd", heading_language=language)
    assert [heading[0] for heading in about.subjects] == subjects.split()
    assert len(about.subjects + about.foreign_subjects) == 3
    assert read("650 #6 $aChats", "600 10 $aOkafor, Ada").subjects[0] == ("Chats",)


@pytest.mark.parametrize(
    ("kind", "line", "value"),
    [
        ("am", "521 8# $aAD580L$bLexile", "Lexile 500–599"),
        ("am", "521 8# $aLexile: 1020", "Lexile 1000–1099"),
        ("am", "526 0# $aAccelerated Reader AR$bMG$c4.7$d6.0", "Accelerated Reader 4.0–4.9"),
        ("gm", "521 8# $aMPAA rating: PG13; for violence.", "PG-13"),
        ("gm", "521 8# $aCanadian home video rating: PG; MPAA rating: R.", "R"),
        ("gm", "521 8# $aRating: TV-MA.", "TV-MA"),
        ("mm", "521 8# $aESRB rating: E10+, Everyone 10+ (mild violence).", "ESRB Everyone 10+"),
        ("am", "586 ## $aJohn Newbery Medal, 1971.", "Newbery Medal"),
        ("am", "586 ## $aNational Book Award finalist, 2004", "National Book Award nominee"),
        ("am", "586 ## $aWinner of the Fenland Prize, 2019.", "Fenland Prize"),
    ],
)
def test_reading_levels_ratings_and_awards(kind, line, value):
    assert [fact.value for fact in read(line, kind=kind).facts] == [value]


def test_a_summary_in_an_unexpected_language_becomes_a_note():
    dutch = "Een moeder is op zoek naar een man voor haar vijf dochters en het lukt."
    about = read("041 0# $aeng", f"520 ## $a{dutch}", "520 ## $aThe tale of a mother and her daughters.")
    assert (about.summary, about.notes) == ("The tale of a mother and her daughters.", (dutch,))
    assert read("041 0# $adut", f"520 ## $a{dutch}").summary == dutch


def test_an_omnibus_has_every_volume():
    lines = [f"830 #0 $aHarbour tales (Series) ;$v{number}." for number in (1, 2, 3)]
    assert read(*lines, "490 0# $aThe Harbour tales ;$vbook one").series == (
        Series("Harbour tales", "1, 2, 3"),
    )


@pytest.mark.parametrize(
    ("preset", "lines", "status", "on_loan"),
    [
        ("polaris", ["852 ## $aMain$bFiction$hSMI$p31234000$rOut"], "Out", True),
        ("carlx", ["910 ## $aCARL0000012345", "949 ## $b31234000$hMN$sS"], "S", False),
        ("koha", ["999 ## $c1", "952 ## $aM$bM$yREF$70"], "not_for_loan", False),
    ],
)
def test_presets_are_recognised_and_read(preset, lines, status, on_loan):
    assert detect_preset([marc("001 1", *lines)]) == preset
    [copy] = read(*lines, preset=preset).copies
    assert (copy.status, copy.on_loan) == (status, on_loan)


def test_a_real_export_with_blank_leaders(corpus):
    raws = read_paths([corpus / "marc-items/koha-952/liblime-sample-usmarc.mrc"], lambda _size: None)
    records = [parse_marc(raw.serialisation, raw.data) for raw in raws if isinstance(raw, RawRecord)]
    described = [(record, describe_marc(record, shipped("koha-2"))) for record in records]

    def share(answers):
        assert len(answers) > 100
        return sum(answers) / len(answers)

    assert (
        share([about.resource_type == "Books" for _, about in described if about.format.code == "Book"])
        > 0.95
    )
    says_so = (about for record, about in described if "large print" in str(record.fields).lower())
    assert share([about.format.code == "LargePrint" for about in says_so]) > 0.9
    picture_books = (about for record, about in described if record.first("942", "c") == "EASY")
    assert share([about.audience == "Children" for about in picture_books]) > 0.9
