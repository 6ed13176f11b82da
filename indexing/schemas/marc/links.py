"""Web links (856), and whether each leads to the thing itself."""

import re

from indexing.records.description import Link, Notice
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.addresses import UNSAFE_LINK, web_address
from indexing.schemas.marc.spec import joined
from indexing.schemas.punctuation import trim

_ABOUT_IT = re.compile(
    r"\b(?:table of contents?|toc|cover (?:image|art|photo)|book (?:cover|jacket|review)|jacket|thumbnail"
    r"|(?:publisher|book|product)(?:'s)? (?:description|information|summary)|biographical|sample|excerpt"
    r"|preview|finding aid|bookplate|trailer|inhaltsverzeichnis|inhaltstext|klappentext|rezension"
    r"|table des mati|reading group guide|discussion guide|additional information)"
)
_LABEL_ABOUT_IT = re.compile(
    r"\W*(?:(?:view|read|see|front|online|the|a) )*"
    r"(?:contents|cover|image|reviews?|abstracts?|summary|description|index|errata)(?: only| online)?\W*"
)
_ADDRESS_ABOUT_IT = re.compile(
    r"/catdir/|/toc/|/covers?/|/excerpts?\b|//(?:covers|samples|excerpts)\.|syndetics\.com"
)
# Most US government records, printed ones too, link to a list of the libraries that were sent a copy.
_LIBRARY_FINDER = "/fdlpdir/locate.jsp"
_FORMER_ADDRESS = "Address at time of PURL creation"
_WHOLE_TEXT = re.compile(r"full[ -]?text|volltext")


def read_links(record: MarcRecord, notices: list[Notice]) -> tuple[Link, ...]:
    links: dict[str, Link] = {}
    for field in record.get("856"):
        for text in field.values("u"):
            url = web_address(text)
            if not url:
                if text.strip():
                    notices.append(Notice(UNSAFE_LINK, text[:80]))
            elif _LIBRARY_FINDER not in url and (url not in links or not links[url].to_resource):
                label = joined(field, "3y") or joined(field, "z")
                links[url] = Link(url, label and trim(label), _leads_to_resource(field, url))
    current = tuple(link for link in links.values() if not link.text.startswith(_FORMER_ADDRESS))
    return current if any(link.to_resource for link in current) else tuple(links.values())


def _leads_to_resource(field: Field, url: str) -> bool:
    """The second indicator is trusted when it says "related"; contents lists are often coded as versions."""
    if field.indicators[1] == "2" or _ADDRESS_ABOUT_IT.search(url.lower()):
        return False
    labels = [label.lower() for label in field.values("3yz")]
    if not labels:
        return True
    if any(map(_WHOLE_TEXT.search, labels)):
        return True
    return not any(_ABOUT_IT.search(label) or _LABEL_ABOUT_IT.fullmatch(label) for label in labels)
