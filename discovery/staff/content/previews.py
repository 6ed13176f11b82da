"""Shows a link, a notice, a shelf or the like as patrons would see it, and says where and when they will."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.formats import date_format
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from admin_config.database.current import current_snapshot
from admin_config.models import LibraryContent, OpeningHours, Portal, Shelf
from admin_config.snapshot import Snapshot
from discovery.content.hours import branch_at
from discovery.content.shelves import Shelved, titles_on
from discovery.holdings.scopes import Scope, find_scope, whole_catalogue
from discovery.web.site import Site
from indexing.solr.errors import SolrProblem


def scope_for(row: Any, snapshot: Snapshot) -> Scope:
    """The widest scope that shows it."""
    named = row if isinstance(row, Portal) else getattr(row, "portal", None) or getattr(row, "library", None)
    return find_scope(snapshot, named.code if named else "") or whole_catalogue(snapshot)


def shelved_or_none(row: Shelf | Portal, snapshot: Snapshot) -> Shelved | None:
    """A shelf's first titles, or a portal's. None while Solr is away."""
    shelf = row if isinstance(row, Shelf) else Shelf(name="-", title=row.name, search="sort=popular")
    try:
        return titles_on(shelf, scope_for(row, snapshot))
    except SolrProblem:
        return None


def cautions(row: Any, snapshot: Snapshot, shelved: Shelved | None) -> list[str]:
    """Why patrons will not see it, if they will not."""
    found = []
    if isinstance(row, LibraryContent) and row.ends and row.ends < snapshot.today():
        found.append(_("Its last day has passed, so patrons will not see it."))
    if shelved and not shelved.total:
        empty_shelf = (
            _("It has no titles in %s, so it stays hidden until it has.") % scope_for(row, snapshot).name
        )
        found.append(
            empty_shelf if isinstance(row, Shelf) else _("No title fits its search, so it is empty.")
        )
    return found


def say_cautions(request: HttpRequest, row: Any) -> None:
    snapshot = current_snapshot()
    shelved = shelved_or_none(row, snapshot) if isinstance(row, Shelf | Portal) else None
    for caution in cautions(row, snapshot, shelved):
        messages.warning(request, f"{row}: {caution}")


def showing(row: LibraryContent, snapshot: Snapshot) -> str:
    """When it shows, in a word or two."""
    today = snapshot.today()
    if row.starts and row.starts > today:
        return _("From %s") % date_format(row.starts)
    if row.ends:
        return (_("Until %s") if row.ends >= today else _("Ended on %s")) % date_format(row.ends)
    return _("Now")


def preview(request: HttpRequest, row: Any, _before: Snapshot, after: Snapshot) -> SafeString:
    scope = scope_for(row, after)
    shelved = shelved_or_none(row, after) if isinstance(row, Shelf | Portal) else None
    branch = None
    if isinstance(row, OpeningHours):
        branch = branch_at(after.locations[row.location.code], {row.location.code: row}, scope)
    context = {
        "row": row,
        "kind": row._meta.model_name,
        "site": Site(scope),
        "shelved": shelved,
        "branch": branch,
        "when": showing(row, after) if isinstance(row, LibraryContent) else "",
        "cautions": cautions(row, after, shelved),
    }
    return mark_safe(render_to_string("catalogue/content_preview.html", context))
