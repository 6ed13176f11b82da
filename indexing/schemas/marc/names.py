"""People, bodies and meetings: 1XX and 7XX."""

import re
from collections.abc import Mapping
from functools import lru_cache

from msgspec.structs import replace

from admin_config.shipped.roles import term_for
from indexing.records.description import Name
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.relators import role_name
from indexing.schemas.marc.scripts import OriginalScript
from indexing.schemas.marc.spec import Spec, distinct
from indexing.schemas.punctuation import trim_heading

MAIN_ENTRY = Spec("100 110 111")
ADDED_ENTRIES = Spec("700 710 711 720")

# By the last two digits of the tag: the subfields of the name, and those of its roles.
_CODES = {"00": ("abcdq", "e4"), "10": ("abcdn", "e4"), "11": ("acdenq", "j4"), "20": ("a", "e4")}
_CLOSE_INITIALS = re.compile(r"\.(?<=\b[A-Z]\.)(?=[A-Z]\b)")
# UNIMARC keeps coded dates where MARC 21 has the author.
_CODED_DATA = re.compile(r"[0-9]{8}")


def read_names(
    record: MarcRecord, script: OriginalScript, own_roles: Mapping[str, str]
) -> tuple[Name | None, tuple[Name, ...]]:
    """The author and the contributors. A name that recurs is given once, with all its roles."""
    names: dict[str, Name] = {}
    has_author = False
    for spec in (MAIN_ENTRY, ADDED_ENTRIES):
        for field, _ in spec.fields(record):
            name = name_in(field)
            if not name.heading:
                continue
            has_author = has_author or spec is MAIN_ENTRY
            if (
                name.roles
                and (roles := distinct([term_for(role, own_roles) for role in name.roles])) != name.roles
            ):
                name = replace(name, roles=roles)
            if (twin := script.twin(field)) and (original := heading_in(twin)) != name.heading:
                name = replace(name, original_script=original)
            if known := names.get(name.heading):
                name = merged(known, name)
            names[name.heading] = name
    found = tuple(names.values())
    return (found[0], found[1:]) if has_author else (None, found)


@lru_cache(maxsize=4096)
def name_in(field: Field) -> Name:
    roles = distinct(map(role_name, field.values(_CODES[field.tag[1:]][1])))
    personal = field.tag.endswith("00") or (field.tag == "720" and field.indicators[0] != "2")
    # After a title, $0 identifies the work.
    identifiers = () if field.first("t") else distinct(map(str.strip, field.values("01")))
    return Name(heading_in(field), roles, personal, identifiers=identifiers)


def heading_in(field: Field) -> str:
    """The name alone, without the title of a work that may follow it."""
    codes = _CODES[field.tag[1:]][0]
    heading = ""
    for code, text in field.subfields:
        if code in "tk":
            break
        if code in codes and (text := text.strip()):
            if field.tag.endswith("00"):
                text = _evenly_spaced(code, text)
            heading = f"{heading}{_separator(field.tag, heading, code, text)}{text}" if heading else text
    if not field.first("ab") or _CODED_DATA.match(heading):
        return ""
    return trim_heading(heading)


def _evenly_spaced(code: str, text: str) -> str:
    """Initials have a space between them, and a span of years has none."""
    if code == "a" and "," in text:
        return _CLOSE_INITIALS.sub(". ", text)
    return text.replace("- ", "-") if code == "d" else text


def _separator(tag: str, before: str, code: str, text: str) -> str:
    """Records with and without punctuation must give one heading."""
    if before[-1] in ",:;(" or text[0] in "(,":
        return " "
    if tag.endswith("00"):
        return ", " if code in "cd" else " "
    return ". " if code in "be" and before[-1] != "." else " "


def merged(known: Name, again: Name) -> Name:
    """One name from two mentions of it."""
    return Name(
        known.heading,
        distinct(known.roles + again.roles),
        known.personal,
        known.original_script or again.original_script,
        distinct(known.variants + again.variants),
        distinct(known.identifiers + again.identifiers),
    )
