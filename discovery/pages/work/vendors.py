"""The vendors of e-content, known by their addresses, so that a link can say where it leads."""

import re
from urllib.parse import unquote

from django.utils.translation import gettext as _

_LENDERS = {
    "overdrive.com libbyapp.com": "Libby",
    "hoopladigital.com": "Hoopla",
    "yourcloudlibrary.com cloudlibrary.com": "cloudLibrary",
    "baker-taylor.com axis360.com": "Boundless",
    "borrowbox.com bolindadigital.com": "BorrowBox",
    "thepalaceproject.org palaceproject.io": "Palace",
    "freading.com": "Freading",
    "comicsplusapp.com librarypass.com": "Comics Plus",
    "odilo.us odilotk.es": "Odilo",
}
_STREAMERS = {"kanopy.com kanopystreaming.com": "Kanopy", "alexanderstreet.com": "Alexander Street"}
_OTHERS = {
    "freegalmusic.com": "Freegal",
    "naxosmusiclibrary.com": "Naxos",
    "tumblebooklibrary.com": "TumbleBooks",
    "gutenberg.org": "Project Gutenberg",
    "ebscohost.com": "EBSCO",
    "ebookcentral.proquest.com ebrary.com": "Ebook Central",
    "galegroup.com gale.com": "Gale",
    "jstor.org": "JSTOR",
    "hathitrust.org": "HathiTrust",
    "oreilly.com": "O’Reilly",
    "pressreader.com": "PressReader",
}
_HOST = re.compile(r"https?://([^/?#:@]+)(?=[:/?#]|$)", re.IGNORECASE)


def vendor_label(url: str) -> str:
    """Such as "Borrow on Libby". Empty for an unknown address. A proxy's link goes by what it wraps."""
    host = "." + "".join(_HOST.findall(unquote(url))[-1:]).lower()
    for vendors, label in (
        (_LENDERS, _("Borrow on %s")),
        (_STREAMERS, _("Watch on %s")),
        (_OTHERS, _("Open on %s")),
    ):
        for domains, name in vendors.items():
            if host.endswith(tuple(f".{domain}" for domain in domains.split())):
                return label % name
    return ""
