"""Language codes, as MARC and ISO 639 spell them, and their English names."""

import re
from functools import lru_cache
from typing import NamedTuple

from iso639 import Lang
from iso639.exceptions import DeprecatedLanguageValue, InvalidLanguageValue

NO_LANGUAGE = frozenset(("und", "zxx", "mis", "n/a"))

# Codes that MARC has withdrawn live on in old records, and ISO 639-3 has given most to other languages.
_WITHDRAWN = {
    "cam": "khm", "esp": "epo", "eth": "gez", "far": "fao", "fri": "fry", "gae": "gla", "gag": "glg",
    "gal": "orm", "gua": "grn", "int": "ina", "iri": "gle", "kus": "kos", "lan": "oci", "lap": "smi",
    "max": "glv", "mla": "mlg", "mol": "rum", "sao": "smo", "scc": "srp", "scr": "hrv", "sho": "sna",
    "snh": "sin", "sso": "sot", "swz": "ssw", "tag": "tgl", "taj": "tgk", "tar": "tat", "tsw": "tsn",
    "esk": "ypk",
}  # fmt: skip
_FAMILIAR_NAMES = {"gre": "Greek", "nob": "Norwegian", "nno": "Norwegian (Nynorsk)", "sgn": "Sign languages"}
_REMARK = re.compile(r" \(.*\)")


class Language(NamedTuple):
    code: str
    """MARC's code, where it has one."""
    name: str


@lru_cache(maxsize=2048)
def language(code: str, *, any_iso_code: bool = False) -> Language | None:
    """The language of a code or name. ISO 639-3 has a meaning for most typing slips, so its codes count only
    where declared."""
    if not any_iso_code:
        code = _WITHDRAWN.get(code, code)
    try:
        found = Lang(code)
    except (InvalidLanguageValue, DeprecatedLanguageValue):
        return None
    if not (found.pt2b or any_iso_code):
        return None
    code = found.pt2b or found.pt3 or code
    return Language(code, _FAMILIAR_NAMES.get(code) or _REMARK.sub("", found.name))
