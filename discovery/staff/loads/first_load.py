"""Offers the choice of dates for a source's first load, before it and in its report."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from admin_config.history import recorded_change
from admin_config.models import Source
from indexing.models import Load

CHANGE_SOURCE = "admin_config.change_source"


class FirstLoadForm(forms.ModelForm[Source]):
    class Meta:
        model = Source
        fields = ["first_load_dates"]
        widgets = {"first_load_dates": forms.RadioSelect}


def set_first_load_dates(source: str, rule: str, author: str) -> bool:
    """Says whether that changed anything."""
    if not (row := Source.objects.filter(name=source).exclude(first_load_dates=rule).first()):
        return False
    with recorded_change(author, _("Chose the dates of the first load of “%s”") % source):
        Source.objects.filter(pk=row.pk).update(first_load_dates=rule)
    return True


@require_POST
def choose_dates(request: HttpRequest, pk: int) -> HttpResponse:
    load, form = get_object_or_404(Load, pk=pk), FirstLoadForm(request.POST)
    rule = form.cleaned_data["first_load_dates"] if form.is_valid() else ""
    if rule and set_first_load_dates(load.source, rule, request.user.get_username()):
        messages.success(request, _("Saved. Searches will show the new dates in a moment."))
    else:
        messages.info(request, _("Nothing was changed."))
    return redirect("admin:indexing_load_change", pk)
