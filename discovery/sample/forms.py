"""How a cataloguer would describe each physical or online form."""

from typing import NamedTuple


class Form(NamedTuple):
    leader: str
    """Type of record and bibliographic level."""
    item_type: str
    shelf_mark: str
    """What the call number starts with."""
    fields: tuple[str, ...]
    """Each a tag and its text. {size} is the edition's, and {pictures} says whether it is illustrated."""
    form_of_item: str = " "
    collection: str = ""
    """Left empty, the audience decides."""

    @property
    def online(self) -> bool:
        return self.form_of_item == "o"


def _rda(content: str, media: str, carrier: str) -> tuple[str, ...]:
    return f"336 {content}$2rdacontent", f"337 {media}$2rdamedia", f"338 {carrier}$2rdacarrier"


def _game(console: str, carrier: str) -> Form:
    described = (f"250 {console}.", f"300 1 {carrier} :$bsound, color", f"753 {console}")
    return Form(
        "mm", "game", "GAME", (*described, *_rda("computer program", "computer", carrier)), "q", "games"
    )


def _videodisc(item_type: str, name: str, code: str) -> Form:
    described = (f"007 vd c{code}aizq", "300 1 videodisc ({size} min.) :$bsound ;$c4 3/4 in.", f"538 {name}.")
    return Form("gm", item_type, name.upper(), (*described, *_rda(_FILM, "video", "videodisc")), " ", "films")


def _online(leader: str, item_type: str, content: str, extent: str, *more: str) -> Form:
    described = ("007 cr |n|||||||||", f"300 1 online resource{extent}", *more)
    return Form(
        leader, item_type, "", (*described, *_rda(content, "computer", "online resource")), "o", "online"
    )


_FILM = "two-dimensional moving image"
_VOLUME = _rda("text", "unmediated", "volume")
_PAGES = "300 {size} pages{pictures} ;$c22 cm"
_PICTURES = "300 {size} pages :$bcolor illustrations ;$c27 cm"
_CD = "007 sd fsngnnmmned"
_MUSIC_DISC = _rda("performed music", "audio", "audio disc")
_ISSUES = "300 volumes :$billustrations ;$c28 cm"

# fmt: off
FORMS = {
    "book": Form("am", "book", "", (_PAGES, *_VOLUME)),
    "large print": Form("am", "large", "LP", (
        "250 Large print edition.", "300 {size} pages (large print) ;$c24 cm", *_VOLUME), "d", "large"),
    "braille": Form("am", "book", "BRAILLE", (
        "007 fb", "300 {size} volumes of braille ;$c29 cm", *_VOLUME), "f"),
    "picture book": Form("am", "book", "E", (_PICTURES, *_VOLUME), " ", "picture"),
    "board book": Form("am", "book", "BOARD", (
        "250 Board book edition.", _PICTURES, *_VOLUME), " ", "picture"),
    "graphic novel": Form("am", "book", "GN", (
        "300 {size} pages :$bchiefly illustrations ;$c24 cm", *_VOLUME), " ", "comics"),
    "reference": Form("am", "ref", "REF", (_PAGES, *_VOLUME), " ", "ref"),
    "book club kit": Form("om", "kit", "KIT", (
        "250 Book club kit.", "300 {size} books, 1 discussion guide ;$cin a bag", *_VOLUME)),
    "kit": Form("om", "kit", "KIT", ("007 ou", "300 1 kit ({size} pieces) ;$cin a box")),
    "magazine": Form("as", "mag", "MAGAZINE", (_ISSUES, *_VOLUME), " ", "mags"),
    "newspaper": Form("as", "ref", "NEWSPAPER", ("300 volumes ;$c56 cm", *_VOLUME), " ", "mags"),
    "map": Form("em", "map", "MAP", (
        "007 aj canzn", "300 1 map :$bcolor ;$cfolded to 24 x 11 cm",
        *_rda("cartographic image", "unmediated", "sheet")), " ", "maps"),
    "score": Form("cm", "score", "SCORE", (
        "300 1 score ({size} pages) ;$c31 cm", *_rda("notated music", "unmediated", "volume")), " ", "music"),
    "audiobook": Form("im", "audio", "AUDIO", (
        _CD, "300 {size} audio discs :$bdigital ;$c4 3/4 in.", *_rda("spoken word", "audio", "audio disc")),
        " ", "audio"),
    "cd": Form("jm", "cd", "CD", (
        _CD, "300 1 audio disc ({size} min.) :$bdigital ;$c4 3/4 in.", *_MUSIC_DISC), " ", "music"),
    "vinyl": Form("jm", "vinyl", "VINYL", (
        "007 sd bsmennmplud", "300 1 audio disc ({size} min.) :$banalog, 33 1/3 rpm ;$c12 in.", *_MUSIC_DISC),
        " ", "music"),
    "dvd": _videodisc("dvd", "DVD", "v"),
    "blu-ray": _videodisc("bluray", "Blu-ray", "s"),
    "switch": _game("Nintendo Switch", "computer chip cartridge"),
    "ps5": _game("PlayStation 5", "computer disc"),
    "ebook": _online("am", "ebook", "text", ""),
    "eaudio": _online("im", "eaudio", "spoken word", " (1 audio file)", "007 sz zunnnnnzned"),
    "evideo": _online("gm", "evideo", _FILM, " (1 video file ({size} min.))", "007 vz czazzu"),
    "emagazine": _online("as", "emagazine", "text", ""),
}
# fmt: on
