"""The works that stand either side of one on the shelf."""

from dataclasses import dataclass
from itertools import chain

from admin_config.snapshot import Status
from discovery.browse.entries import Direction, Entry
from discovery.browse.lists import CALL_NUMBERS
from discovery.browse.works import hits_by_id
from discovery.search.hits import Hit
from discovery.works.lookup import ShownWork
from indexing.documents.browse_fields import shelf_place, shelf_start
from indexing.documents.facet_fields import sort_fields
from indexing.documents.summary import stands_on_a_shelf
from indexing.solr import fields

EACH_SIDE = 3


@dataclass(frozen=True)
class Shelf:
    call_number: str
    own: Hit | None
    before: list[Entry]
    after: list[Entry]


def shelved_at(shown: ShownWork) -> str:
    """The call number of the nearest physical copy, or nothing."""
    nearest = sorted(shown.editions, key=lambda edition: (not edition.is_own, not edition.in_scope))
    copies = (
        each.copy for edition in nearest for each in edition.copies if each.status is not Status.ON_ORDER
    )
    # A catalogue without items still has the records' own call numbers.
    stand_ins = (
        copy for each in shown.editions if not each.copies for copy in each.edition.description.copies[:1]
    )
    shelved = filter(stands_on_a_shelf, chain(copies, stand_ins))
    return next((each.call_number for each in shelved if shelf_start(each.call_number)), "")


def shelf_around(shown: ShownWork) -> Shelf | None:
    if not (call_number := shelved_at(shown)):
        return None
    place = shelf_place(call_number, shown.work.id, sort_fields(shown.work)[fields.TITLE_SORT])
    seen = {shown.work.id}

    def nearest(direction: Direction) -> list[Entry]:
        others: list[Entry] = []
        for entry in CALL_NUMBERS.read(shown.scope, place, direction, EACH_SIDE * 3).entries:
            if entry.hit and entry.hit.id not in seen and len(others) < EACH_SIDE:
                seen.add(entry.hit.id)
                others.append(entry)
        return others

    own = hits_by_id(shown.scope, [shown.work.id]).get(shown.work.id)
    return Shelf(call_number, own, nearest(Direction.BEFORE)[::-1], nearest(Direction.AFTER))
