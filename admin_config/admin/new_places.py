"""The screen that creates libraries and locations from the codes in an export, or from a CSV file."""

from collections import Counter
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import PageAdmin
from admin_config.admin.fields import SmallFileField
from admin_config.admin.unmapped import works_by_code
from admin_config.database.current import current_snapshot
from admin_config.database.unmapped import LOCATIONS, counted_codes
from admin_config.document import SettingsError
from admin_config.files.places import NewPlace, add_places, read_places
from admin_config.files.spreadsheets import SpreadsheetError
from admin_config.snapshot import CodeKind, Snapshot

MOST_ROWS = 300


class CodeForm(forms.Form):
    code = forms.CharField(strip=False, widget=forms.HiddenInput)
    works = forms.IntegerField(required=False, widget=forms.HiddenInput)
    location = forms.CharField(max_length=200, required=False)
    library = forms.CharField(max_length=200, required=False)

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("location") and not self.cleaned_data.get("library"):
            raise forms.ValidationError(gettext("Say which library this location belongs to."))
        return self.cleaned_data


CodeForms = forms.formset_factory(CodeForm, extra=0, max_num=MOST_ROWS)


class FileForm(forms.Form):
    file = SmallFileField(label=_("CSV file"), required=False)


def create_places(page: PageAdmin[Any], request: HttpRequest) -> HttpResponse:
    if not request.user.has_perms(
        ["admin_config.add_library", "admin_config.add_location", "admin_config.change_location"]
    ):
        raise PermissionDenied
    snapshot = current_snapshot()
    if request.method != "POST":
        rows, upload = CodeForms(initial=_unowned_codes(snapshot)), FileForm()
    else:
        rows, upload = CodeForms(request.POST), FileForm(request.POST, request.FILES)
        if rows.is_valid() and upload.is_valid():
            try:
                messages.success(request, _create(request, rows.cleaned_data, upload.cleaned_data["file"]))
                return redirect("admin:admin_config_location_changelist")
            except (SettingsError, SpreadsheetError) as error:
                messages.error(request, gettext("%s Nothing was changed.") % error)
    title = gettext("Create libraries and locations")
    return page.page(request, "new_places", title, rows=rows, upload=upload, snapshot=snapshot)


def _create(request: HttpRequest, rows: list[dict[str, Any]], file: Any) -> str:
    author = request.user.get_username()
    if "from_file" in request.POST:
        if not file:
            raise SettingsError(gettext("Choose a file."))
        return add_places(read_places(file.read(), file.name), file.name, author)
    # A colleague may have given a code to a location since the page was opened.
    free = {row["code"] for row in _unowned_codes(current_snapshot(), with_counts=False)}
    named = [row for row in rows if row.get("location")]
    if not named:
        raise SettingsError(gettext("Name the location of at least one code."))
    places = [
        NewPlace(row["library"], row["location"], (row["code"],)) for row in named if row["code"] in free
    ]
    if owned := [row["code"] for row in named if row["code"] not in free]:
        messages.warning(request, gettext("These codes have a location already: %s.") % ", ".join(owned))
    return add_places(places, "", author)


def _unowned_codes(snapshot: Snapshot, *, with_counts: bool = True) -> list[dict[str, Any]]:
    """A code that another source has at some location is named with its source, so that it takes no more."""
    owned = {
        code for source, code in snapshot.seen.get(CodeKind.LOCATION, ()) if snapshot.location(source, code)
    }
    works: Counter[str] = Counter()
    for each in counted_codes(snapshot, works_by_code if with_counts else lambda _kind: None):
        if (found := each.unmapped).topic == LOCATIONS:
            works[f"{found.source}:{found.code}" if found.code in owned else found.code] += each.works or 0
    names = [each.name for each in snapshot.libraries.values()] or [snapshot.name]
    library = names[0] if len(names) == 1 else ""
    codes = sorted(works.most_common(MOST_ROWS if with_counts else None))
    return [{"code": code, "works": number or None, "library": library} for code, number in codes]
