"""The "see" and "see also" of a page of headings. Each leads to a heading that has works in the scope."""

from dataclasses import replace

from discovery.browse.entries import Direction, Entry
from discovery.browse.headings import HeadingList
from discovery.browse.lists import BrowsePage
from discovery.holdings.scopes import Scope
from indexing.documents.facet_terms import KEY_END
from indexing.schemas.naco import naco
from indexing.structure import Reference, references_between


def with_references(
    page: BrowsePage, listing: HeadingList, scope: Scope, place: str, direction: Direction
) -> list[Entry]:
    """A page's entries with their references. A heading that only leads to another becomes an entry too."""
    if not (references := _on_page(page, listing, place, direction)):
        return page.entries
    targets = listing.entries_for(scope, {each.target for each in references})
    entries = {entry.place: entry for entry in page.entries}
    places = {naco(entry.label): entry.place for entry in page.entries}
    for reference in references:
        if not (found := targets[reference.target]):
            continue
        own_place = f"{reference.filing_key}{KEY_END}{reference.heading}"
        at = places.setdefault(naco(reference.heading), own_place)
        entry = entries.get(at) or Entry(place=at, label=reference.heading, works=0)
        # A heading that works do use can only have a "see also", whatever the authority record says.
        if entry.works or reference.see_also:
            entries[at] = replace(entry, see_also=tuple(dict.fromkeys((*entry.see_also, *found))))
        else:
            entries[at] = replace(entry, see=tuple(dict.fromkeys((*entry.see, *found))))
    return [entries[at] for at in sorted(entries)]


def _on_page(page: BrowsePage, listing: HeadingList, place: str, direction: Direction) -> list[Reference]:
    """A page's references. Those between two pages go to the one that the patron is turning to."""
    keys = [_key(entry.place) for entry in page.entries]
    last: str | None
    if direction is Direction.BEFORE and page.after:
        first, last = _key(page.before or ""), _key(place)
    else:
        first = min([_key(place), *keys]) if page.before or direction is not Direction.BEFORE else ""
        last = _key(page.after) if page.after else None
    turned_from = _key(place) if direction is not Direction.FROM and _key(place) not in keys else None
    return [each for each in references_between(first, last, listing.facet) if each.filing_key != turned_from]


def _key(place: str) -> str:
    return place.partition(KEY_END)[0]
