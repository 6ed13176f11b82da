"""Carries out a reviewer's decision, for one record or many."""

from collections.abc import Sequence

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import ngettext

from discovery.staff.workbench import reviews
from discovery.staff.workbench.forms import CONFIRM, OVERRIDE, ReviewForm
from indexing.models import Record


def with_evidence_shown(request: HttpRequest, records: Sequence[reviews.Seen]) -> list[reviews.Seen]:
    """A decision is about the evidence on the reviewer's page, which a load may have changed since."""
    longest = Record._meta.get_field("format_fingerprint").max_length
    return [(key, request.POST.get(f"evidence-{key}", now)[:longest]) for key, now in records]


def carry_out(request: HttpRequest, form: ReviewForm, seen: Sequence[reviews.Seen]) -> None:
    asked, author, count = form.cleaned_data, request.user.get_username(), len(seen)
    if asked["action"] == CONFIRM:
        reviews.confirm(seen, asked["note"], author)
        done = ngettext("%d record is confirmed.", "%d records are confirmed.", count)
    elif asked["action"] == OVERRIDE:
        reviews.override(seen, asked["override"], asked["note"], author)
        done = ngettext("%d record is overridden.", "%d records are overridden.", count)
    else:
        reviews.withdraw(seen)
        done = ngettext("%d record is left to the rules.", "%d records are left to the rules.", count)
    messages.success(request, done % count)
