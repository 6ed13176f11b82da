"""Kinds of carrier, and how each part of a record names them. Two parts that share none are in conflict."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

from indexing.formats.online import ONLINE_FORMATS
from indexing.formats.phrases import PAGE_COUNT
from indexing.formats.rules import GAMES


class Carrier(NamedTuple):
    name: str
    in_007: tuple[str, ...]
    """How such an 007 begins."""
    words: str
    """A regular expression for its names in a 300 or a 338."""
    leader_types: str
    """The values of leader/06 that it is at home with."""
    formats: frozenset[str]
    """The formats that it can be, or be a part of."""
    passes_for: tuple[str, ...] = ()
    """Carriers that sound cataloguing may name in its place."""


def _formats(codes: str) -> frozenset[str]:
    return frozenset(codes.split())


_WITH_A_BOOK = "BookWithDVDROM BookWithCDROM BookWithDVD BookWithAudioCD AudioCDWithBook"
_PAGES = PAGE_COUNT.regex.pattern

# fmt: off
PRINT = Carrier(
    "print", ("t",), rf"{_PAGES}|v\.|volumes?|leaves|leaf|pages?|p\.?", "acdefkt",
    _formats(f"Book LargePrint GraphicNovel BoardBook Braille Manuscript Newspaper Journal Serial Manga "
             f"Comic PopUpBook IllustratedEdition AdultLiteracyBook MusicalScore Atlas {_WITH_A_BOOK}"))
MICROFORM = Carrier(
    "microform", ("h",), r"micro(?:fiche|film|form|opaque|card)s?", "acdefkt", _formats("Microfilm"),
    passes_for=("print", "map"))
MAP = Carrier(
    "map", ("a", "d"), r"maps?|atlas(?:es)?|globes?", "aefm", _formats("Map Atlas Globe SensorImage"),
    passes_for=("print",))
COMPUTER_DISC = Carrier(
    "computer disc", ("co", "cm", "cj", "cd", "ce"),
    r"(?:cd|dvd)[ -]?roms?|computer (?:optical |laser optical )?dis[ck]s?", "acefgijkm",
    GAMES | _formats("CDROM Software FloppyDisk DiscCartridge ChipCartridge TapeCartridge Electronic "
                     "PlayStation2 BookWithCDROM BookWithDVDROM SoundDiscWithCDROM MP3Disc"),
    passes_for=("map",))
ONLINE = Carrier("online", (), r"online resources?", "acdefgijkmt", frozenset(ONLINE_FORMATS))

CARRIERS = (
    PRINT,
    MICROFORM,
    MAP,
    ONLINE,
    COMPUTER_DISC,
    Carrier("audio disc", ("sd",), r"(?:sound|audio|compact) ?dis[ck]s?|cds?", "ij",
            _formats("SoundDisc CompactDisc Phonograph MusicCD MusicCDWithDVD MusicCDWithBluRay MP3Disc "
                     "SoundDiscWithBluRay SoundDiscWithDVD SoundDiscWithCDROM BookWithAudioCD "
                     "AudioCDWithBook SoundRecording MusicRecording")),
    Carrier("audio tape", ("ss", "st"), r"(?:sound|audio) ?(?:cassette|tape reel)s?", "ij",
            _formats("SoundCassette Cassette MusicCassette TapeRecording SoundRecording MusicRecording")),
    Carrier("videodisc", ("vd",), r"video ?dis[ck]s?|dvds?|blu[ -]?rays?", "gm",
            _formats("DVD VideoDisc LaserDisc "
                     "Blu-ray 4KUltraBlu-Ray Blu-ray4KCombo DVDBlu-rayCombo BookWithDVD Video "
                     "MusicCDWithDVD MusicCDWithBluRay SoundDiscWithDVD SoundDiscWithBluRay")),
    Carrier("videotape", ("vf", "vc", "vr"), r"video ?(?:cassette|cartridge|tape|reel)s?|vhs", "g",
            _formats("VideoCassette VideoCartridge VideoReel Video")),
    Carrier("film", ("m",), r"film (?:reel|cassette|cartridge|loop)s?", "g",
            _formats("Filmstrip MotionPicture Video")),
)
# fmt: on

_WORDS = re.compile(
    r"(?<![^\W\d])(?:" + "|".join(f"({carrier.words})" for carrier in CARRIERS) + r")(?!\w)", re.IGNORECASE
)
_BY_007 = {start: carrier for carrier in CARRIERS for start in carrier.in_007}


def carriers_in(texts: Iterable[str]) -> dict[Carrier, str]:
    """Each carrier that the texts name, with the words that first name it."""
    found: dict[Carrier, str] = {}
    for text in texts:
        for carrier, words in _named_in(text):
            found.setdefault(carrier, words)
    return found


@lru_cache(maxsize=4096)
def _named_in(text: str) -> list[tuple[Carrier, str]]:
    return [(CARRIERS[(match.lastindex or 1) - 1], match[0]) for match in _WORDS.finditer(text)]


def carriers_of_format(code: str) -> list[Carrier]:
    return [carrier for carrier in CARRIERS if code in carrier.formats]


def disagree(ones: Collection[Carrier], others: Collection[Carrier]) -> bool:
    """Whether both name carriers, and no two of them could be the same thing."""
    return bool(ones and others) and not any(
        one is other or one.name in other.passes_for or other.name in one.passes_for
        for one in ones
        for other in others
    )


def carrier_of_007(data: str) -> Carrier | None:
    return _BY_007.get(data[:2].lower()) or _BY_007.get(data[0].lower())


def formats_conflict(one: str, other: str) -> bool:
    """Whether both formats have known carriers, and none in common."""
    ones, others = carriers_of_format(one), carriers_of_format(other)
    return bool(ones and others) and set(ones).isdisjoint(others)
