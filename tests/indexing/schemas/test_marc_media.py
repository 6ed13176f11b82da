import pytest

from indexing.records.description import Course
from indexing.schemas.files import file_type, file_type_of_address, size_in_bytes
from tests.indexing.schemas.described import described, fixed


@pytest.mark.parametrize(
    ("kind", "lines", "expected"),
    [
        ("am", [], "Books"),
        ("as", [], "Journals"),
        ("as", [fixed(p21="n")], "Newspapers"),
        ("ab", ["773 0# $tBee world$x0005-772X"], "Articles"),
        ("aa", ["773 0# $tBees$z9780306406157"], "Book Chapters"),
        ("tm", ["502 ## $aThesis (Ph. D.)"], "Dissertations"),
        ("km", [], "Images"),
        ("jm", [], "Audio"),
        ("gm", [], "Video"),
        ("em", [], "Maps"),
        ("cm", [], "Scores"),
    ],
)
def test_resource_type(kind, lines, expected):
    assert described("245 00 $aBees", *lines, kind=kind).resource_type == expected


def test_media_are_carriers_and_file_types():
    record = described("007 cr |||", "856 40 $uhttps://example.org/bees.pdf$s2.5 MB")
    assert (record.media, record.file_size) == (("Online resource", "PDF"), 2_621_440)
    assert described("338 ## $avideodisc", kind="gm").media == ("Videodisc",)
    assert described(fixed()).media == ("Print",)


@pytest.mark.parametrize(
    ("text", "size"),
    [("1,024 bytes", 1024), ("1,5 kB", 1536), ("3 megabytes", 3 * 2**20), ("77", 77), ("12 pages", None)],
)
def test_sizes(text, size):
    assert size_in_bytes(text, bare=True) == size


def test_file_types():
    assert [file_type(text) for text in ("audio/mpeg", "text/html; charset=utf-8", "oak")] == [
        "MP3",
        "HTML",
        "",
    ]
    assert file_type_of_address("https://example.zip") == ""


def test_courses():
    record = described("526 0# $aAccelerated Reader.", "CNO ## $kBIO101$jBees$fBiology$gAmes$gBell")
    assert record.courses == (
        Course(name="Accelerated Reader"),
        Course("BIO101", "Bees", "Biology", "Ames"),
        Course("BIO101", "Bees", "Biology", "Bell"),
    )
