"""What citations and reference managers need to know of a record."""

import re
from dataclasses import dataclass
from urllib.parse import quote, unquote

from discovery.interfaces.exports.creators import Creator, creators_by_role
from discovery.works.public_records import PublicRecord
from indexing.records.description import Description
from indexing.schemas import resource_types

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_SPELLED_ORDINAL = re.compile(rf"\b(?:{'|'.join(_ORDINALS)})\b", re.IGNORECASE | re.ASCII)
_FIRST_EDITION = re.compile(r"1st\b.*\bed\.")
MASTERS, DOCTORAL = "Master’s thesis", "Doctoral dissertation"
_THESIS = re.compile(
    r"(?:[^()]*\((?P<degree>[^)]*)\) ?-+|(?P<bare>(?:[A-Z][A-Za-z]{0,4}\. ?)+|[A-Z][A-Za-z]?[A-Z]\w? "
    r"|(?:Master|Doctor)(?:'s|al)?(?: of \w+)? )|[^-]*--)(?P<school>\D+)(?P<year>[0-9]{4})?"
)
_HOST_PUBLISHER = re.compile(r": ?([^:;]+?)(?:, ?\D{0,2}[0-9]{4}.*|\W*)$")
_DOI_ADDRESS = re.compile(r"https?://(?:dx\.)?doi\.org/(10\.[^?#]+)")
_NO_PUBLISHER = re.compile(r"\W*(?:s\. ?n|publisher not identified)\W*", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class Reference:
    record: PublicRecord
    kind: str
    """One of `indexing.schemas.resource_types`."""
    title: str
    authors: list[Creator]
    editors: list[Creator]
    translators: list[Creator]
    directors: list[Creator]
    edition: str
    """Nothing for a first edition."""
    publisher: str
    year: str
    container: str
    """The journal or book that an article or chapter is in."""
    volume: str
    issue: str
    pages: tuple[str, ...]
    """The only page, or the first and the last."""
    url: str
    """Its DOI as an address, if it has one."""
    narrators: list[Creator]
    doi: str = ""
    degree: str = ""
    school: str = ""
    collection: str = ""
    """The archival collection that it is in."""
    box: str = ""

    @property
    def description(self) -> Description:
        return self.record.description

    def identifiers(self, kind: str) -> list[str]:
        return [each.value for each in self.description.identifiers if each.kind == kind]


def reference_to(record: PublicRecord) -> Reference:
    about = record.description
    creators, years = creators_by_role(about), about.years
    is_part = about.resource_type in (resource_types.ARTICLES, resource_types.BOOK_CHAPTERS)
    is_vague = not years or (years.approximate and years.first != years.last)
    all_facts = {fact.kind: fact.value for fact in reversed(about.facts)}
    facts = all_facts if is_part else {}
    doi = next((each.value for each in about.identifiers if each.kind == "doi"), "") or _doi_in_links(about)
    link = next((link.url for link in about.links if link.to_resource), "")
    degree, school, granted = _thesis(all_facts.get("thesis", ""))
    host_publisher = _HOST_PUBLISHER.search(facts.get("host_imprint", ""))
    above = about.hierarchy.ancestors if about.hierarchy else ()
    keeper = about.institution[0] if above and about.institution else ""
    return Reference(
        record=record,
        kind=about.resource_type,
        title=_title(about.title),
        authors=creators["author"],
        editors=creators["editor"],
        translators=creators["translator"],
        directors=creators["director"] if about.resource_type == resource_types.VIDEO else [],
        edition=_edition(about.edition),
        publisher=_publisher(about.publisher) or (host_publisher[1] if host_publisher else keeper),
        year=str(years.first) if years and not is_vague else granted,
        container=about.host_title if is_part else "",
        volume=facts.get("host_volume", ""),
        issue=facts.get("host_issue", ""),
        pages=_pages(facts.get("host_pages", "")),
        url=f"https://doi.org/{quote(doi)}" if doi else link,
        narrators=creators["narrator"] if about.resource_type == resource_types.AUDIO else [],
        doi=doi,
        degree=degree,
        school=school,
        collection=above[0].title if above else "",
        box=all_facts.get("container", "") if above else "",
    )


def _doi_in_links(about: Description) -> str:
    found = (_DOI_ADDRESS.match(link.url) for link in about.links if link.to_resource)
    return next((unquote(each[1]) for each in found if each), "")


def _thesis(note: str) -> tuple[str, str, str]:
    """The degree, school and year in "Thesis (M.A.)--University of Leeds, 2020", or in its newer form."""
    if not (found := _THESIS.match(note)):
        return "", "", ""
    degree = found["degree"] or found["bare"] or ""
    is_masters = re.match(r"M\b|M[A-Z.]|Master|LL\.? ?M", degree)
    kind = MASTERS if is_masters else DOCTORAL if re.search(r"D\b|Doctor|doctoral|Dr", degree) else "Thesis"
    return kind, found["school"].strip(" ,.-"), found["year"] or ""


def _title(title: str) -> str:
    """Without the cataloguer's space before a colon, or a colon after a question."""
    return re.sub(r"(?<=[?!]): ", " ", re.sub(r" ([:;]) ", r"\1 ", title))


def _pages(span: str) -> tuple[str, ...]:
    """A last page that is cut short, as in 235-48, is given in full."""
    first, *rest = re.split("[-–/]", span, maxsplit=1)
    if not rest:
        return (first,) if first else ()
    last = first[: -len(rest[0])] + rest[0]
    return first, last


def _publisher(statement: str) -> str:
    """Without the distributors that follow it."""
    first = statement.partition(" : ")[0]
    return "" if _NO_PUBLISHER.fullmatch(first) else first


def _edition(statement: str) -> str:
    """In the short form that every style uses: 2nd ed."""
    short = _SPELLED_ORDINAL.sub(lambda found: _in_figures(found[0]), statement.strip("[] "))
    short = re.sub(r"\b[Ee]d(?:ition|n)?\b\.?", "ed.", short)
    return "" if _FIRST_EDITION.fullmatch(short) else short


def _in_figures(ordinal: str) -> str:
    return f"{_ORDINALS.index(ordinal.casefold()) + 1}{ordinal[-2:].casefold()}"
