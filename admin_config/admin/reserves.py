"""Course reserves, on the page and as CSV."""

from functools import partial
from typing import Any, NamedTuple

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict, StreamingHttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SettingAdmin
from admin_config.admin.confirmation import confirmation_context, when_kept
from admin_config.admin.fields import SmallFileField
from admin_config.database.reserves import Cells, find_titles, reserve_rows
from admin_config.extensions import ReservedTitle
from admin_config.files.encoding_caution import encoding_caution
from admin_config.files.reserves import Applied, apply_reserves, outcome_of, read_reserves
from admin_config.files.spreadsheets import SpreadsheetError, csv_response
from admin_config.history import recorded_change
from admin_config.history.differences import Difference
from admin_config.history.effects import Effect
from admin_config.models import Reserve

MOST_ROWS_TO_CONFIRM = 1000


class RowToConfirm(NamedTuple):
    title: str
    course: str
    record: str


class UploadForm(forms.Form):
    file = SmallFileField(
        label=_("CSV file"),
        help_text=_(
            "Saved from Excel or any other spreadsheet, with columns headed Record (or ISBN), Course number, "
            "Course name, Department and Instructor. Other columns are passed over."
        ),
    )
    replace = forms.BooleanField(
        label=_("Remove the reserves that are not in the file, as for a new term"), required=False
    )


class ReserveForm(forms.ModelForm[Reserve]):
    def clean(self) -> dict[str, Any]:
        if (
            not self.errors
            and Reserve.objects.filter(**self.cleaned_data).exclude(pk=self.instance.pk).exists()
        ):
            raise forms.ValidationError(gettext("This reserve is in the list already."))
        return self.cleaned_data


class NotFoundFilter(admin.SimpleListFilter):
    title = _("title")
    parameter_name = "found"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("no", gettext("Not found"))]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Reserve]) -> QuerySet[Reserve]:
        if self.value() != "no":
            return queryset
        titles = find_titles(set(queryset.values_list("record", flat=True)))
        return queryset.filter(record__in=[record for record, found in titles.items() if not found])


@admin.register(Reserve)
class ReserveAdmin(SettingAdmin[Reserve]):
    summary = _("The titles set for each course, so that students can find them by course or instructor.")
    menu_position = 84
    change_list_template = "admin/admin_config/reserve_list.html"
    form = ReserveForm
    list_display = ["record", "title", *Reserve.COLUMNS[1:]]
    list_filter = [NotFoundFilter]
    search_fields = Reserve.COLUMNS

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("download/", self.download, "download"),
            self.route("upload/", self.confirmed(self.upload), "upload"),
            *super().get_urls(),
        ]

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        """Looks up the titles of a whole page at once."""
        listing = super().get_changelist_instance(request)
        if request.method != "POST":
            titles = find_titles({row.record for row in listing.result_list})
            for row in listing.result_list:
                row.titles = titles.get(row.record)
        return listing

    @admin.display(description=_("title"))
    def title(self, row: Reserve) -> str:
        return _titles_in_words(getattr(row, "titles", None))

    def confirmation(self, request: HttpRequest, effect: Effect, fields: QueryDict) -> HttpResponse:
        """Lists the reserves that will come and go by their titles, with those not found first."""
        added, removed = _added_and_removed(effect.differences)
        titles = find_titles({cells[0] for cells in added + removed})
        added.sort(key=lambda cells: titles.get(cells[0]) != [])

        def rows(reserves: list[Cells]) -> list[RowToConfirm]:
            return [
                RowToConfirm(_titles_in_words(titles.get(record)), " · ".join(filter(None, course)), record)
                for record, *course in reserves
            ]

        return self.page(
            request,
            "reserve_confirm",
            gettext("Are you sure?"),
            **confirmation_context(request, effect, fields),
            added=added,
            removed=removed,
            not_found=sum(titles.get(cells[0]) == [] for cells in added),
            lists=[(gettext("To be added"), rows(added)), (gettext("To be removed"), rows(removed))],
            most_rows=MOST_ROWS_TO_CONFIRM,
        )

    def save_model(self, request: HttpRequest, obj: Reserve, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        when_kept(request, partial(self._warn_if_not_found, request, obj.record))

    def _warn_if_not_found(self, request: HttpRequest, record: str) -> None:
        if find_titles([record]).get(record) == []:
            warning = gettext(
                "“%s” was not found in the catalogue. Students will not see this reserve until its "
                "record is loaded."
            )
            self.message_user(request, warning % record, messages.WARNING)

    def download(self, request: HttpRequest) -> StreamingHttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        return csv_response("course-reserves.csv", Reserve.COLUMNS, reserve_rows())

    def upload(self, request: HttpRequest) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
        if form.is_valid():
            file, replace = form.cleaned_data["file"], form.cleaned_data["replace"]
            if replace and not self.has_delete_permission(request):
                raise PermissionDenied
            try:
                self._import(request, file.read(), file.name, replace)
            except SpreadsheetError as error:
                form.add_error("file", gettext("%s Nothing was changed.") % error)
            else:
                return redirect("admin:admin_config_reserve_changelist")
        return self.page(request, "reserve_upload", gettext("Import course reserves"), form=form)

    def _import(self, request: HttpRequest, data: bytes, name: str, replace: bool) -> None:
        entries = read_reserves(data, name)
        summary = gettext("Imported %s into the course reserves") % name
        with recorded_change(request.user.get_username(), summary):
            applied = apply_reserves(entries, replace=replace)
        when_kept(request, partial(self._report, request, applied, data))

    def _report(self, request: HttpRequest, applied: Applied, data: bytes) -> None:
        outcome = outcome_of(applied, find_titles({each.cells[0] for each in applied.entries}))
        self.message_user(request, outcome.summary + encoding_caution(data))
        if outcome.warning:
            self.message_user(request, outcome.warning, messages.WARNING)


def _added_and_removed(differences: list[Difference]) -> tuple[list[Cells], list[Cells]]:
    """A difference's path ends in the record and course number, and its values list the other cells."""
    before = {(*each.path[1:], *cells) for each in differences for cells in each.before or ()}
    after = {(*each.path[1:], *cells) for each in differences for cells in each.after or ()}
    return sorted(after - before), sorted(before - after)


def _titles_in_words(titles: list[ReservedTitle] | None) -> str:
    if titles is None:
        return gettext("Cannot be looked up just now")
    if not titles:
        return format_html('<span class="tag not-found">{}</span>', gettext("Not found"))
    return format_html_join(SafeString("<br>"), "{}", zip(map(_linked, titles)))


def _linked(found: ReservedTitle) -> str:
    if found.address:
        return format_html('<a href="{}">{}</a>', found.address, found.title)
    return format_html('{} <span class="tag">{}</span>', found.title, gettext("Hidden from patrons"))
