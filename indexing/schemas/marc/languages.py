"""The languages of the content: 008/35-37 and 041."""

import re

from indexing.records.description import Notice
from indexing.records.marc import MarcRecord
from indexing.schemas.languages import NO_LANGUAGE, Language, language
from indexing.schemas.marc.spec import fixed_data

UNKNOWN_LANGUAGE = "a language code is not known"

_LETTERS = re.compile(r"[a-z]+")


def read_languages(record: MarcRecord, notices: list[Notice]) -> list[Language]:
    """The main one first. Those of the original, of summaries and of subtitles do not count."""
    coded = [(fixed_data(record)[35:38].lower().strip(" |#-_\\"), False)]
    if not record.get("041") and (only := _usable(coded[0][0])):
        return [only]
    for field in record.get("041"):
        declared = field.indicators[1] == "7"
        for position, text in enumerate(field.values("ad")):
            codes = _split(text.lower())
            # Before $h was used for it, a translation listed its original after its own language.
            if position == 0 and field.indicators[0] == "1" and len(codes) == 2 and not field.first("h"):
                codes = codes[:1]
            coded += ((code, declared) for code in codes)
    languages: dict[str, Language] = {}
    for code, declared in dict.fromkeys(coded):
        if not code or code in NO_LANGUAGE:
            continue
        if found := language(code, any_iso_code=declared):
            languages.setdefault(found.name, found)
        else:
            notices.append(Notice(UNKNOWN_LANGUAGE, code))
    specific = [found for found in languages.values() if found.code != "mul"]
    return specific or list(languages.values())


def _usable(code: str) -> Language | None:
    return language(code) if code and code not in NO_LANGUAGE else None


def _split(text: str) -> list[str]:
    """Older records run codes together: "spapor"."""
    codes = []
    for word in _LETTERS.findall(text):
        if len(word) > 3 and (named := language(word.capitalize())):
            codes.append(named.code)
        elif len(word) % 3:
            codes.append(word)
        else:
            codes += (word[start : start + 3] for start in range(0, len(word), 3))
    return codes
