"""The A–Z lists, and how they are paged."""

from dataclasses import dataclass

from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from discovery.browse.entries import BrowseList, Direction, Entry
from discovery.browse.headings import HeadingList
from discovery.browse.works import CallNumberList, TitleList
from discovery.holdings.scopes import Scope
from discovery.search.state import BadSearch
from indexing.documents import browse_fields

PER_PAGE = 30
LONGEST_START = 1000

AUTHORS = HeadingList(
    name="authors",
    label=_("Authors"),
    prompt=_("Start at a surname"),
    facet="author",
    fields=browse_fields.AUTHORS,
)
SUBJECTS = HeadingList(
    name="subjects",
    label=_("Subjects"),
    prompt=_("Start at a subject"),
    facet="subject",
    fields=browse_fields.SUBJECTS,
)
TITLES = TitleList(name="titles", label=_("Titles"), prompt=_("Start at a title"))
CALL_NUMBERS = CallNumberList(
    name="call-numbers", label=_("Call numbers"), prompt=_("Start at a call number")
)
LISTS = {each.name: each for each in (AUTHORS, SUBJECTS, TITLES, CALL_NUMBERS)}


@dataclass(frozen=True)
class BrowsePage:
    entries: list[Entry]
    before: str | None
    """The place that the previous page ends before, if there is such a page."""
    after: str | None


def read_start(parameters: QueryDict, listing: BrowseList, scope: Scope) -> tuple[str, Direction]:
    """Where a page begins: at a place that another page gave, or else at the words in `from`."""
    after, before, typed = (parameters.get(name, "") for name in ("after", "before", "from"))
    if max(map(len, (after, before, typed))) > LONGEST_START:
        raise BadSearch(_("A place to start at can have at most %d characters.") % LONGEST_START)
    if after or before:
        return (after, Direction.AFTER) if after else (before, Direction.BEFORE)
    return listing.place_for(scope, typed.strip()), Direction.FROM


def browse(
    listing: BrowseList,
    scope: Scope,
    place: str = "",
    direction: Direction = Direction.FROM,
    size: int = PER_PAGE,
) -> BrowsePage:
    """One page of a list. Past either end comes its first or last page, never an empty one."""
    if direction is Direction.BEFORE:
        run = listing.read(scope, place, direction, size)
        if not run.entries and run.resume_at is None:
            return browse(listing, scope, size=size)
        entries = run.entries[::-1]
        last = entries[-1].place if entries else run.resume_at or place
        goes_on = _has_entries(listing, scope, last, Direction.AFTER)
        return BrowsePage(entries, run.resume_at, last if goes_on else None)
    run = listing.read(scope, place, direction, size)
    if place and not run.entries and run.resume_at is None:
        last_page = listing.read(scope, f"{place} ", Direction.BEFORE, size)
        return BrowsePage(last_page.entries[::-1], last_page.resume_at, None)
    first = run.entries[0].place if run.entries else place
    goes_back = bool(place) and _has_entries(listing, scope, first, Direction.BEFORE)
    return BrowsePage(run.entries, first if goes_back else None, run.resume_at)


def _has_entries(listing: BrowseList, scope: Scope, place: str, direction: Direction) -> bool:
    run = listing.read(scope, place, direction, 1)
    return bool(run.entries or run.resume_at)
