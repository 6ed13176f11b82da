"""What a signed-in librarian does from the catalogue's own pages: make a shelf, or add a title to one."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.text import Truncator, capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from admin_config.admin.fields import CHOICE_IS_GONE
from admin_config.admin.own_libraries import own_rows
from admin_config.history import recorded_change
from admin_config.models import Library, Portal, Shelf
from admin_config.permissions import is_limited
from discovery.holdings.scopes import Scope
from discovery.search.facets.fixed_search import with_portal_search, written
from discovery.search.names import search_name
from discovery.staff.content.previews import say_cautions
from discovery.staff.content.shelf_admin import LONGEST_NOTE
from discovery.staff.pages import staff_page
from discovery.web.context import scope_of, state_of
from discovery.web.site import site_of
from discovery.works.lookup import find_work
from discovery.works.references import works_of


def _home_for(request: HttpRequest, scope: Scope) -> dict[str, Any]:
    """Where a new shelf goes: the scope that the librarian is in if it is theirs, or else their library."""
    libraries = own_rows(request, Library.objects.all())
    portal = own_rows(request, Portal.objects.filter(code=scope.code)).first()
    library = libraries.filter(code=scope.library.code).first() if scope.library else None
    if not library and is_limited(request.user) and not (library := libraries.first()):
        raise PermissionDenied
    return {"library": library, "portal": portal}


def _to_form(shelf: Shelf) -> HttpResponse:
    return redirect("admin:admin_config_shelf_change", shelf.pk)


@require_POST
def make_shelf(request: HttpRequest) -> HttpResponse:
    scope, state = scope_of(request), state_of(request)
    wanted = _home_for(request, scope)
    state = state if wanted["portal"] else with_portal_search(state, scope)
    wanted["search"] = written(state)
    with recorded_change(request.user.get_username()):
        if shelf := Shelf.objects.filter(**wanted).first():
            messages.info(request, gettext("This search is a shelf already."))
            return _to_form(shelf)
        shelf = Shelf(**wanted, title=capfirst(Truncator(search_name(state, scope)).chars(200)))
        try:
            shelf.full_clean()
        except ValidationError as error:
            messages.error(request, gettext("%s Nothing was changed.") % error.messages[0])
            return redirect("admin:admin_config_shelf_changelist")
        shelf.save()
    messages.success(request, gettext("The shelf is made. You can rename, move or schedule it here."))
    say_cautions(request, shelf)
    return _to_form(shelf)


class AddingForm(forms.Form):
    shelf = forms.ModelChoiceField(
        Shelf.objects.none(),
        label=_("Shelf"),
        required=False,
        empty_label=_("A new shelf"),
        error_messages=CHOICE_IS_GONE,
    )
    title = forms.CharField(label=_("Title of the new shelf"), max_length=200, required=False)
    note = forms.CharField(label=_("Note for patrons"), max_length=LONGEST_NOTE, required=False)

    def clean(self) -> dict[str, Any]:
        if not (self.errors or self.cleaned_data["shelf"] or self.cleaned_data["title"]):
            self.add_error("title", gettext("Choose a shelf, or give a new one a title."))
        return self.cleaned_data


def add_to_shelf(request: HttpRequest, work_id: str) -> HttpResponse:
    if not (shown := find_work(work_id, scope_of(request))):
        raise Http404
    lists = own_rows(request, Shelf.objects.filter(search=""))
    form = AddingForm(request.POST or None, initial={"shelf": lists.first()})
    choice: Any = form.fields["shelf"]
    choice.queryset = lists
    choice.label_from_instance = lambda shelf: " · ".join(
        map(str, filter(None, (shelf, shelf.portal or shelf.library)))
    )
    if form.is_valid():
        try:
            with recorded_change(request.user.get_username()):
                shelf = _add(request, form.cleaned_data, work_id, shown.editions[0].edition.id)
        except ValidationError as error:
            form.add_error(None, error.messages[0])
        else:
            messages.success(request, gettext("“%s” is on this shelf.") % shown.work.lead.title)
            return _to_form(shelf)
    back = site_of(request).work_address(work_id)
    return staff_page(
        request, "add_to_shelf", gettext("Add to a shelf"), form=form, work=shown.work, back=back
    )


def _add(request: HttpRequest, given: dict[str, Any], work_id: str, record: str) -> Shelf:
    """The shelf is read again under the lock, and a second click finds the title there."""
    new = _home_for(request, scope_of(request)) | {"title": given["title"], "search": ""}
    wanted = {"pk": given["shelf"].pk} if given["shelf"] else new
    if not (shelf := Shelf.objects.filter(**wanted).first()):
        if not request.user.has_perm("admin_config.add_shelf"):
            raise PermissionDenied
        shelf = Shelf(**new)
    record = next(
        (each for each, (work, _title) in works_of(shelf.records).items() if work == work_id), record
    )
    shelf.records = list(dict.fromkeys([*shelf.records, record]))
    shelf.notes |= {record: given["note"]} if given["note"] else {}
    shelf.full_clean()
    shelf.save()
    return shelf
