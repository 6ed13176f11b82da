"""Keeps a form that creates something from doing so again on a reload or a second click.

Each page carries a random key. A form that was acted on is noted in the sessions table, which every server
reads, and which rolls back with whatever the form did.
"""

import secrets
from datetime import timedelta

from django import forms
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.safestring import SafeString

PAGE_KEY = "_page"
_REMEMBERED_FOR = timedelta(days=30)


def page_key_input() -> SafeString:
    """The hidden field that the page must include."""
    return forms.HiddenInput().render(PAGE_KEY, secrets.token_urlsafe(16))


def is_first_submission(request: HttpRequest) -> bool:
    """Notes the form as sent, in the caller's transaction. A post with no page key is always a first."""
    if not request.POST.get(PAGE_KEY):
        return True
    SessionStore.clear_expired()
    note = {"session_data": "", "expire_date": timezone.now() + _REMEMBERED_FOR}
    return Session.objects.get_or_create(session_key=_note_key(request), defaults=note)[1]


def forget_submission(request: HttpRequest) -> None:
    """Lets a form that was refused be sent again."""
    Session.objects.filter(session_key=_note_key(request)).delete()


def _note_key(request: HttpRequest) -> str:
    # With other values it is another request: people go back to a page to add a second row.
    fields = sorted(each for each in request.POST.lists() if each[0] != "csrfmiddlewaretoken")
    digest = salted_hmac(__name__, repr((request.path, fields)), algorithm="sha256").hexdigest()
    return f"sent-{digest[:32]}"
