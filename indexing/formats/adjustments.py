"""What precedence cannot say: candidates that rule others out, and winners that become something else."""

from typing import NamedTuple

from indexing.formats.clues import (
    HAS_PAGE_COUNT,
    AllOf,
    AnyOf,
    Coded007,
    Condition,
    Facts,
    Found,
    Leader,
    Named,
    Not,
    VideoFormat007,
    Words,
)
from indexing.formats.leader import PRINT_EVIDENCE
from indexing.formats.phrases import BLU_RAY, PAGE_COUNT, ULTRA_HD, pattern
from indexing.formats.rules import MOVING_IMAGES, SOUND_CARRIERS
from indexing.records.format_decision import Evidence


class Exclusion(NamedTuple):
    """A rule by which any candidate in `present` removes those in `dropped`, before the winner is picked."""

    present: frozenset[str]
    dropped: frozenset[str]
    when: Condition
    reason: str


class Change(NamedTuple):
    """A rule that turns a winner among `winners` into `code`."""

    code: str
    name: str
    winners: tuple[str, ...]
    when: Condition


class UltraHdPlusBluRay:
    wording = "a 250$a or a whole 300 has “+” between “4K Ultra HD” and a plain “Blu-ray”"

    def find(self, facts: Facts) -> Found:
        statements = [("250", "250 $a", text) for text in facts.record.values("250", "a")]
        statements += [
            ("300", "300", " ".join(text for _, text in field.subfields)) for field in facts.record.get("300")
        ]
        for tag, place, text in statements:
            ultra = [match.span() for match in ULTRA_HD.regex.finditer(text)]
            for plain in BLU_RAY.regex.finditer(text):
                if any(start <= plain.start() < end for start, end in ultra):
                    continue
                for start, end in ultra:
                    if "+" in text[min(end, plain.end()) : max(start, plain.start())]:
                        return (Evidence(tag, place, text, *plain.span()),)
        return None


EXCLUSIONS = (
    Exclusion(
        frozenset({"PlayStation3"}),
        frozenset({"WonderBook"}),
        AllOf(),
        "with a PlayStation 3, Wonderbook is the game accessory and not the read-along book",
    ),
    Exclusion(
        MOVING_IMAGES,
        SOUND_CARRIERS,
        Leader(6, "g"),
        "the leader says video, so the sound carrier is an extra",
    ),
)

# Applies only when the leader alone gave the winner.
PAGES_OVER_LEADER = Change(
    "Book",
    "Described as print, despite the leader",
    ("Electronic", "Video", "SoundRecording", "Photo"),
    PRINT_EVIDENCE,
)

_RPM = pattern("rpm", r"(?<![a-z])rpm\b", key="rpm")
_BOOK = pattern("book", r"(?<!\be[\s-])\bbooks?\b", key="book")
_LARGE_DISC = pattern("12 in., 8 in. or 30 cm", r"\b(?:(?:12|8) in|30 cm)\b", literal=False)
_ISBN = pattern("an ISBN", r"\d{9}", literal=False)
_DEVICE = AnyOf(
    Words("245$a$b$h 650$a 655$a", "hotspot", "hot spot"),
    Words("245$h 300$a", "realia", "device", "equipment", "laptop", "Chromebook"),
    Words("336$a", "three-dimensional form"),
)
_AUDIO_DISC_WITH_IT = Words("300$e", "audio disc", "sound disc", "CD")
_TURNTABLE = Words("300* 344$c", _RPM)
_CD_SIZE = Words("300$c", "4 3/4", "12 cm")
_COMBO = Words("250$a 300$a", "combo")
_TEXT = Leader(6, "a")
_MUSIC = Leader(6, "j")
_DISC = ("SoundDisc", "CompactDisc")
_COMPUTER_DISC = ("CDROM", "Software")

# fmt: off
# Each that holds is applied, in this order.
REFINEMENTS = (
    Change("Phonograph", "Sound disc with a turntable speed", ("SoundDisc",),
           AnyOf(AllOf(Coded007("sd/a sd/b sd/c sd/d sd/e"), Not(_CD_SIZE)), _TURNTABLE)),
    Change("Phonograph", "Recording with a turntable speed", ("MusicRecording", "SoundRecording"),
           AllOf(_TURNTABLE, Not(Words("300*", "cylinder")))),
    Change("VideoDisc", "Video, and 007 says videodisc", _COMPUTER_DISC,
           AllOf(Leader(6, "g"), Coded007("vd"))),
    Change("Blu-ray", "Videodisc, and 007 says Blu-ray", ("VideoDisc",), VideoFormat007("s")),
    Change("LaserDisc", "Videodisc of a LaserDisc’s size", ("VideoDisc",), Words("300$c", _LARGE_DISC)),
    # Before 2001 DVDs had this code too.
    Change("LaserDisc", "Videodisc, and 007 says LaserDisc", ("VideoDisc",),
           AllOf(VideoFormat007("g"), Not(_CD_SIZE))),
    Change("PhysicalObject", "A device, with no pages or ISBN", ("Book", "Electronic"),
           AllOf(_DEVICE, Not(Words("300$a", PAGE_COUNT, "v.", "volume")), Not(Words("020$a", _ISBN)))),
    Change("SoundDisc", "Sound recording, and 007 says audio CD",
           ("Blu-ray", "DVD", "VideoDisc", *_COMPUTER_DISC),
           AllOf(Leader(6, "ij"), Coded007("sd/f sd/z"))),
)

# Only the first that holds is applied.
COMBINATIONS = (
    Change("Blu-ray4KCombo", "4K disc packed with a Blu-ray", ("4KUltraBlu-Ray",),
           AnyOf(_COMBO, UltraHdPlusBluRay())),
    Change("DVDBlu-rayCombo", "Blu-ray or DVD called a combo", ("Blu-ray", "DVD"), _COMBO),
    Change("MusicCassette", "Music on cassette", ("SoundCassette", "Cassette"), _MUSIC),
    Change("MusicCDWithBluRay", "Music on disc, with a Blu-ray", _DISC,
           AllOf(_MUSIC, AnyOf(Named("Blu-ray"), Words("300$e", BLU_RAY)))),
    Change("MusicCDWithDVD", "Music on disc, with a DVD", _DISC,
           AllOf(_MUSIC, AnyOf(Named("DVD", "VideoDisc"), Words("300$e", "DVD", "videodisc")))),
    Change("MusicCD", "Music on disc", _DISC, _MUSIC),
    Change("BookWithDVDROM", "Book, with a DVD-ROM in 300 $e", ("Book",), Words("300$e", "DVD-ROM")),
    Change("BookWithDVDROM", "Text, with a DVD-ROM in 300 $e", _COMPUTER_DISC,
           AllOf(_TEXT, Words("300$e", "DVD-ROM"))),
    Change("BookWithDVDROM", "Text, whose only DVD is the DVD-ROM in 300 $e", ("DVD",),
           AllOf(_TEXT, Words("300$e", "DVD-ROM"), Not(Words("300* 300$e", "DVD", "videodisc")))),
    Change("BookWithAudioCD", "Text, whose only disc in 300 $e is an audio disc", _COMPUTER_DISC,
           AllOf(_TEXT, _AUDIO_DISC_WITH_IT, Not(Words("300* 300$e", "CD-ROM", "computer")))),
    Change("BookWithCDROM", "Computer disc, and leader says text", _COMPUTER_DISC, _TEXT),
    Change("BookWithCDROM", "Book, with a computer disc in 300 $e", ("Book",),
           Words("300$e", "CD-ROM", "computer disc", "computer optical disc")),
    Change("BookWithDVD", "Book, with a DVD in 300 $e", ("Book",), Words("300$e", "DVD", "videodisc")),
    Change("BookWithDVD", "Videodisc, with pages in 300 $a", ("Blu-ray", "DVD", "VideoDisc"),
           Words("300$a", PAGE_COUNT, "pages")),
    Change("BookWithAudioCD", "Book, with an audio disc in 300 $e", ("Book",), _AUDIO_DISC_WITH_IT),
    Change("BookWithAudioCD", "Audio disc, with a book in 300 $e", _DISC, Words("300$e", _BOOK)),
    Change("BookWithAudioCD", "Audio disc, and text with a page count", _DISC, AllOf(_TEXT, HAS_PAGE_COUNT)),
    Change("MP3Disc", "Audio disc in MP3", _DISC, Words("300* 347$b 500$a 538$a", "MP3")),
    Change("SoundDiscWithBluRay", "Audio disc, with a Blu-ray", _DISC, Named("Blu-ray")),
    Change("SoundDiscWithDVD", "Audio disc, with a DVD", _DISC, Named("DVD")),
    Change("SoundDiscWithCDROM", "Audio disc, with a CD-ROM", _DISC, Named("CDROM")),
)
# fmt: on
