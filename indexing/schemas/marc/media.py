"""Resource type, physical format, file type and file size."""

from indexing.records.marc import MarcRecord
from indexing.schemas import resource_types as types
from indexing.schemas.files import file_type, file_type_of_address, size_in_bytes
from indexing.schemas.fitting_types import FITTING_TYPES
from indexing.schemas.marc.spec import distinct, fixed_data

# fmt: off
_TYPE_BY_LEADER = {
    "c": types.SCORES, "d": types.SCORES, "e": types.MAPS, "f": types.MAPS, "g": types.VIDEO,
    "i": types.AUDIO, "j": types.AUDIO, "k": types.IMAGES, "m": types.SOFTWARE, "o": types.KITS,
    "p": types.ARCHIVES, "r": types.OBJECTS, "t": types.MANUSCRIPTS,
}
_CONTINUING = {"n": types.NEWSPAPERS, "w": types.WEBSITES, "d": types.WEBSITES, "l": types.BOOKS}
_MEDIUM_BY_007 = {
    "a": "Map", "ad": "Atlas", "ar": "Remote-sensing image", "c": "Computer file", "cr": "Online resource",
    "co": "Computer disc", "cm": "Computer disc", "cd": "Computer disc", "cj": "Floppy disk",
    "cb": "Computer cartridge", "d": "Globe", "f": "Tactile material", "fb": "Braille",
    "g": "Projected image", "gs": "Slide", "gt": "Transparency", "go": "Filmstrip", "gf": "Filmstrip",
    "h": "Microform", "hd": "Microfilm", "hb": "Microfilm", "hc": "Microfilm", "hj": "Microfilm",
    "he": "Microfiche", "hf": "Microfiche", "k": "Picture", "kh": "Photograph", "kv": "Photograph",
    "kg": "Negative", "kd": "Drawing", "ke": "Painting", "kf": "Art print", "kj": "Art print",
    "kk": "Poster", "kp": "Postcard", "m": "Film reel", "o": "Kit", "q": "Notated music",
    "r": "Remote-sensing image", "s": "Sound recording", "sd": "Audio disc", "ss": "Audiocassette",
    "st": "Audiotape reel", "sr": "Online resource", "t": "Print", "tb": "Large print", "tc": "Braille",
    "v": "Video recording", "vd": "Videodisc", "vf": "Videocassette", "vr": "Videotape reel",
}
_MEDIUM_BY_CARRIER = {
    "volume": "Print", "online resource": "Online resource", "audio disc": "Audio disc",
    "audiocassette": "Audiocassette", "videodisc": "Videodisc", "videocassette": "Videocassette",
    "computer disc": "Computer disc", "microfiche": "Microfiche", "microfilm reel": "Microfilm",
    "sheet": "Sheet", "card": "Card", "slide": "Slide", "film reel": "Film reel", "object": "Object",
}
_MEDIUM_BY_FORM_OF_ITEM = {
    " ": "Print", "r": "Print", "a": "Microfilm", "b": "Microfiche", "c": "Microform", "d": "Large print",
    "f": "Braille", "o": "Online resource", "q": "Computer file", "s": "Computer file",
}
# fmt: on
MEDIA = frozenset((*_MEDIUM_BY_007.values(), *_MEDIUM_BY_CARRIER.values(), *_MEDIUM_BY_FORM_OF_ITEM.values()))


def read_resource_type(record: MarcRecord, format_code: str) -> str:
    """What the leader says, unless that contradicts the format, which rests on more evidence."""
    stated, fitting = _stated_type(record), FITTING_TYPES.get(format_code)
    return fitting[0] if fitting and stated not in fitting else stated


def _stated_type(record: MarcRecord) -> str:
    kind, level = record.leader[6], record.leader[7]
    if kind in "at" and "502" in record.by_tag:
        return types.DISSERTATIONS
    if kind != "a":
        return _TYPE_BY_LEADER.get(kind, types.OTHER)
    if level in "si":
        return _CONTINUING.get(fixed_data(record)[21], types.JOURNALS)
    if level in "ab":
        in_a_book = record.first("773", "z") or record.first("773", "7")[3:4] == "m"
        return types.BOOK_CHAPTERS if in_a_book else types.ARTICLES
    return types.PROCEEDINGS if "111" in record.by_tag else types.BOOKS


def read_media(record: MarcRecord) -> tuple[str, ...]:
    """The 007 speaks first, then the 338, then the 008's form of item. File types follow."""
    media = [
        _MEDIUM_BY_007.get(field.data[:2]) or _MEDIUM_BY_007.get(field.data[:1])
        for field in record.get("007")
    ]
    if not any(media):
        media = [_MEDIUM_BY_CARRIER.get(text.lower()) for text in record.values("338", "a")]
    if not any(media) and record.leader[6] in "ac":
        media = [_MEDIUM_BY_FORM_OF_ITEM.get(record.control("008")[23:24])]
    elif not any(media) and (form := fixed_data(record)[29 if record.leader[6] in "efgkor" else 23]) in "abc":
        media = [_MEDIUM_BY_FORM_OF_ITEM[form]]
    if "347" in record.by_tag:
        media += map(file_type, record.values("347", "b"))
    for field in record.get("856"):
        if field.indicators[1] != "2":
            media.append(file_type(field.first("q")) or file_type_of_address(field.first("u")))
    return distinct(media)


def read_file_size(record: MarcRecord) -> int | None:
    by_tag = record.by_tag
    if "856" not in by_tag and "347" not in by_tag and "256" not in by_tag:
        return None
    for text in record.values("347", "c") + record.values("856", "s"):
        if size := size_in_bytes(text, bare=True):
            return size
    return size_in_bytes(record.first("256", "a")) if "256" in by_tag else None
