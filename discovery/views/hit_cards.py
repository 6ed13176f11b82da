"""A work as lists show it. As a template, twenty of these would take a third of a results page's time."""

import re
from collections.abc import Callable
from functools import partial
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from discovery.holdings.availability import FormatAvailability
from discovery.search.highlighting import highlight
from discovery.search.hits import Hit
from discovery.search.state import SearchState
from discovery.views import covers
from discovery.views.icons import icon

_LIFE_DATES = re.compile(r", (?:[a-z]+\.? )*\d{3,4}\??(?:-.*)?$")

_CARD = """<article class="hit">
  <a class="hit-cover" href="{address}" tabindex="-1" aria-hidden="true">{cover}</a>
  <div class="hit-about">
    <h2 class="hit-title"><a href="{address}" dir="auto">{title}</a></h2>
    {original_title}
    <p class="byline">{author}{year}</p>
    {blurb}
  </div>
  <ul class="formats">{formats}</ul>
  <div class="hit-tools">{save}</div>
</article>"""
_FORMAT = '<li><b>{icon}{label}</b> <span class="status {state}">{text}</span>{call_number}</li>'
_SAVE = (
    '<button type="button" class="button button-quiet button-small save scripted-only" aria-pressed="false"'
    ' data-save="works" data-id="{id}" data-title="{title}">'
    '{icon}<span>{save}</span><span class="visually-hidden"> {title}</span></button>'
)


def hit_card(hit: Hit, address: str, search: SearchState | None = None) -> SafeString:
    """With the words of `search` highlighted."""
    summary = hit.summary
    marked: Callable[[str], str] = partial(highlight, state=search) if search else escape
    card = _CARD.format(
        address=escape(address),
        cover=hit_cover(hit),
        title=marked(summary.title),
        original_title=_if_any(
            '<p class="original" dir="auto">{}</p>', summary.original_script_title, marked
        ),
        author=_if_any("<bdi>{}</bdi>", undated(summary.author), marked),
        year=_if_any("<span>{}</span>", summary.year_display),
        blurb=_if_any('<p class="blurb" dir="auto">{}</p>', summary.blurb, marked),
        formats="".join(map(_format_row, hit.formats)),
        save=save_button(hit.id, summary.title),
    )
    return SafeString(card)


def hit_cover(hit: Hit) -> SafeString:
    summary = hit.summary
    picture = covers.picture_address(hit.scope.snapshot.cover_url, summary.isbn)
    return covers.cover(
        summary.title, summary.author, hit.formats[0].category if hit.formats else "", picture
    )


def save_button(work_id: str, title: str) -> SafeString:
    return SafeString(
        _SAVE.format(id=escape(work_id), title=escape(title), icon=icon("bookmark"), save=escape(_("Save")))
    )


def undated(name: str) -> str:
    """Beside a year of publication, an author's own years only confuse."""
    return _LIFE_DATES.sub("", name)


def _format_row(found: FormatAvailability) -> str:
    return _FORMAT.format(
        icon=icon(found.icon),
        label=escape(found.label),
        state=found.state,
        text=escape(found.text),
        call_number=_if_any(' <span class="call-number">{}</span>', found.call_number),
    )


def _if_any(markup: str, text: str, as_html: Callable[[str], str] = escape) -> str:
    return markup.format(as_html(text)) if text else ""
