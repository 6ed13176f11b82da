"""Entries for a bibliography. The styles are English ones, so their words are not translated."""

import re
from collections.abc import Callable
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from discovery.interfaces.exports.creators import Creator
from discovery.interfaces.exports.references import Reference
from indexing.schemas import resource_types as types

_MINOR_WORD = re.compile(r"a|an|the|and|but|for|nor|or|as|at|by|from|in|into|of|on|to|upon|via|vs?|with")
_WORD = re.compile(r"[^\W_][\w'’\u0300-\u036f\ufe20-\ufe2f]*(?:\.\w+)*")
_ITALIC = "\x0e"
"""Stands on both sides of words in italics, until `Style.cite` cuts the entry there."""
_ENDED = re.compile(f"[.?!][{_ITALIC}”]?$")
_APA_MEDIA = {
    types.VIDEO: "Film", types.AUDIO: "Audio recording", types.MAPS: "Map", types.SCORES: "Musical score",
    types.SOFTWARE: "Computer software", types.DATASETS: "Data set", types.DISSERTATIONS: "Thesis",
    types.IMAGES: "Image",
}  # fmt: skip


class Style(NamedTuple):
    label: StrOrPromise
    sentences: Callable[[Reference], list[str]]
    """Any may be empty."""
    ends_in_bare_link: bool = False

    def cite(self, reference: Reference) -> list[str]:
        """Runs of text, upright and italic by turns."""
        parts = [text if _ENDED.search(text) else f"{text}." for text in self.sentences(reference) if text]
        if self.ends_in_bare_link and reference.url:
            parts.append(reference.url)
        return " ".join(parts).split(_ITALIC)


def _apa(work: Reference) -> list[str]:
    lead = work.directors or work.authors or work.editors
    names = [", ".join(filter(None, (each.family, each.initials, each.suffix))) for each in lead]
    if len(names) > 20:
        credit = f"{', '.join(names[:19])}, . . . {names[-1]}"
    else:
        credit = _listed(names, "&", comma_for_two=any(each.given for each in lead))
    if work.directors:
        credit += f" ({_plural('Director', lead)})"
    elif lead and not work.authors:
        credit += f" ({_plural('Ed', lead)}.)"
    title = re.sub(r"(?<=: )\w", lambda found: found[0].upper(), work.title)
    title = title if work.container else _italic(title)
    editors = work.editors if work.authors else []
    helpers = (
        (editors, f"{_plural('Ed', editors)}."),
        (work.translators, "Trans."),
        (work.narrators, "Narr."),
    )
    details = [f"{_listed(list(map(_initials_first, who)), '&')}, {role}" for who, role in helpers if who]
    if detail := "; ".join(filter(None, (*details, work.edition))):
        title += f" ({detail})"
    medium = "Audiobook" if work.narrators else _APA_MEDIA.get(work.kind, "")
    if medium := _with_commas(work.degree, work.school) or medium:
        title += f" [{medium}]"
    date = f"({work.year or 'n.d.'})"
    container = _apa_container(work)
    is_own_publisher = [work.publisher] == names
    publisher = "" if is_own_publisher or work.kind == types.ARTICLES else work.publisher
    return [*((credit, date, title) if lead else (title, date)), container, _in_archive(work), publisher]


def _apa_container(work: Reference) -> str:
    if not (container := _container(work, "In ")):
        return ""
    if work.kind == types.ARTICLES:
        volume = work.volume and _italic(work.volume)
        issue = f"({work.issue})" if volume and work.issue else work.issue
        return _with_commas(container, volume + issue, "–".join(work.pages))
    place = _with_commas(work.volume and f"Vol. {work.volume}", _captioned_pages(work))
    return f"{container} ({place})" if place else container


def _mla(work: Reference) -> list[str]:
    lead = [] if work.directors else work.authors or work.editors
    credit = f"{lead[0].inverted}, et al." if len(lead) > 2 else _first_inverted(lead)
    if lead and not work.authors:
        credit += f", {_plural('editor', lead)}"
    publisher = "" if work.kind == types.ARTICLES else work.publisher
    facts = _with_commas(
        *_helpers(work),
        work.edition,
        _numbering(work),
        _in_archive(work),
        work.school or publisher,
        work.year,
        work.degree,
        _captioned_pages(work),
        work.url,
    )
    if work.container:
        return [credit, _title(work), _with_commas(_container(work), facts)]
    return [credit, _title(work), _capitalised(facts) if _helpers(work) else facts]


def _chicago(work: Reference) -> list[str]:
    lead = [] if work.directors else work.authors or work.editors
    if len(lead) > 6:
        credit = ", ".join((lead[0].inverted, lead[1].natural, lead[2].natural, "et al."))
    else:
        credit = _first_inverted(lead)
    if lead and not work.authors:
        credit += f", {_plural('ed', lead)}."
    year = work.year or "n.d."
    if work.container and work.kind == types.ARTICLES:
        return [
            credit,
            _title(work),
            _container(work) + _chicago_issue(work, year),
            work.url,
        ]
    imprint = _with_commas(work.degree, work.school or work.publisher, year)
    rest = (*map(_capitalised, _helpers(work)), work.edition, _in_archive(work), imprint)
    container = work.container and _with_commas(_container(work, "In "), _numbering(work))
    return [credit, _title(work), container, *rest, work.url]


def _chicago_issue(work: Reference, year: str) -> str:
    """What follows the journal's title."""
    pages = "–".join(work.pages)
    if not (work.volume or work.issue):
        return f", {_with_commas(year, pages)}"
    volume, issue = work.volume and f" {work.volume}", work.issue and f", no. {work.issue}"
    return f"{volume}{issue} ({year})" + (pages and f": {pages}")


STYLES = {
    "apa": Style(_("APA, 7th edition"), _apa, ends_in_bare_link=True),
    "mla": Style(_("MLA, 9th edition"), _mla),
    "chicago": Style(_("Chicago, 18th edition"), _chicago),
}


def headline(title: str) -> str:
    """Capitalises all but minor words. One that has a capital already, such as iPhone, is left alone."""

    def cased(found: re.Match[str]) -> str:
        word, before, after = found[0], title[: found.start()].rstrip(), title[found.end() :]
        is_inside = before and before[-1] not in ":.?!" and after and after[0] != ":"
        if not word.islower() or (is_inside and _MINOR_WORD.fullmatch(word)):
            return word
        return _capitalised(word)

    return _WORD.sub(cased, title)


def _title(work: Reference) -> str:
    title = _in_its_case(work.title, work)
    if not work.container:
        return _italic(title)
    return f"“{title}{'' if _ENDED.search(title) else '.'}”"


def _container(work: Reference, before_a_book: str = "") -> str:
    if not work.container:
        return ""
    return ("" if work.kind == types.ARTICLES else before_a_book) + _italic(
        _in_its_case(work.container, work)
    )


def _numbering(work: Reference) -> str:
    return _with_commas(work.volume and f"vol. {work.volume}", work.issue and f"no. {work.issue}")


def _in_archive(work: Reference) -> str:
    return _with_commas(work.collection, work.box)


def _captioned_pages(work: Reference) -> str:
    return f"{'p' * len(work.pages)}. {'–'.join(work.pages)}" if work.pages else ""


def _with_commas(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def _in_its_case(title: str, work: Reference) -> str:
    """Other languages keep their own rules for capitals."""
    return headline(title) if work.description.languages[:1] in ((), ("English",)) else title


def _helpers(work: Reference) -> list[str]:
    roles = (
        ("directed", work.directors),
        ("edited", work.editors if work.authors else []),
        ("translated", work.translators),
        ("narrated", work.narrators),
    )
    return [f"{verb} by {_listed([each.natural for each in who], 'and')}" for verb, who in roles if who]


def _first_inverted(creators: list[Creator]) -> str:
    if not creators:
        return ""
    first, *others = creators
    return _listed(
        [first.inverted, *(each.natural for each in others)], "and", comma_for_two=bool(first.given)
    )


def _listed(names: list[str], conjunction: str, *, comma_for_two: bool = False) -> str:
    if len(names) < 2:
        return "".join(names)
    comma = "," if comma_for_two or len(names) > 2 else ""
    return f"{', '.join(names[:-1])}{comma} {conjunction} {names[-1]}"


def _initials_first(creator: Creator) -> str:
    return f"{creator.initials} {creator.family}".lstrip()


def _plural(role: str, creators: list[Creator]) -> str:
    return f"{role}s" if len(creators) > 1 else role


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def _italic(text: str) -> str:
    return f"{_ITALIC}{text}{_ITALIC}"
