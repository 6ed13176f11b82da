"""An edition's short display, which has first values, and its detailed one, which has them all."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from discovery.search.facets.areas import area_label, area_value, surroundings
from discovery.search.facets.collections import BBOX, fact_facet
from discovery.vocabulary import Vocabulary
from discovery.web.site import Linked, Site
from indexing.documents.publishing import SUBDIVISION
from indexing.records.description import Description
from indexing.schemas.addresses import is_address
from indexing.schemas.facts import DATE_KINDS, FACT_KINDS, LANGUAGE_FACTS

Row = tuple[str, Iterable[Linked]]

_NUMBERS = ("isbn", "issn", "ismn", "isrc", "doi", "upc", "nbn", "lccn", "oclc")
_MOST_AREAS = 10


def short_display(about: Description) -> list[str]:
    """The facts that tell editions apart, less the title, author and imprint, which stand above them."""
    numbers = [f"{kind.upper()} {value}" for kind in ("isbn", "issn") for value in _numbers(about, kind)[:1]]
    medium = map(Vocabulary.MEDIUM.label, about.media[:1])
    found = (about.publication_place, *medium, *map(Vocabulary.LANGUAGE.label, about.languages), *numbers)
    return list(filter(None, found))


def detailed_display(about: Description, site: Site) -> list[tuple[str, list[Linked]]]:
    """The rows of an edition's details, less names and headings, which are given for the whole work."""
    rows = (*_publication(about), *_custody(about, site), *_facts(about, site), *_other(about, site))
    found = ((label, [value for value in values if value.label]) for label, values in rows)
    return [(label, values) for label, values in found if values]


def _publication(about: Description) -> Iterator[Row]:
    yield _("Credits"), _plain(about.responsibility)
    yield _("Also known as"), _plain(*about.other_titles)
    yield _("Published in"), _plain(about.publication_place)
    yield _("Part of"), _plain(about.host_title)
    yield _("Description"), _plain(about.extent)
    yield _("Physical format"), _plain(", ".join(map(Vocabulary.MEDIUM.label, about.media)))


def _custody(about: Description, site: Site) -> Iterator[Row]:
    if about.specific_type:
        address = site.facet_address("format_path", SUBDIVISION.join(about.format_path))
        yield _("Type"), [Linked(Vocabulary.LEVEL.label(about.specific_type), address)]
    if about.hierarchy and about.hierarchy.level not in ("", about.specific_type):
        yield _("Level"), _plain(Vocabulary.LEVEL.label(about.hierarchy.level))
    if about.institution:
        address = site.facet_address("institution", about.institution[0])
        yield _("Held by"), [Linked(", ".join(about.institution), address)]
    for kind, label in DATE_KINDS.items() if about.date_ranges else ():
        yield _(label), _plain(*(each.years.display for each in about.date_ranges if each.kind == kind))


def _facts(about: Description, site: Site) -> Iterator[Row]:
    for kind, known in FACT_KINDS.items() if about.facts else ():
        if known.shown and (values := [fact.value for fact in about.facts if fact.kind == kind]):
            if known.faceted:
                label = Vocabulary.LANGUAGE.label if kind in LANGUAGE_FACTS else str
                links = [Linked(label(each), site.facet_address(fact_facet(kind), each)) for each in values]
            else:
                links = [Linked(value, value if is_address(value) else "") for value in values]
            yield _(known.label), links


def _other(about: Description, site: Site) -> Iterator[Row]:
    if rights := about.usage_rights:
        address = site.facet_address("usage_rights", rights)
        yield _("Usage rights"), [Linked(Vocabulary.RIGHTS.label(rights), address)]
    for area in about.areas[:_MOST_AREAS]:
        search = Linked(_("Search this area"), site.facet_address(BBOX, area_value(surroundings(area))))
        yield _("Coordinates"), [Linked(area_label(area)), search]
    yield _("Notes"), _plain(*about.notes)
    yield _("Classification"), _plain(*(each.number for each in about.class_numbers))
    for kind in _NUMBERS:
        yield kind.upper(), _plain(*_numbers(about, kind))
    yield _("Other identifiers"), _plain(*_numbers(about, "other"))


def _numbers(about: Description, kind: str) -> list[str]:
    return [each.value for each in about.identifiers if each.kind == kind]


def _plain(*texts: str) -> Iterable[Linked]:
    return map(Linked, texts)
