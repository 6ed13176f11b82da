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
    r"|table des mati|reading group guide|discussion guide|additional information|first chapter"
    r"|umschlagbild|couverture|cubierta)"
)
_LABEL_ABOUT_IT = re.compile(
    r"\W*(?:(?:view|read|see|front|online|the|a) )*"
    r"(?:contents|cover|image|reviews?|abstracts?|summary|description|index|errata|chapter \w+)"
    r"(?: only| online)?\W*"
)
_ADDRESS_ABOUT_IT = re.compile(
    r"/catdir/|/toc/|/(?:book)?(?:covers?|jackets?)/|/excerpts?\b|//(?:covers|samples|excerpts)\."
    r"|syndetics\.com|contentcafe|[/.]coverimages?\b|images-amazon\.com|images\.amazon\.com|od-cdn\.com"
    r"|/books/content\?"
)
# Most US government records, printed ones too, link to a list of the libraries that were sent a copy.
_LIBRARY_FINDER = "/fdlpdir/locate.jsp"
_FORMER_ADDRESS = "Address at time of PURL creation"
_WHOLE_TEXT = re.compile(r"full[ -]?text|volltext")
_PICTURE = re.compile(r"\.(?:jpe?g|png|gif|webp)(?:$|[?#])")
_SCAN = re.compile(r"digiti[sz]ed|digital (?:copy|version|image)|\bscan|facsimile", re.IGNORECASE)
_DOI = re.compile(r"(?:doi: ?)?(10\.[0-9]+/\S+)", re.IGNORECASE)
# Leader/06 of maps, pictures, objects and manuscripts, of which a picture is the thing itself.
_SEEN_IN_A_PICTURE = "defkprt"
# Second indicators: a related resource, a part of this one, and a version of a part.
_NOT_THE_WHOLE = "234"


def read_links(record: MarcRecord, notices: list[Notice]) -> tuple[Link, ...]:
    links: dict[str, Link] = {}
    for field in record.get("856"):
        for text in _addresses(field):
            url = web_address(text)
            if not url:
                if text.strip():
                    notices.append(Notice(UNSAFE_LINK, text[:80]))
            elif _LIBRARY_FINDER not in url and (url not in links or not links[url].to_resource):
                label = joined(field, "3y") or joined(field, "z")
                links[url] = Link(url, label and trim(label), _leads_to_resource(record, field, url))
    current = tuple(link for link in links.values() if not link.text.startswith(_FORMER_ADDRESS))
    return current if any(link.to_resource for link in current) else tuple(links.values())


def resource_fields(record: MarcRecord) -> list[Field]:
    """The 856 fields that lead to the thing itself."""
    return [
        field
        for field in record.get("856")
        if any(_leads_to_resource(record, field, url) for url in _addresses(field))
    ]


def _addresses(field: Field) -> list[str]:
    """Its $u, or else its persistent identifier in $g. An address in $h no longer works."""
    addresses = field.values("u")
    if any(map(web_address, addresses)):
        return addresses
    for text in field.values("g"):
        if doi := _DOI.fullmatch(text.strip()):
            addresses.append(f"https://doi.org/{doi[1]}")
        elif web_address(text):
            addresses.append(text)
    return addresses


def _leads_to_resource(record: MarcRecord, field: Field, url: str) -> bool:
    """The second indicator is trusted when it says no; contents lists are often coded as versions."""
    url = url.lower()
    if field.indicators[1] in _NOT_THE_WHOLE or _ADDRESS_ABOUT_IT.search(url):
        return False
    labels = [label.lower() for label in field.values("3yz")]
    if any(map(_WHOLE_TEXT.search, labels)):
        return True
    is_picture = _PICTURE.search(url) or field.first("q").strip().lower().startswith("image/")
    if is_picture and record.leader[6] not in _SEEN_IN_A_PICTURE and not _is_scan(field):
        return False
    return not any(_ABOUT_IT.search(label) or _LABEL_ABOUT_IT.fullmatch(label) for label in labels)


def _is_scan(field: Field) -> bool:
    return bool(_SCAN.search(joined(field, "3yz")))
