"""Where "Place hold" leads: to Pressmark's own form or, with no connection, to the library's system."""

import re
from urllib.parse import quote, urlencode

from admin_config.snapshot import SourceSettings
from discovery.holdings.copies import holding_status, is_shown
from discovery.holdings.statuses import ON_SHELF
from discovery.search.hits import Hit
from discovery.web.addresses import url
from discovery.web.site import Site
from indexing.documents.summary import RecordSummary
from indexing.ils.interface import Ability
from indexing.solr import fields
from indexing.text.sierra_numbers import bare_number

_PLACEHOLDER = re.compile(r"\{(\w+)\}")


def outside_hold_address(source: SourceSettings, number: str, isbn: str, title: str) -> str:
    bare = bare_number(number)
    values = {
        "number": number,
        "bare_number": bare,
        "sierra_number": f"b{bare}",
        "isbn": isbn,
        "title": title,
    }
    return _PLACEHOLDER.sub(lambda found: quote(values[found[1]], safe="", errors="replace"), source.hold_url)


def own_hold_address(site: Site, source: str, work_id: str, **choice: str) -> str:
    """Empty unless the source's connection places holds."""
    if Ability.PLACE_HOLD not in site.abilities.get(source, ()):
        return ""
    query = urlencode([("work", work_id), *choice.items(), *site.blank.parameters()])
    return f"{url('account:place_hold')}?{query}"


def hold_addresses(hit: Hit, site: Site) -> dict[str, str]:
    """By the catalogue's label of each format that can be held. A record with a copy in comes first."""
    snapshot = hit.scope.snapshot
    best: dict[str, tuple[bool, SourceSettings, RecordSummary]] = {}
    for record in hit.summary.records:
        source = snapshot.source(record.source)
        if not (source.hold_url or source.name in snapshot.connections):
            continue
        for holding in record.holdings:
            if fields.NO_HOLDS not in holding.traits and is_shown(holding, source.name, hit.scope):
                label = snapshot.format(holding.format, source.name).label
                is_in = holding_status(holding, source.name, snapshot) in ON_SHELF
                if label not in best or is_in > best[label][0]:
                    best[label] = is_in, source, record
    return {
        label: own_hold_address(site, source.name, hit.id, format=label)
        or outside_hold_address(source, record.number, record.isbn, hit.summary.title)
        for label, (_is_in, source, record) in best.items()
    }
