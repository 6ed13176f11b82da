"""The Jinja2 environment of the patron pages. The staff's and the admin's pages are Django templates."""

from collections.abc import Callable, MutableMapping
from datetime import date, datetime
from functools import lru_cache
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.template.defaultfilters import truncatechars
from django.utils import formats, timezone, translation
from django_htmx.jinja import htmx_script
from jinja2 import Environment, FileSystemLoader, StrictUndefined, TemplateNotFound
from markupsafe import Markup

from discovery.pages.covers import cover_of
from discovery.pages.hold_links import hold_addresses
from discovery.pages.results.facet_controls import control_id
from discovery.pages.wording import grouped, undated
from discovery.search.highlighting import matches
from discovery.vocabulary import Vocabulary, worded
from discovery.web.addresses import static, url
from discovery.web.site import Site, site_of

DJANGO_FOLDERS = ("admin/", "staff/", "workbench/")


class PatronLoader(FileSystemLoader):
    """Leaves the staff's templates, which lie under the same folder, to Django's engine."""

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        if template.startswith(DJANGO_FOLDERS):
            raise TemplateNotFound(template)
        return super().get_source(environment, template)


class PatronEnvironment(Environment):
    """Does without two of Jinja's conveniences, which take a tenth of a page's time."""

    getattr = staticmethod(getattr)  # type: ignore[assignment]
    """`a.b` is an attribute, as in Python. A dictionary needs `a["b"]`."""

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """A plain copy. Jinja's own is a live view, which every import of a macro would walk through."""
        return {**self.globals, **(d or {})}


def environment(loader: FileSystemLoader, auto_reload: bool, **_defaults: Any) -> Environment:
    """Makes the environment, in which every value is escaped and a misspelt name is an error."""
    made = PatronEnvironment(
        loader=PatronLoader(loader.searchpath),
        auto_reload=auto_reload,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=["jinja2.ext.i18n"],
    )
    # The words given to `_` count as markup, so only a literal may go there. Data goes through `term`.
    made.install_gettext_translations(translation, newstyle=True)  # type: ignore[attr-defined]
    made.globals.update(
        _=translate,
        LANGUAGES=settings.LANGUAGES,
        get_language=translation.get_language,
        htmx_script=htmx_script,
        static=static,
        url=url,
    )
    made.filters.update(
        control_id=control_id,
        cover_of=cover_of,
        date=local_date,
        day=day_in_words,
        grouped=grouped,
        hold_addresses=hold_addresses,
        matches=matches,
        moment=local_moment,
        term=term,
        truncatechars=truncatechars,
        undated=undated,
        worded=worded,
    )
    return made


def site(request: HttpRequest) -> dict[str, Site]:
    """The context processor that gives every page its `site`."""
    return {"site": site_of(request)}


def translate(message: str, **values: object) -> Markup:
    """The templates' `_`. The message is markup, and the values that fill it in are escaped."""
    if values:
        return Markup(translation.gettext(message)) % values
    return _translated(message, translation.get_language())


@lru_cache(maxsize=2048)
def _translated(message: str, _language: str) -> Markup:
    return Markup(translation.gettext(message)) % {}


def local_date(day: date) -> str:
    return formats.date_format(timezone.template_localtime(day))  # type: ignore[attr-defined]


def day_in_words(day: date) -> str:
    return f"{formats.date_format(day, 'l')}, {formats.date_format(day, 'MONTH_DAY_FORMAT')}"


def local_moment(moment: datetime) -> str:
    return formats.date_format(timezone.localtime(moment), "DATETIME_FORMAT")


def term(text: str, vocabulary: str) -> str:
    return Vocabulary(vocabulary).label(text)
