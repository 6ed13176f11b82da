"""A title as it goes into a grouping key."""

import re
from functools import partial
from hashlib import md5

from indexing.text.folding import fold, plain_words

LONGEST = 400

_CARDINALS = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen twenty"
)
_ORDINALS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth "
    "fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
)
_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx"
_DIGITS = {
    word: str(number)
    for words in (_CARDINALS, _ORDINALS, _ROMAN)
    for number, word in enumerate(words.split(), 1)
}
_SPELLED = {str(number): word for number, word in enumerate(_ORDINALS.split(), 1)}
_ORDINAL = rf"(?:{_ORDINALS.replace(' ', '|')}|\d+(?:st|nd|rd|th|d))"
_NUMBER = rf"(?:\d+|{_CARDINALS.replace(' ', '|')}|{_ROMAN.replace(' ', '|')})"
_VOLUME = "volume|vol|v|book|bk|tome|band|bd|number|no"
_LABELS = frozenset(("season", "series", "part", "pt", *_VOLUME.split("|")))

_SHORT_ORDINAL = re.compile(r"([0-9](?<!\w.)[0-9]?)(?:st|nd|rd|th|d)\b")
_NTH_SEASON = re.compile(rf"\b(?:the )?(?:complete )?({_ORDINAL}) (season|series)\b")
_NUMBERED = re.compile(rf"\b(?:(?:the )?(?:complete )?(season|series)|(part|pt)|{_VOLUME}) ({_NUMBER})\b")
_ARTICLES = ("a ", "an ", "the ", "el ", "la ", "las ")
_BRACKETED = re.compile(r"\[([^\[\]]*)\]")
_PARENTHESES = re.compile(r"\(([^()]*)\)")
_SHARP = re.compile(r"(?<=[a-z])#(?!\d)")
_PLUS = re.compile(r"(?<=[a-z+])\+(?!\w)")
_CORRECTION = re.compile(r"sic|i\.? ?e\b")

_EDITION_WORD = (
    rf"{_ORDINAL}|new|revised|rev|updated|expanded|enlarged|enl|illustrated|annotated|anniversary|special"
    r"|deluxe|collectors|unabridged|abridged|definitive|international|american|widescreen|large print"
    r"|(?:movie|tv) tie in|young readers?|paperback|library|classic"
)
_EDITION = re.compile(
    rf"(?:^| )(?:the |an? )?(?:(?:{_EDITION_WORD}) (?:and )?){{1,5}}(?:edition\b|edn?$)",
)
_CARRIER = (
    r"large (?:print|type)|book club kit|(?:un)?abridged|graphic novel|e ?book|audio ?book|dvd|blu ray"
    r"|widescreen|(?:movie|tv) tie in|(?:adapted )?for young readers|young readers adaptation"
)
_GENRE = "novel|novella|memoir|mystery|thriller"
# What vendors add to sell a book.
_TAG = (
    r"(?:\S+ ){1,5}(?:book club|read with jenna|gma|reeses)(?: (?:pick|selection|edition|2 0|20\d\d))*"
    r"|(?:an? )?read with jenna(?: pick)?"
    r"|(?:\S+ ){0,5}(?:prize|award|medal) (?:winner|finalist|winning novel)"
    r"|(?:winner of|finalist for|(?:short|long)listed for) the (?:\S+ ){1,5}(?:prize|award|medal)"
    r"(?: \S+){0,2}"
    r"|(?:\S+ ){0,3}(?:newbery|caldecott|printz) honor(?: book| award)?|(?:\S+ ){0,5}bestseller"
)
# Only a phrase that opens the subtitle may have words of its own, so "notes on a great novel" keeps them all.
_WHOLE_SUBTITLE = re.compile(
    rf"an? (?:\S+ ){{0,5}}(?:{_GENRE})(?: book {_NUMBER})?|an? novel of (?:suspense|the \w+)"
    rf"|(?:\S+ ){{1,6}}series book {_NUMBER}"
    rf"|an? (?:romance|tale|story|play|poem|love story"
    rf"|(?:{_GENRE}|romance|tale|play|comedy|tragedy|drama|poem)"
    rf" in (?:{_NUMBER} (?:volumes|vols|acts|parts|books|cantos)|verse|stories))"
    rf"|{_TAG}"
    rf"|(?:{_GENRE}|stories|short stories|essays|poems|roman|novela|una novela)"
)
_GENRE_ALONE = re.compile(rf"an? (?:{_GENRE}) ")
_ENDING = re.compile(
    rf"(?:^| )(?:(?:an?|the) (?:{_GENRE}|biography|true story|graphic novel|movie|motion picture)"
    rf"|and other (?:stories|poems|tales|essays)|{_CARRIER})$"
)
# Before $c was used for it, the statement of responsibility ran on in the subtitle.
_CREDIT = re.compile(
    r"(?:translated|edited|illustrated|with an? (?:new )?(?:foreword|introduction|preface))"
    r" (?:\S+ ){0,6}by \D+"
)
_ASIDE = re.compile(rf"(?:an? )?(?:{_CARRIER}|{_GENRE})(?: edition| ed| version)?|{_TAG}")
_SERIES_TAG = re.compile(rf"(.*\w.*?)[ ,;:]+(?:#|(?:book|bk|volume|vol|no)\.? )({_NUMBER}(?:\.\d+)?)")
_ALTERNATIVE_TITLE = re.compile(
    r"(?<=\w)(?:[,;] or,|[,;] or (?=the |an? )| ?; or\b|\W* : or\b).*", re.IGNORECASE
)
_LEVEL = re.compile(
    rf"\b(?:(grade|level|stage|year)s? ((?:{_NUMBER}|pre ?k|[a-z])\b(?: (?:\d\d?)\b)?)|({_ORDINAL}) grade)"
)
_BEFORE_SCHOOL = {"pre k": re.compile(r"\bpre ?(?:k|kindergarten|school)\b"), "k": re.compile("kindergarten")}
_CONSOLE = re.compile(
    r" (?:for )?(?:(?:sony )?playstation(?: ?\d| vita)?|ps\d|xbox(?: one| 360| series x(?: s)?)?"
    r"|(?:nintendo )?(?:wii(?: u)?|gamecube|3ds)|nintendo (?:switch(?: 2)?|ds))(?: edition| version)?$"
)


def title_key(title: str, subtitle: str = "", parts: str = "") -> str:
    """A title's part of the grouping key.

    Endings go from subtitles only: "Selected poems" and "Selected stories" are two works.
    """
    if title.endswith("="):
        parallel, _, rest = subtitle.partition(" : ")
        subtitle = subtitle if _is_numbered(parallel) else rest
    whole = _without_alternative_title(title, subtitle) if " or" in f"{title} {subtitle}".lower() else ""
    title, *subtitles = (whole or f"{title}: {subtitle}").split(": ")
    proper = _words(_with_supplied_title(title)) or plain_words(title)
    pieces = [_without_article(proper)]
    pieces += [_without_endings(_words(each, proper), proper) for each in subtitles if each]
    if parts:
        pieces.append(_without_article(plain_words(parts)))
    key = _with_numbers_alike(" ".join(filter(None, pieces)))
    if len(key) > LONGEST:
        # What tells long titles apart, such as a volume or a date, tends to come last.
        return f"{key[: LONGEST - 9]} {md5(key.encode(), usedforsecurity=False).hexdigest()[:8]}"
    return key


def numbering_key(numbering: str) -> str:
    """Gives "3" for "v. 3", "Book three" and "#03"."""
    words = _with_numbers_alike(plain_words(numbering)).split()
    return " ".join(word.lstrip("0") or "0" for word in words)


def volume_in(edition: str) -> str:
    """The volume, part or season that an edition statement names."""
    if not edition:
        return ""
    words = plain_words(edition)
    found = _NTH_SEASON.search(words) or _NUMBERED.search(words)
    return _with_numbers_alike(found[0]) if found else ""


def level_in(text: str) -> str:
    """Gives "grade 3" for "Third grade", and "level b" for "Level B"."""
    if not text:
        return ""
    if not (found := _LEVEL.search(words := plain_words(text))):
        return next((f"grade {name}" for name, signs in _BEFORE_SCHOOL.items() if signs.search(words)), "")
    return f"grade {_digits(found[3])}" if found[3] else f"{found[1]} {_DIGITS.get(found[2], found[2])}"


def without_console(key: str) -> str:
    return _CONSOLE.sub("", key)


def is_for_young_readers(text: str) -> bool:
    return "young reader" in text.lower()


def _without_alternative_title(title: str, subtitle: str) -> str:
    """Gives "The hobbit" for "The hobbit, or, There and back again". A volume's number keeps it whole."""
    whole = f"{title} : {subtitle}"
    found = _ALTERNATIVE_TITLE.search(whole)
    return whole[: found.start()] if found and not _is_numbered(found[0]) else ""


def _words(text: str, proper: str = "") -> str:
    text = fold(text)
    if "[" in text:
        text = _BRACKETED.sub(_numbering_only, text)
    if "(" in text:
        text = _PARENTHESES.sub(
            partial(_unless_an_aside, proper or plain_words(text.partition("(")[0])), text
        )
    if "#" in text or "+" in text:
        text = _PLUS.sub(" plus ", _SHARP.sub(" sharp ", text))
    words = plain_words(text)
    return (
        _EDITION.sub("", words).strip() if " edition" in words or words.endswith((" ed", " edn")) else words
    )


def _without_article(words: str) -> str:
    return words.partition(" ")[2] if words.startswith(_ARTICLES) else words


def _with_supplied_title(title: str) -> str:
    """Unwraps brackets at the start, which hold the title that a cataloguer gave, not a remark."""
    found = _BRACKETED.match(title)
    if not found or _ASIDE.fullmatch(plain_words(found[1])):
        return title
    return f"{found[1]} {title[found.end() :]}"


def _is_numbered(text: str) -> bool:
    return any(map(str.isdigit, text)) or bool(volume_in(text))


def _numbering_only(bracketed: re.Match[str]) -> str:
    """Removes a cataloguer's addition, unless it is a number or a date."""
    text = bracketed[1]
    return f" {text} " if _is_numbered(text) and not _CORRECTION.match(text) else " "


def _unless_an_aside(proper: str, parenthesised: re.Match[str]) -> str:
    if tag := _SERIES_TAG.fullmatch(parenthesised[1]):
        # In "Saga (Saga #3)" and "Saga (Deluxe edition, vol. 3)" the number is all that names the volume.
        series = _without_article(plain_words(tag[1]))
        is_own = series.removesuffix(" series") == _without_article(proper)
        if not _EDITION.search(series):
            return f" book {tag[2]} " if is_own else " "
    return " " if _ASIDE.fullmatch(plain_words(parenthesised[1])) else parenthesised[0]


def _without_endings(subtitle: str, proper: str) -> str:
    if " by " in subtitle and _CREDIT.fullmatch(subtitle):
        return ""
    while subtitle:
        if _WHOLE_SUBTITLE.fullmatch(subtitle):
            # The number goes with the name of another series. In "Saga : Saga series book 3" and
            # "Saga : a novel, book 3" it is all that tells the volumes apart.
            own = f" {_without_article(proper)} " in f" {subtitle} " or _GENRE_ALONE.match(subtitle)
            return volume_in(subtitle) if own else ""
        ending = _ENDING.search(subtitle, max(0, len(subtitle) - 30))
        if not ending:
            break
        subtitle = subtitle[: ending.start()]
    return _without_article(subtitle)


def _with_numbers_alike(words: str) -> str:
    if "season" in words or "series" in words:
        words = _NTH_SEASON.sub(lambda found: f"{found[2]} {_digits(found[1])}", words)
    if not _LABELS.isdisjoint(words.split()):
        words = _NUMBERED.sub(_numbered, words)
    return _SHORT_ORDINAL.sub(lambda found: _SPELLED.get(found[1], found[0]), words)


def _numbered(found: re.Match[str]) -> str:
    label = found[1] or (found[2] and "part")
    return f"{label} {_digits(found[3])}" if label else _digits(found[3])


def _digits(number: str) -> str:
    return _DIGITS.get(number) or number.rstrip("stndrh").lstrip("0") or "0"
