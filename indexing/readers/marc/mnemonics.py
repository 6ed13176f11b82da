"""MARCMaker's `{name}` spellings of characters, which stand for bytes of MARC-8."""

import re
from html.entities import name2codepoint

from indexing.readers import marc8

_MARC8_BYTES = {
    "esc": 0x1B, "joiner": 0x8D, "nonjoin": 0x8E, "Lstrok": 0xA1, "Ostrok": 0xA2, "Dstrok": 0xA3,
    "THORN": 0xA4, "AElig": 0xA5, "OElig": 0xA6, "softsign": 0xA7, "middot": 0xA8, "flat": 0xA9,
    "reg": 0xAA, "plusmn": 0xAB, "Ohorn": 0xAC, "Uhorn": 0xAD, "mlrhring": 0xAE, "alif": 0xAE,
    "mllhring": 0xB0, "ayn": 0xB0, "lstrok": 0xB1, "ostrok": 0xB2, "dstrok": 0xB3, "thorn": 0xB4,
    "aelig": 0xB5, "oelig": 0xB6, "hardsign": 0xB7, "inodot": 0xB8, "pound": 0xB9, "eth": 0xBA,
    "ohorn": 0xBC, "uhorn": 0xBD, "deg": 0xC0, "scriptl": 0xC1, "phono": 0xC2, "copy": 0xC3,
    "sharp": 0xC4, "iquest": 0xC5, "iexcl": 0xC6, "eszett": 0xC7, "euro": 0xC8, "hooka": 0xE0,
    "grave": 0xE1, "acute": 0xE2, "circ": 0xE3, "tilde": 0xE4, "macr": 0xE5, "breve": 0xE6, "dot": 0xE7,
    "uml": 0xE8, "diaer": 0xE8, "caron": 0xE9, "ring": 0xEA, "llig": 0xEB, "rlig": 0xEC, "rcommaa": 0xED,
    "dblac": 0xEE, "candra": 0xEF, "cedil": 0xF0, "ogon": 0xF1, "dotb": 0xF2, "dbldotb": 0xF3,
    "ringb": 0xF4, "dblunder": 0xF5, "under": 0xF6, "commab": 0xF7, "rcedil": 0xF8, "breveb": 0xF9,
    "ldbltil": 0xFA, "rdbltil": 0xFB, "commaa": 0xFE,
}  # fmt: skip
_CHARACTERS = {name: chr(point) for name, point in name2codepoint.items()}
_CHARACTERS |= {"dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}"}
_MNEMONIC = re.compile(r"\{(\w{2,10}|U\+[0-9A-Fa-f]{4,6})\}", re.ASCII)
_HEX = re.compile(r"[0-9A-F]{2}")
# Text that MARC-8 has no byte for passes through the decoder as character references.
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")


def decode(text: str) -> str:
    """Replaces each `{name}` by its character. Unknown names stay, since braces also occur in real text."""
    if "{" not in text and "\x1b" not in text:
        return marc8.resolve_references(text)
    spelled = _MNEMONIC.sub(_spell, _NOT_ASCII.sub(lambda match: _reference(match[0]), text))
    return marc8.resolve_references(marc8.decode_field(spelled.encode("latin-1")))


def _spell(match: re.Match[str]) -> str:
    name = match[1]
    if name in _MARC8_BYTES:
        return chr(_MARC8_BYTES[name])
    if name in _CHARACTERS:
        character = _CHARACTERS[name]
        return character if character.isascii() else _reference(character)
    if name.startswith("U+"):
        return f"&#x{name[2:]};"
    # Small numbers in braces are more often text than the code of a plain character.
    if _HEX.fullmatch(name) and (
        name == "1B" or (name >= "80" and not name.isdigit()) or name in ("88", "89")
    ):
        return chr(int(name, 16))
    if name[0].isalpha() and _MARC8_BYTES.get(name[1:], 0) >= 0xE0:
        return chr(_MARC8_BYTES[name[1:]]) + name[0]
    return match[0]


def _reference(character: str) -> str:
    return f"&#x{ord(character):04X};"
