"""Uploading an export, seeing how it would be read, and starting its load."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from admin_config.snapshot import Snapshot
from admin_config.validators.values import validate_source_name
from discovery.staff.loads.first_load import CHANGE_SOURCE, FirstLoadForm
from discovery.staff.loads.forms import LoadOptionsForm, UploadForm
from discovery.staff.loads.job import job_loading, start_load, tidy_uploads
from discovery.staff.loads.preview import preview_upload
from discovery.staff.loads.uploads import find_upload, keep_upload
from discovery.staff.pages import staff_page
from discovery.web.context import snapshot_of
from indexing.models import Record


def preview_url(token: str, source: str) -> str:
    return reverse("admin:indexing_load_preview", args=[token], query={"source": source})


def upload(request: HttpRequest) -> HttpResponse:
    tidy_uploads()
    posted = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(snapshot_of(request), *posted)
    if form.is_valid():
        try:
            return redirect(preview_url(keep_upload(form.cleaned_data["file"]).token, form.source_name))
        except OSError as error:
            form.add_error("file", _("The server could not keep the file: %s.") % error.strerror)
    return staff_page(request, "upload", _("Load an export"), form=form)


def preview(request: HttpRequest, token: str) -> HttpResponse:
    """Posting to it loads the file, or discards it."""
    if job := job_loading(token):
        return redirect("admin:indexing_job_change", job.pk)
    kept, source, snapshot = find_upload(token), request.GET.get("source", ""), snapshot_of(request)
    if kept is None:
        return _start_again(request, _("That file has been loaded or discarded. You can upload it again."))
    try:
        validate_source_name(source)
    except ValidationError as error:
        return _start_again(request, error.messages[0])
    if "discard" in request.POST:
        kept.discard()
        messages.success(request, _("%s was discarded. Nothing was loaded.") % kept.name)
        return redirect("admin:indexing_load_upload")
    form = LoadOptionsForm(snapshot, request.POST if request.method == "POST" else None)
    dates_form = _dates_form(request, source, snapshot)
    if form.is_valid():
        dates = dates_form.cleaned_data["first_load_dates"] if dates_form and dates_form.is_valid() else ""
        with transaction.atomic():
            job = start_load(
                kept, source, author=request.user.get_username(), dates=dates, **form.cleaned_data
            )
        return redirect("admin:indexing_job_change", job.pk)
    found = preview_upload(kept, source, snapshot)
    return staff_page(
        request,
        "preview",
        _("Before you load it"),
        upload=kept,
        preview=found,
        form=form,
        dates_form=dates_form,
    )


def _dates_form(request: HttpRequest, source: str, snapshot: Snapshot) -> FirstLoadForm | None:
    if Record.objects.filter(source=source).exists() or not request.user.has_perm(CHANGE_SOURCE):
        return None
    initial = {"first_load_dates": snapshot.source(source).settings.first_load_dates}
    return FirstLoadForm(request.POST if "first_load_dates" in request.POST else None, initial=initial)


def _start_again(request: HttpRequest, reason: str) -> HttpResponse:
    messages.warning(request, reason)
    return redirect("admin:indexing_load_upload")
