"""Opening hours in a patron's words: "Open until 8 pm"."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import groupby
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.utils import timezone
from django.utils.dates import WEEKDAYS
from django.utils.formats import date_format
from django.utils.text import capfirst
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from admin_config.models import OpeningHours
from admin_config.snapshot import LocationSettings
from admin_config.validators.hours import MIDNIGHT, NOON, Span
from discovery.holdings.scopes import Scope
from discovery.vocabulary import worded
from indexing.text.words import words_of

DAYS_AHEAD = 45
_ASKING = frozenset(
    words_of("hours opening closing closed locations branches horario horarios abre abren cierra")
)
_MAYBE_ASKING = frozenset(words_of("open close phone telephone address telefono direccion"))
"""By itself, each is more likely a title or a subject."""
_AROUND = frozenset(
    words_of(
        "the library libraries branch what are is your you when do does time times today tomorrow now of at "
        "on and holiday weekend saturday sunday de la las el a que hora horas hoy biblioteca cual es esta "
        "number"
    )
)


class Week(NamedTuple):
    """Days in a row that have the same hours."""

    days: str
    hours: str
    has_today: bool


class ClosedDays(NamedTuple):
    first: date
    last: date
    reason: str


@dataclass(frozen=True)
class Branch:
    location: LocationSettings
    hours: OpeningHours
    now: datetime
    """In the catalogue's time zone."""

    @property
    def _minute(self) -> int:
        return 60 * self.now.hour + self.now.minute

    @property
    def _present_span(self) -> Span | None:
        spans = self.hours.spans_on(self.now.date())
        return next((each for each in spans if each.opens <= self._minute < each.closes), None)

    @property
    def is_open(self) -> bool:
        return bool(self._present_span)

    @property
    def status(self) -> str:
        """Empty for a location that has given no hours."""
        if span := self._present_span:
            return _("Open until %s") % clock(span.closes)
        for ahead, day in enumerate(self._coming_days()):
            for span in self.hours.spans_on(day):
                if ahead or span.opens > self._minute:
                    return _opening(ahead, day, clock(span.opens))
        return _("Closed") if any(self.hours.week) or self.hours.closure_on(self.now.date()) else ""

    def _coming_days(self) -> Iterator[date]:
        return (self.now.date() + timedelta(ahead) for ahead in range(DAYS_AHEAD))

    @property
    def week(self) -> list[Week]:
        rows = []
        for spans, same in groupby(range(7), self.hours.week.__getitem__) if any(self.hours.week) else ():
            days = list(same)
            names = "–".join(dict.fromkeys(str(capfirst(WEEKDAYS[day])) for day in (days[0], days[-1])))
            hours = ", ".join(f"{clock(each.opens)} – {clock(each.closes)}" for each in spans)
            rows.append(Week(names, hours or _("Closed"), self.now.weekday() in days))
        return rows

    @property
    def closed_days(self) -> list[ClosedDays]:
        """Those of the coming weeks."""
        found = []
        for closure, same in groupby(self._coming_days(), self.hours.closure_on):
            if closure:
                days = list(same)
                last = days[-1] if closure.is_yearly else closure.last
                found.append(ClosedDays(days[0], last, worded(closure, "reason")))
        return found

    @property
    def dialled(self) -> str:
        """The telephone number for a link, without any extension."""
        number = self.hours.telephone.lower().partition("x")[0]
        return "".join(each for each in number if each in "+0123456789")


def _opening(ahead: int, day: date, time: str) -> str:
    if ahead < 2:
        return (_("Opens tomorrow at %s") if ahead else _("Opens at %s")) % time
    if ahead < 7:
        return _("Opens %(day)s at %(time)s") % {"day": WEEKDAYS[day.weekday()], "time": time}
    return _("Closed until %s") % date_format(day, "MONTH_DAY_FORMAT")


def clock(minutes: int) -> str:
    hour, minute = divmod(minutes % MIDNIGHT, 60)
    if get_language() == "es":
        return f"{minutes // 60}:{minute:02}"
    return f"{hour % 12 or 12}{f':{minute:02}' if minute else ''}\xa0{'am' if 60 * hour < NOON else 'pm'}"


def branch_at(location: LocationSettings, hours: Mapping[str, OpeningHours], scope: Scope) -> Branch | None:
    now = timezone.now().astimezone(ZoneInfo(scope.snapshot.time_zone))
    return Branch(location, hours[location.code], now) if location.code in hours else None


def branches_of(scope: Scope, hours: Mapping[str, OpeningHours]) -> list[Branch]:
    """Those of the scope's library, or all. The patron's own comes first."""
    locations = (scope.snapshot.locations.get(code) for code in hours)
    own = [each for each in locations if each and (not scope.library or each.library == scope.library.code)]
    own.sort(key=lambda location: location != scope.place)
    return [branch for location in own if (branch := branch_at(location, hours, scope))]


def branches_asked_for(query: str, scope: Scope, hours: Mapping[str, OpeningHours]) -> list[Branch]:
    """For a search such as "hours" or "when is Lakeside open". "24 hours in Rome" asks for none."""
    words = set(words_of(query))
    if words.isdisjoint(_ASKING) and (len(words) == 1 or words.isdisjoint(_MAYBE_ASKING)):
        return []
    named = words - _ASKING - _MAYBE_ASKING - _AROUND
    return [
        each
        for each in branches_of(scope, hours)
        if named.issubset(
            words_of(f"{each.location.name} {scope.snapshot.libraries[each.location.library].name}")
        )
    ]
