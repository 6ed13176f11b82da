"""Web addresses that are safe to link to."""

import re

UNSAFE_LINK = "a link is not a web address and was left out"

_SAFE = re.compile(r"(?:https?|ftp)://[^\s/?#\\]", re.IGNORECASE)


def web_address(text: str) -> str:
    """The address, if it is safe to link to. Empty for any scheme but http, https and ftp."""
    url = text.strip().replace(" ", "%20")
    if url.startswith("www."):
        return f"http://{url}"
    return url if _SAFE.match(url) else ""


def is_address(text: str) -> bool:
    """Whether a field that may hold any text holds an address and nothing else."""
    return " " not in text and bool(_SAFE.match(text))
