"""Simple Dublin Core, as OAI-PMH and SRU carry it."""

from collections.abc import Iterable

from discovery.interfaces.exports import xml
from discovery.works.public_records import PublicRecord
from indexing.documents.publishing import SUBDIVISION

_ELEMENTS = "http://purl.org/dc/elements/1.1/"
_URNS = ("isbn", "issn")


def dublin_core(record: PublicRecord, address: str, namespace: str, schema: str = "") -> xml.Element:
    """Each protocol has a namespace of its own for the element around it."""
    element = xml.root(namespace, "dc", schema, dc=_ELEMENTS)
    for name, texts in _elements(record, address).items():
        for text in dict.fromkeys(filter(None, texts)):
            xml.add(element, f"{{{_ELEMENTS}}}{name}", text)
    return element


def _elements(record: PublicRecord, address: str) -> dict[str, Iterable[str]]:
    about = record.description
    numbers = (f"urn:{each.kind}:{each.value}" for each in about.identifiers if each.kind in _URNS)
    return {
        "title": [about.title, about.original_script_title],
        "creator": [about.author.heading] if about.author else [],
        "contributor": [name.heading for name in about.contributors],
        "subject": map(SUBDIVISION.join, record.subjects),
        "description": [about.summary, SUBDIVISION.join(about.contents), *about.notes],
        "publisher": [about.publisher],
        "date": [about.years.display] if about.years else [],
        "type": [record.format_label, *about.genres],
        "format": [about.extent],
        "identifier": [address, *numbers, *(link.url for link in about.links if link.to_resource)],
        "language": about.languages,
        "relation": [about.host_title, *(series.title for series in about.series)],
        "coverage": [*about.places, *about.eras],
    }
