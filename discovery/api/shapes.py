"""The JSON that the API gives. Outside programs rely on these keys: add to them, but never take one away."""

from typing import Any

from discovery.search.facets.kinds import FacetValue, Showing
from discovery.search.hits import Hit
from discovery.search.searching import Results
from discovery.works.availability import FormatAvailability
from discovery.works.lookup import ShownCopy, ShownEdition, ShownWork
from indexing.works.publishing import SUBDIVISION

Json = dict[str, Any]


def results_json(results: Results) -> Json:
    return {
        "total": results.total,
        "page": results.state.page,
        "per_page": results.state.per_page,
        "results": [_hit(hit) for hit in results.hits],
        "facets": _facets(results),
        "histogram": _histogram(results),
        "suggestion": results.suggestion,
    } | ({"loosened": True} if results.loosened else {})


def value_json(value: FacetValue) -> Json:
    shape: Json = {
        "value": value.value,
        "label": value.label,
        "count": value.count,
        "selected": value.selected,
    }
    if value.own:
        shape["own"] = True
    if value.children:
        shape |= {"children": list(map(value_json, value.children)), "has_more": value.has_more_children}
    return shape


def _facets(results: Results) -> Json:
    return {
        name: list(map(value_json, counted.values))
        for name, counted in results.facets.items()
        if counted.values or counted.facet.showing is not Showing.WITH_VALUES
    }


def _histogram(results: Results) -> list[Json]:
    bars = (bar for counted in results.facets.values() for bar in counted.bars)
    return [{"year_from": bar.first, "year_to": bar.last, "count": bar.count} for bar in bars]


def _hit(hit: Hit) -> Json:
    return {
        "id": hit.id,
        "title": hit.summary.title,
        "author": hit.summary.author or None,
        "year": hit.summary.year,
        "formats": [each.label for each in hit.formats],
        "records": hit.records,
        "availability": list(map(_availability, hit.formats)),
    }


def _availability(found: FormatAvailability) -> Json:
    return {
        "format": found.label,
        "copies": found.in_scope.copies,
        "available": found.in_scope.available,
        "on_order": found.on_order,
        "online": found.online,
        "text": found.text,
    }


def work_json(shown: ShownWork) -> Json:
    work, editions = shown.work, [each for each in shown.editions if each.in_scope]
    return {
        "id": work.id,
        "title": work.lead.title,
        "author": work.lead.author.heading if work.lead.author else None,
        "year": work.years.first if work.years else None,
        "summary": work.summary,
        "subjects": list(map(SUBDIVISION.join, shown.subjects)),
        "formats": [each.label for each in shown.formats],
        "records": sorted(each.edition.id for each in editions),
        "availability": list(map(_availability, shown.formats)),
        "editions": list(map(_edition, editions)),
    }


def _edition(shown: ShownEdition) -> Json:
    description = shown.edition.description
    return {
        "id": shown.edition.id,
        "title": description.title,
        "formats": [each.label for each in shown.formats],
        "edition": description.edition,
        "publisher": description.publisher,
        "year": description.years.first if description.years else None,
        "year_display": description.years.display if description.years else "",
        "extent": description.extent,
        "languages": description.languages,
        "identifiers": [{"kind": each.kind, "value": each.value} for each in description.identifiers],
        "links": [
            {"url": link.url, "text": link.text, "to_resource": link.to_resource}
            for link in description.links
        ],
        "copies": [_copy(each) for each in shown.copies if each.in_scope],
    }


def _copy(shown: ShownCopy) -> Json:
    copy, location = shown.copy, shown.location
    return {
        "format": shown.format_label,
        "library": location and location.library,
        "location": location and location.code,
        "location_name": location and location.name,
        "shelf": shown.shelf,
        "call_number": copy.call_number,
        "volume": copy.volume,
        "status": shown.status.value,
        "status_label": shown.status_label,
        "due": copy.due and copy.due.isoformat(),
        "quantity": copy.quantity,
    }
