"""Turns Connexion's labelled fixed field, and its 007 with subfields, into the positions of MARC 21."""

import re
from collections.abc import Iterable
from string import ascii_lowercase

# Where each element starts, and its length. A record shows only the elements of its own kind of material.
_IN_LEADER = {"Rec stat": 5, "Type": 6, "BLvl": 7, "Ctrl": 8, "ELvl": 17, "Desc": 18}
_IN_008 = {
    "Entered": (0, 6), "DtSt": (6, 1), "Dates": (7, 8), "Ctry": (15, 3), "Lang": (35, 3), "MRec": (38, 1),
    "Srce": (39, 1), "Ills": (18, 4), "Audn": (22, 1), "Form": (23, 1), "Cont": (24, 4), "GPub": (28, 1),
    "Conf": (29, 1), "Fest": (30, 1), "Indx": (31, 1), "LitF": (33, 1), "Biog": (34, 1), "Freq": (18, 1),
    "Regl": (19, 1), "SrTp": (21, 1), "Orig": (22, 1), "EntW": (24, 1), "Alph": (33, 1), "S/L": (34, 1),
    "Time": (18, 3), "TMat": (33, 1), "Tech": (34, 1), "Relf": (18, 4), "Proj": (22, 2), "CrTp": (25, 1),
    "SpFm": (33, 2), "Comp": (18, 2), "FMus": (20, 1), "Part": (21, 1), "AccM": (24, 6), "LTxt": (30, 2),
    "TrAr": (33, 1), "File": (26, 1),
}  # fmt: skip
_IN_008_OF_MAPS_AND_VISUALS = {"Form": (29, 1)}
_IN_008_OF_SERIALS = {"Cont": (25, 3)}
_NAMES = "|".join([*_IN_LEADER, *_IN_008, "OCLC", "Replaced"])
_LABEL = re.compile(rf"(?<!\S)({_NAMES})(?::|(?!\S))")
_RECORD_NUMBER = re.compile(r"\s*OCLC:?\s+(?:\d+|NEW)\b")
_BLANKS = str.maketrans("■▮_#␢ƀ", "      ")
_WIDE_IN_007 = {"c": {"g": 3}, "f": {"d": 2, "f": 3}, "h": {"f": 4}}


def has_fixed_field(text: str) -> bool:
    """Whether the text has Connexion's block of labelled codes."""
    return bool(re.search(r"\bBLvl\b", text))


def elements_in(line: str) -> dict[str, str]:
    """The values in a line of the block, by label. Empty for any other line."""
    before, *parts = _LABEL.split(line.replace("Rec Stat", "Rec stat"))
    elements = {label: value.strip() for label, value in zip(parts[::2], parts[1::2], strict=True)}
    if len(elements) > 2 and not re.search(r"\d", before):
        return elements
    is_short = all(len(value) <= 16 and not re.search("[a-z]{7}", value) for value in elements.values())
    return elements if not before.strip() and (is_short or _RECORD_NUMBER.match(line)) else {}


def control_fields(elements: dict[str, str]) -> dict[str, str]:
    """The leader, the 008 and, if the block gives an OCLC number, the 001."""
    values = {label: value.translate(_BLANKS).strip() for label, value in elements.items()}
    leader = list("00000n   a2200000   4500")
    for label, position in _IN_LEADER.items():
        leader[position] = values.get(label, "")[:1] or leader[position]
    places = dict(_IN_008)
    if leader[6] in "efgkor":
        places |= _IN_008_OF_MAPS_AND_VISUALS
    elif leader[6] == "a" and leader[7] in "bis":
        places |= _IN_008_OF_SERIALS
    values["Entered"] = values.get("Entered", "")[-6:]
    values["Dates"] = "".join(
        date.strip().ljust(4) for date in re.split(r"\s*,|\s+", values.get("Dates", ""))
    )
    fixed = [" "] * 40
    for label, (start, length) in places.items():
        if value := "".join(values.get(label, "").split("\t")).rstrip():
            fixed[start : start + length] = value[:length].ljust(length)
    number = re.match(r"\d+", values.get("OCLC", ""))
    return {"LDR": "".join(leader), **({"001": number[0]} if number else {}), "008": "".join(fixed)}


def positions_of_007(subfields: Iterable[tuple[str, str]]) -> str:
    """Joins "v ǂb d ǂd c" as "vd c". Each letter is the next element; one left out is blank."""
    values = {code: text.strip().translate(_BLANKS) for code, text in subfields}
    widths = _WIDE_IN_007.get(values.get("a", ""), {})
    return "".join(values.get(code, "").ljust(widths.get(code, 1)) for code in ascii_lowercase).rstrip()
