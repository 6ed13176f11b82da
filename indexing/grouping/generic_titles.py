"""Titles that say too little to identify a work. Each function takes a title key."""

import re

_PLACEHOLDER = re.compile(
    r"|untitled(?: \w+)?|no title(?: \w+)?|title(?: unknown| not \w+| missing)?|unknown(?: title)?"
    r"|none|n a|tb[ad]|sans titre|sin titulo|ohne titel|senza titolo|uten tittel"
    r"|on order|on the fly|interlibrary loan|ill"
)
_RECURRING_WORDS = frozenset(
    """
    abstracts accounts agenda almanac almanach annuaire annual annuel anuario bericht biennial boletin budget
    bulletin calendar catalog catalogue circular conference directory estimates gazette hearing hearings
    informe jahrbuch jahresbericht journal meeting memoria minutes monthly newsletter proceedings program
    programme quarterly rapport register report reports statement statements statistics symposium transactions
    weekly yearbook
    """.split()  # noqa: SIM905
)
_KINDS = frozenset(
    """
    act address anthology archives atlas autobiography biography brochure by-laws bylaws charter chart charts
    collection concerto concertos constitution correspondence data diaries diary documents essays fact facts
    gedichte guide handbook hits index information introduction laws letter letters magazine manual manuscript
    manuscripts map maps memoir memoirs memorandum miscellaneous miscellany music news notes obras oeuvres
    overview pamphlet pamphlets papers photograph photographs plan plays poemas poemes poems poesies poetry
    portrait postcard poster prospectus publication publications records regulations review rules scrapbook
    scrapbooks sermon sermons sheet sonata sonatas songs speech speeches stories study summary supplement
    survey symphonies symphony werke works writings
    """.split()  # noqa: SIM905
)
_FILLERS = frozenset(
    """
    a activities an and annuals best book by collected complete completas completes congress de draft
    executive final financial fiscal for general greatest interim new no number of official on other part
    progress research selected short special statistical status strategic summary technical the to user users
    vol volume year
    """.split()  # noqa: SIM905
)
_COLLECTED = re.compile(r"(?:(?:complete|collected|poetical) )?(?:works|writings|papers|letters|novels) of ")
_TELLING = _RECURRING_WORDS | _KINDS
_GENERIC = _TELLING | _FILLERS


def is_placeholder(title: str) -> bool:
    return _PLACEHOLDER.fullmatch(title) is not None


def is_generic(title: str) -> bool:
    """Whether a title only names a kind of publication: "annual report 1998", "selected poems"."""
    words = title.split()
    return not _TELLING.isdisjoint(words) and all(word in _GENERIC or word[0].isdigit() for word in words)


def is_collected(title: str) -> bool:
    """Whether every volume of a set may bear the title: "works of honore de balzac"."""
    return _COLLECTED.match(title) is not None


def is_recurring(title: str) -> bool:
    """Whether one author issues the title time after time, so that each year has other content."""
    return is_generic(title) and not _RECURRING_WORDS.isdisjoint(title.split())
