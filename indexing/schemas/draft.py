"""What a mapping has found so far in a record that is not MARC."""

import re
from collections import defaultdict
from collections.abc import Iterable

from admin_config.shipped.roles import term_for
from admin_config.snapshot.reading import ReadingSettings
from indexing.records.description import Area, DateRange, Hierarchy, Identifier, Link, Name, Notice, Years
from indexing.schemas.addresses import UNSAFE_LINK, is_address, web_address
from indexing.schemas.coordinates import INVALID_COORDINATES, area_in
from indexing.schemas.facts import MAKER_ROLES
from indexing.schemas.files import file_type, file_type_of_address
from indexing.schemas.marc.names import merged
from indexing.schemas.marc.relators import role_name
from indexing.schemas.marc.spec import distinct
from indexing.schemas.punctuation import trim_heading
from indexing.schemas.type_words import Clue
from indexing.schemas.years import INVALID_RANGE, span, years_in

_BODY = re.compile(
    r"\b(?:universit|librar|museum|institut|department|dept|societ|associat|commi(?:ssion|ttee)|council"
    r"|company|congress|bureau|office|survey|foundation|college|school|archives?\b|united states"
    r"|inc\b|ltd\b|ry\b|oy\b)",
    re.IGNORECASE,
)


class Draft:
    """A record on its way to a `Description`.

    `values` is keyed by a kind of fact, or by one of: title, other_title, summary, contents, note,
    subject, genre, place, era, language, publisher, publication_place, edition, extent, series, host_title,
    type, institution, media, licence, call_number and summary_language.
    """

    def __init__(self, settings: ReadingSettings, warnings: Iterable[str]) -> None:
        self.settings = settings
        self.number = ""
        self.values: defaultdict[str, list[str]] = defaultdict(list)
        self.names: dict[str, Name] = {}
        self.author = ""
        self.years: Years | None = None
        self.date_ranges: list[DateRange] = []
        self.areas: list[Area] = []
        self.identifiers: list[Identifier] = []
        self.links: dict[str, Link] = {}
        self.thumbnail = ""
        self.file_size: int | None = None
        self.clues: list[Clue] = []
        self.hierarchy: Hierarchy | None = None
        self.notices = [Notice(*warning.split(": ", 1)) for warning in warnings]

    def add(self, target: str, *texts: str) -> None:
        self.values[target] += filter(None, texts)

    def all(self, target: str) -> tuple[str, ...]:
        return distinct(self.values.get(target, ()))

    def first(self, target: str) -> str:
        return next(iter(self.values.get(target, ())), "")

    def term(self, word: str) -> str:
        """The standard term for a role, event or relation."""
        return term_for(word, self.settings.roles)

    def add_name(
        self,
        heading: str,
        roles: Iterable[str] = (),
        *,
        main: bool = False,
        personal: bool | None = None,
        variants: Iterable[str] = (),
        identifiers: Iterable[str] = (),
    ) -> None:
        """The first `main` name is the author. Where `personal` is not known, the name's words decide."""
        if not (heading := trim_heading(heading)) or is_address(heading):
            return
        terms = distinct(role_name(self.term(role)) for role in roles)
        if "subject" in terms:
            self.add("subject", heading)
            return
        others = distinct(variant for variant in map(trim_heading, variants) if variant != heading)
        personal = not _BODY.search(heading) if personal is None else personal
        name = Name(heading, terms, personal, "", others, distinct(identifiers))
        self.names[heading] = merged(self.names[heading], name) if heading in self.names else name
        self.author = self.author or (heading if main else "")
        for role in terms:
            if role in MAKER_ROLES:
                self.add(role, heading)

    def read_years(self, *spellings: str) -> Years | None:
        """From the first spelling of a date that gives any."""
        years = next(filter(None, map(years_in, spellings)), None)
        if years and years.last is not None and years.last < years.first:
            self.notices.append(Notice(INVALID_RANGE, years.display))
            return span(years.first, years.first)
        return years

    def add_dates(self, kind: str, years: Years | None) -> None:
        if years:
            self.date_ranges.append(DateRange(kind, years))

    def add_area(self, text: str, *, longitude_first: bool = False) -> None:
        if area := area_in(text, longitude_first=longitude_first):
            self.areas.append(area)
        else:
            self.notices.append(Notice(INVALID_COORDINATES, text[:80]))

    def add_link(self, address: str, label: str = "", *, to_resource: bool = True, media: str = "") -> None:
        if url := self._safe(address):
            if url not in self.links or (to_resource and not self.links[url].to_resource):
                self.links[url] = Link(url, label, to_resource)
            if to_resource:
                self.add("media", file_type(media) or file_type_of_address(url))

    def add_thumbnail(self, address: str) -> None:
        self.thumbnail = self.thumbnail or self._safe(address)

    def _safe(self, address: str) -> str:
        url = web_address(address)
        if address and not url:
            self.notices.append(Notice(UNSAFE_LINK, address[:80]))
        return url
