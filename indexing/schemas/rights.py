"""What a licence or rights statement lets a patron do."""

import re
from collections.abc import Iterable

FREE = "Free use"
ADAPT = "Derivatives, also commercial"
SHARE = "No derivatives, also commercial"
ADAPT_NON_COMMERCIAL = "Derivatives, non-commercial"
SHARE_NON_COMMERCIAL = "No derivatives, non-commercial"
ASK = "Permission required or unknown"
USAGE_RIGHTS = (FREE, ADAPT, SHARE, ADAPT_NON_COMMERCIAL, SHARE_NON_COMMERCIAL, ASK)

_LICENCE = re.compile(
    r"(?:\bcc[ _-]?by|creativecommons\.org/licenses/|creative commons attribution)(.{0,45})"
)
_NON_COMMERCIAL = re.compile(r"^(?:by)?[ _-]?(?:nd[ _-]?)?nc(?:nd|sa|\b|\d)|non-? ?commercial")
_NO_DERIVATIVES = re.compile(r"^(?:by)?[ _-]?(?:nc[ _-]?)?nd(?:nc|\b|\d)|no[ -]?deriv")
_PUBLIC_DOMAIN = re.compile(r"\bcc[ -]?0|\bpdm\b|public ?domain|/noc-us/|gemeinfrei")
# "May be in the public domain", "unless it is in the public domain" and the like promise nothing.
_HEDGE = re.compile(r"\b(?:not|may|might|unless|except|some|if|other than)\b[^.]{0,80}public ?domain")
_RESTRICTED = re.compile(
    r"(?:\brestricted|closed|embargoed) ?access|policy:private"
    r"|access (?:is )?(?:restricted|limited)|^restricted"
)


def usage_rights(statements: Iterable[str]) -> str:
    """What the statements let a patron do. Where they differ the strictest counts; none gives an empty
    string."""
    found = {_granted(statement.lower()) for statement in statements}
    return max(found - {ASK} or found, key=USAGE_RIGHTS.index, default="")


def restricts_access(statements: Iterable[str]) -> bool:
    return any(_RESTRICTED.search(statement.lower()) for statement in statements)


def _granted(statement: str) -> str:
    if licence := _LICENCE.search(statement):
        terms = licence[1]
        if _NON_COMMERCIAL.search(terms):
            return SHARE_NON_COMMERCIAL if _NO_DERIVATIVES.search(terms) else ADAPT_NON_COMMERCIAL
        return SHARE if _NO_DERIVATIVES.search(terms) else ADAPT
    return FREE if _PUBLIC_DOMAIN.search(statement) and not _HEDGE.search(statement) else ASK
