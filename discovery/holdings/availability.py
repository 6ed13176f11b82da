"""A work's formats in a scope, each with how it can be had: "2 of 5 available at Main Street"."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from admin_config.shipped.formats import CATEGORIES
from admin_config.snapshot import Status
from discovery.holdings.copies import holding_status
from discovery.holdings.scopes import Scope
from discovery.holdings.statuses import ON_SHELF
from discovery.vocabulary import Vocabulary
from indexing.documents.summary import Holding, first_on_shelf
from indexing.solr import fields

_PLACES_NAMED = 2


@dataclass
class Tally:
    """Physical copies that have arrived."""

    copies: int = 0
    available: int = 0
    places: set[str] = field(default_factory=set)
    on_shelf_at: set[str] = field(default_factory=set)
    call_number: str = ""

    def add(self, holding: Holding, place: str, available: bool) -> None:
        if holding.call_number and (not self.call_number or (available and not self.available)):
            self.call_number = holding.call_number
        self.copies += holding.quantity
        self.available += holding.quantity * available
        self.places.add(place)
        if available and place:
            self.on_shelf_at.add(place)


@dataclass
class FormatAvailability:
    label: str
    category: str
    icon: str
    code: str = ""
    """One of the format codes that have this label."""
    untranslated: str = ""
    """The label as the catalogue has it."""
    own: Tally = field(default_factory=Tally)
    """At the patron's own library or location."""
    in_scope: Tally = field(default_factory=Tally)
    scope_name: str = ""
    on_order: int = 0
    online: bool = False
    uncounted_call_number: str = ""
    """Of a record that lists no copies."""

    @property
    def call_number(self) -> str:
        return self.own.call_number or self.in_scope.call_number or self.uncounted_call_number

    @property
    def state(self) -> str:
        """available, online, unavailable, on_order, or unknown for a record without copies."""
        if self.in_scope.available:
            return "available"
        if self.online:
            return "online"
        if self.in_scope.copies:
            return "unavailable"
        return "on_order" if self.on_order else "unknown"

    @property
    def text(self) -> str:
        parts = [self._on_shelf()] if self.in_scope.copies else []
        if self.own.copies and (elsewhere := self.in_scope.available - self.own.available):
            parts.append(_("%d available elsewhere") % elsewhere)
        if self.online:
            parts.append(_("Online"))
        if self.on_order:
            parts.append(_("%d on order") % self.on_order)
        return " · ".join(parts)

    @property
    def where(self) -> str:
        """The branches that have it on the shelf, unless `text` names the only one."""
        tally = self._nearest
        if len(tally.places) < 2:
            return ""
        names = sorted(tally.on_shelf_at)
        if (more := len(names) - _PLACES_NAMED) > 0:
            return ngettext("%(names)s and %(more)d other", "%(names)s and %(more)d others", more) % {
                "names": ", ".join(names[:_PLACES_NAMED]),
                "more": more,
            }
        return ", ".join(names)

    @property
    def _nearest(self) -> Tally:
        return self.own if self.own.copies else self.in_scope

    def _on_shelf(self) -> str:
        tally = self._nearest
        place = (
            next(iter(tally.places)) if len(tally.places) == 1 else self.scope_name * bool(self.own.copies)
        )
        facts = {"available": tally.available, "copies": tally.copies, "place": place}
        if place:
            return _("%(available)d of %(copies)d available at %(place)s") % facts
        return _("%(available)d of %(copies)d available") % facts


def availability_by_format(holdings: Iterable[tuple[str, Holding]], scope: Scope) -> list[FormatAvailability]:
    """Sums up the (source, holding) pairs that the scope shows. Hidden formats are left out."""
    snapshot = scope.snapshot
    formats: dict[str, FormatAvailability] = {}
    for source, holding in holdings:
        known = snapshot.format(holding.format, source)
        if known.hidden:
            continue
        if not (found := formats.get(known.label)):
            category = snapshot.category(holding.format, fields.MUSIC in holding.traits)
            label = Vocabulary.FORMAT.label(known.label)
            found = formats[known.label] = FormatAvailability(label, category, known.icon, holding.format)
            found.scope_name, found.untranslated = scope.place_name, known.label
        status = holding_status(holding, source, snapshot)
        found.online |= fields.ONLINE in holding.traits
        if status is Status.ON_ORDER:
            found.on_order += holding.quantity
        elif fields.SHELVED in holding.traits or fields.ON_LOAN in holding.traits:
            location = snapshot.location(source, holding.location)
            for tally in (
                (found.in_scope, found.own) if scope.owns(source, holding.location) else (found.in_scope,)
            ):
                tally.add(holding, location.name if location else "", status in ON_SHELF)
        else:
            found.uncounted_call_number = first_on_shelf(found.uncounted_call_number, holding.call_number)
    return sorted(formats.values(), key=place_in_list)


def place_in_list(found: FormatAvailability) -> tuple[int, str]:
    return CATEGORIES.index(found.category) if found.category in CATEGORIES else len(CATEGORIES), found.label
