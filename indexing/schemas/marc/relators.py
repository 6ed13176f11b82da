"""The roles that names have in a record, from MARC relator codes and from terms."""

_CODES = {
    "abr": "abridger", "act": "actor", "adp": "adapter", "aft": "writer of afterword", "anm": "animator",
    "ann": "annotator", "arc": "architect", "arr": "arranger", "art": "artist",
    "aui": "writer of introduction", "aus": "screenwriter", "aut": "author", "chr": "choreographer",
    "cmm": "commentator", "cmp": "composer", "cnd": "conductor", "cng": "cinematographer",
    "col": "collector", "com": "compiler", "cre": "creator", "ctb": "contributor", "ctg": "cartographer",
    "dgg": "degree granting institution", "dgs": "degree supervisor", "dnc": "dancer", "dnr": "donor",
    "drt": "director", "dsr": "designer", "dst": "distributor", "dte": "dedicatee",
    "edc": "editor of compilation", "edt": "editor", "egr": "engraver", "fmd": "film director",
    "fmo": "former owner", "fmp": "film producer", "fnd": "funder", "hnr": "honoree", "hst": "host",
    "ill": "illustrator", "isb": "issuing body", "itr": "instrumentalist", "ive": "interviewee",
    "ivr": "interviewer", "lbt": "librettist", "ltg": "lithographer", "lyr": "lyricist", "mus": "musician",
    "nrt": "narrator", "orm": "organizer", "pbl": "publisher", "pht": "photographer", "prf": "performer",
    "prn": "production company", "pro": "producer", "prt": "printer", "rcp": "addressee",
    "res": "researcher", "sng": "singer", "spk": "speaker", "spn": "sponsor", "ths": "thesis advisor",
    "trl": "translator", "vac": "voice actor", "voc": "vocalist", "win": "writer of introduction",
    "wpr": "writer of preface",
}  # fmt: skip
_ABBREVIATIONS = {
    "arr": "arranger", "comp": "compiler", "ed": "editor", "eds": "editor", "illus": "illustrator",
    "joint author": "author", "joint ed": "editor", "jt. auth": "author", "narr": "narrator",
    "tr": "translator", "trans": "translator",
}  # fmt: skip
_ROLES = _CODES | _ABBREVIATIONS
ROLE_NAMES = frozenset(_ROLES.values())


def role_name(text: str) -> str:
    """A role in words. A term stands as it is; an unknown code or address gives an empty string."""
    role = text.lstrip(" (").partition("(")[0].strip(" .,;:)[]").lower()
    if "://" in role:
        return _CODES.get(role.rpartition("/")[2], "")
    return _ROLES.get(role) or (role if len(role) > 3 or not role.isascii() else "")
