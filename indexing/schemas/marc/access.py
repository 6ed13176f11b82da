"""What a record says of access and reuse: 506, 540 and the terms in 856."""

import re

from indexing.records.marc import Field, MarcRecord
from indexing.schemas import rights
from indexing.schemas.marc.links import resource_fields
from indexing.schemas.marc.spec import Spec, joined

RIGHTS = Spec("540acfu", when=lambda field: field.first("3").strip().lower() != "metadata")

# The terms of the Standardized Terminology for Access Restriction, and those of COAR.
_OPEN = re.compile(r"unrestricted|open[ -]?access|/c_abf2\b", re.IGNORECASE)
_CLOSED = re.compile(
    r"\brestricted|with authori[sz]ation|no online access|preview only|embargo|/c_(?:16ec|f1cf|14cb)\b",
    re.IGNORECASE,
)
_ONLINE_COPY = re.compile(
    r"\b(?:online|electronic|digiti[sz]ed|digital|internet|e-?book|full[ -]?text|use copy)\b", re.IGNORECASE
)


def read_usage_rights(record: MarcRecord) -> str:
    statements = RIGHTS.texts(record)
    if record.first("856", "r"):
        # Older records have a modem's settings in $r, so only a known licence counts.
        stated = (joined(field, "r") for field in resource_fields(record))
        statements += [text for text in stated if rights.usage_rights([text]) != rights.ASK]
    return rights.usage_rights(statements) if statements else ""


def is_free(record: MarcRecord, usage_rights: str) -> bool:
    """Whether the record says that its link is free to use. Most links in a library's records are
    licensed."""
    links = resource_fields(record)
    if any("0" in link.values("7") or _OPEN.search(joined(link, "l")) for link in links):
        return True
    if all("1" in link.values("7") or _CLOSED.search(joined(link, "l")) for link in links):
        return False
    terms = [field for field in record.get("506") if _governs(field, links)]
    if any(field.indicators[0] == "0" or "unrestricted" in field.first("f").lower() for field in terms):
        return True
    return not terms and usage_rights not in ("", rights.ASK)


def _governs(terms: Field, links: list[Field]) -> bool:
    """A 506 with $3 speaks only of the material that it names."""
    part = _material(terms)
    return not part or part in map(_material, links) or bool(_ONLINE_COPY.search(part))


def _material(field: Field) -> str:
    return field.first("3").strip(" .:;").lower()
