"""Online resources: how a record shows that it is one, and which kind."""

from indexing.formats.candidates import Candidate, Origin, from_rules
from indexing.formats.clues import (
    AllOf,
    AnyOf,
    Carrier338,
    Coded007,
    Condition,
    Facts,
    Fixed008,
    Found,
    Leader,
    Named,
    Not,
    Words,
)
from indexing.formats.leader import Rule
from indexing.formats.phrases import pattern
from indexing.records.marc import MarcRecord

_NOT_CODED = "|"


class FormOfItem:
    """The 008 keeps it at position 29 for maps and visual materials, and at 23 for the rest."""

    def __init__(self, code: str) -> None:
        self._usual = Fixed008(23, code)
        self._visual = Fixed008(29, code)
        self.wording = "form of item not coded" if code == _NOT_CODED else f"form of item `{code}`"

    def find(self, facts: Facts) -> Found:
        return (self._visual if facts.type in "efgkor" else self._usual).find(facts)


ONLINE_EXTENT = Words(
    "300*",
    "online resource",
    "online ressource",
    "ressource en ligne",
    "streaming video",
    "streaming audio",
    "streaming sound",
)

_REMOTE_ACCESS = pattern(
    "Mode of access: Internet or World Wide Web",
    r"\bmode of access\W+(?:\w+\W+){0,3}?(?:internet|web)\b",
    key="mode",
)

_LINK = Words("856$u", pattern("a link", r"\S+", literal=False))
_NO_DISC = Not(
    AnyOf(Words("300* 338$a", "disc", "disk", "CD-ROM", "DVD-ROM", "DVD", "videodisc"), Coded007("cj cm co"))
)

# Before 2010 MARC had no code for online, and "electronic" covered discs too.
_ONLINE_THE_OLD_WAY = AllOf(
    AnyOf(Words("538$a", _REMOTE_ACCESS), Words("533$a", "electronic reproduction")),
    AnyOf(FormOfItem("s"), Words("245$h", "electronic resource", "computer file")),
    _NO_DISC,
)
_ELECTRONIC_WITH_A_LINK = AllOf(FormOfItem("s"), _LINK, _NO_DISC, Not(Words("538$a", "CD-ROM", "DVD-ROM")))

# A print record that links to a copy has an extent, or at least an 008 that says print.
_NOTHING_BUT_A_LINK = AllOf(
    AnyOf(FormOfItem(_NOT_CODED), Leader(6, "m")),
    Coded007("cr"),
    _LINK,
    Not(Words("300$a 338$a", pattern("any text", r"\S+", literal=False))),
)

ONLINE_SIGNS: tuple[Condition, ...] = (
    ONLINE_EXTENT,
    Carrier338("online resource"),
    FormOfItem("o"),
    AllOf(FormOfItem("s"), Coded007("cr")),
    _ONLINE_THE_OLD_WAY,
    _ELECTRONIC_WITH_A_LINK,
    _NOTHING_BUT_A_LINK,
)
IS_ONLINE = AnyOf(*ONLINE_SIGNS)

# The first that holds decides.
ONLINE_RULES = (
    Rule("eAudiobook", "Online spoken recording", Leader(6, "i")),
    Rule("eVideo", "Online video", Leader(6, "g")),
    Rule("eMusic", "Online music recording", Leader(6, "j")),
    Rule("eMagazine", "Online serial", AllOf(Leader(6, "a"), Leader(7, "s"))),
    Rule("eComic", "Online graphic novel", Named("GraphicNovel")),
    Rule("WebContent", "Online text that is kept up to date", AllOf(Leader(6, "at"), Leader(7, "i"))),
    Rule("eBook", "Online text", Leader(6, "at")),
    Rule("WebContent", "Online, of another kind", AllOf()),
)

UNKNOWN_ECONTENT = "Unknown"

ECONTENT_ITEM_TYPES = {
    "110": "eAudiobook",
    "111": "eVideo",
    "112": "WebContent",
    "125": "eMagazine",
    "188": "eBook",
    "215": "WebContent",
    "216": "WebContent",
    "249": "WebContent",
    "254": "eMusic",
    "*": UNKNOWN_ECONTENT,
}

ONLINE_FORMATS = ("eAudiobook", "eVideo", "eMusic", "eMagazine", "eComic", "eBook", "WebContent", "Unknown")


def online_kind(facts: Facts) -> Candidate:
    """The format that the record has if it is online."""
    return next(from_rules(facts, ONLINE_RULES, Origin.FIELD))


def is_online_format(code: str) -> bool:
    return code in ONLINE_FORMATS


def is_online_record(record: MarcRecord) -> bool:
    return IS_ONLINE.find(Facts(record)) is not None
