"""The admin's page for shelves: a search, or a list of titles with their order and notes."""

import re
from collections.abc import Iterator
from hashlib import blake2b
from typing import Any, NamedTuple

from django import forms
from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.html import format_html
from django.utils.text import Truncator
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.confirmation import when_kept
from admin_config.database.current import current_snapshot
from admin_config.models import Shelf
from admin_config.models.shelves import MOST_TITLES
from admin_config.permissions import is_limited
from discovery.content.shelves import titles_on
from discovery.pages.shelves import embedding_sites
from discovery.staff.content.admin import ContentAdmin, cleaned_search, in_spanish
from discovery.staff.content.previews import scope_for, shelved_or_none
from discovery.web.site import Site
from discovery.works.references import record_named, works_of
from indexing.solr.errors import SolrProblem

LONGEST_NOTE = 500
EMBEDDED_HEIGHT = 340
_NO_NUMBER = re.compile(r"\D*|[\d.,]+E\+\d+")
"""A heading, a title, or an ISBN that a spreadsheet has rounded."""


class TitleRow(NamedTuple):
    title: str
    place: forms.BoundField
    notes: forms.BoundField
    notes_es: forms.BoundField
    remove: forms.BoundField


class ShelfForm(forms.ModelForm[Shelf]):
    """Each listed title has fields that are named after its record, so two people's edits can be merged."""

    more_titles = forms.CharField(
        label=_("Or add titles"),
        required=False,
        widget=forms.Textarea(attrs={"rows": 4, "cols": 40}),
        help_text=_(
            "Paste a column of ISBNs, record numbers or addresses of titles’ pages, one on each line."
        ),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.listed: list[str] = list(self.instance.records)
        self.lacking: list[str] = []
        for place, record in enumerate(self.listed, 1):
            self._add(record, "place", forms.FloatField(required=False), place)
            for key in Shelf.NOTES:
                note = getattr(self.instance, key).get(record, "")
                self._add(record, key, forms.CharField(max_length=LONGEST_NOTE, required=False), note)
            self._add(record, "remove", forms.BooleanField(required=False), False)

    def _add(self, record: str, kind: str, field: forms.Field, initial: object) -> None:
        self.fields[_field_name(record, kind)] = field
        self.initial[_field_name(record, kind)] = initial

    def title_rows(self) -> Iterator[TitleRow]:
        found = works_of(self.listed)
        for record in self.listed:
            title = found[record][1] if record in found else gettext("%s (not in the catalogue)") % record
            yield TitleRow(title, *(self[_field_name(record, kind)] for kind in TitleRow._fields[1:]))

    def clean_search(self) -> str:
        return cleaned_search(self.cleaned_data["search"])

    def clean_more_titles(self) -> list[str]:
        lines = list(
            dict.fromkeys(filter(None, map(str.strip, self.cleaned_data["more_titles"].splitlines())))
        )
        if len(lines) > MOST_TITLES:
            raise forms.ValidationError(gettext("A list can have up to %d titles.") % MOST_TITLES)
        try:
            records = {line: record_named(line, current_snapshot()) for line in lines}
        except SolrProblem as error:
            raise forms.ValidationError(gettext("ISBNs cannot be looked up while Solr is away.")) from error
        self.pasted = {record: line for line, record in records.items() if record}
        self.lacking = [line for line, record in records.items() if not record]
        return list(self.pasted)

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data

        def order(at: int) -> tuple[float, int]:
            """Of two titles with one number, the one that was moved takes the place."""
            typed = given.get(_field_name(self.listed[at], "place")) or at + 1
            return typed, (typed > at + 1) - (typed < at + 1)

        kept = [self.listed[at] for at in sorted(range(len(self.listed)), key=order)]
        kept = [record for record in kept if not given.get(_field_name(record, "remove"))]
        self.instance.records = list(dict.fromkeys([*kept, *given.get("more_titles", ())]))
        for key in Shelf.NOTES:
            setattr(self.instance, key, {record: given.get(_field_name(record, key), "") for record in kept})
        return given


def _field_name(record: str, kind: str) -> str:
    return f"{kind}_{blake2b(record.encode(), digest_size=6).hexdigest()}"


def lacking_titles(form: Any, shelf: Shelf) -> str:
    """Says which of the pasted lines will not show. Solr is asked, so the settings should not be locked."""
    pasted: dict[str, str] = getattr(form, "pasted", {})
    scope, works = scope_for(shelf, current_snapshot()), works_of(pasted)
    try:
        shown = {hit.id for hit in titles_on(Shelf(records=list(pasted)), scope, per_page=MOST_TITLES).hits}
    except SolrProblem:
        shown = {work for work, _title in works.values()}
    elsewhere = [
        f"{pasted[record]} ({title})" for record, (work, title) in works.items() if work not in shown
    ]
    sentences = []
    missing = [Truncator(line).chars(60) for line in form.lacking]
    if unreadable := [line for line in missing if _NO_NUMBER.fullmatch(line)]:
        text = gettext("These lines are no ISBN, record number or address, and are left out: %s.")
        sentences.append(text % ", ".join(unreadable))
    if lacking := [line for line in missing if line not in unreadable]:
        text = ngettext(
            "The catalogue lacks %(count)d of these titles, which is left out: %(titles)s.",
            "The catalogue lacks %(count)d of these titles, which are left out: %(titles)s.",
            len(lacking),
        )
        sentences.append(text % {"count": len(lacking), "titles": ", ".join(lacking)})
    if elsewhere:
        text = gettext("%(name)s lacks these, which stay hidden until it has a copy: %(titles)s.")
        sentences.append(text % {"name": scope.name, "titles": ", ".join(elsewhere)})
    return " ".join(sentences)


class ShelfAdmin(ContentAdmin[Shelf]):
    summary = _("The rows of titles on the home page: a search that stays fresh, or your own picks.")
    menu_position = 1
    form = ShelfForm
    change_form_template = "staff/shelf_form.html"
    change_list_template = "staff/shelf_list.html"
    list_display = ["title", "position", "where", "when", "titles", "on_home_page"]
    list_editable = ["position"]
    list_filter = ["library", "portal"]
    list_per_page = 40
    search_fields = ["title", "name"]
    fieldsets = [
        (None, {"fields": ["title", "search", "more_titles"]}),
        (
            _("Where and when"),
            {"fields": ["library", "portal", "on_home_page", "position", "starts", "ends"]},
        ),
        in_spanish("title"),
        (_("Picture and address"), {"fields": ["picture", "name"], "classes": ["collapse"]}),
    ]

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        """A librarian who cannot change the catalogue's shelves still needs to know their positions."""
        shared = Shelf.objects.filter(library=None, portal=None, on_home_page=True)
        context = {"shared": shared if is_limited(request.user) else []}
        return super().changelist_view(request, context | (extra_context or {}))

    def save_model(self, request: HttpRequest, obj: Shelf, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if isinstance(form, ShelfForm):
            when_kept(request, lambda: self._say_lacking(request, form, obj))

    def _say_lacking(self, request: HttpRequest, form: ShelfForm, shelf: Shelf) -> None:
        if lacking := lacking_titles(form, shelf):
            messages.warning(request, lacking)

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> HttpResponse:
        form = context["adminform"].form
        if "_preview" in request.POST and not form.errors:
            context["lacking"] = lambda: lacking_titles(form, form.instance)
        if shelf := Shelf.objects.filter(pk=context["original"] and context["original"].pk).first():
            context |= _addresses(request, shelf)
        return super().render_change_form(request, context, *args, **kwargs)

    @admin.display(description=_("titles"))
    def titles(self, shelf: Shelf) -> str:
        if not (shelved := shelved_or_none(shelf, current_snapshot())):
            return "?"
        return f"{shelved.total:,}" if shelved.total else gettext("None, so it is hidden")


def _addresses(request: HttpRequest, shelf: Shelf) -> dict[str, Any]:
    site = Site(scope_for(shelf, current_snapshot()))
    line = format_html(
        '<iframe src="{}" title="{}" width="100%" height="{}" style="border:0" loading="lazy"></iframe>',
        request.build_absolute_uri(site.shelf_address(shelf.name, "embedded_shelf")),
        shelf.title,
        EMBEDDED_HEIGHT,
    )
    library = shelf.library_id or (shelf.portal and shelf.portal.library_key)
    return {
        "shelf_address": site.shelf_address(shelf.name),
        "feed_address": site.shelf_address(shelf.name, "exports:shelf_feed"),
        "embedding_line": line,
        "embedding_sites": embedding_sites(site.scope),
        "sites_address": reverse(
            f"admin:admin_config_{'library' if library else 'catalogue'}_change", args=[library or 1]
        ),
    }
