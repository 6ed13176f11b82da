"""Shows what a change of settings will do, and makes the change only when that is confirmed.

A submitted form is run in a transaction. If it has consequences it is rolled back, and a page shows them with
the form's values hidden in it. Confirming runs the form again, and keeps it only if the effect is the same.
"""

from base64 import b64decode, b64encode
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from django.contrib import messages
from django.contrib.messages.storage.base import Message
from django.contrib.messages.storage.cookie import CookieStorage
from django.contrib.sessions.backends.db import SessionStore
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext as _

from admin_config.database.current import build_snapshot, current_snapshot
from admin_config.extensions import Consequence
from admin_config.history.differences import Difference, differences_of
from admin_config.history.effects import Effect, find_consequences, put_in_words
from admin_config.history.wording import tally, topics
from admin_config.models import SettingsChange, SettingsVersion

CONFIRMED = "_confirmed"
"""The digest of the effect that was shown. A form that sends it empty always asks, whatever the effect."""
HELD_FILES = "_held_files"
HELD_SECONDS = 24 * 60 * 60
MOST_TOPICS = MOST_LINES = 50
_REPORTS = "reports_when_kept"

View = Callable[[], HttpResponse]


class Attempt(NamedTuple):
    response: HttpResponse
    differences: list[Difference]
    consequences: list[Consequence]
    is_kept: bool

    def effect(self) -> Effect:
        return Effect(self.differences, put_in_words(self.consequences))


def attempt(request: HttpRequest, view: View, keep: Callable[[list[Difference], bool], bool]) -> Attempt:
    """Runs a view that records its changes in the history. `keep` gets them, and whether they matter."""
    fields = request.POST
    reports: list[Callable[[], None]] = []
    setattr(request, _REPORTS, reports)
    with _held_messages(request) as said, SettingsVersion.locked():
        before = current_snapshot()
        latest = SettingsChange.objects.values_list("pk", flat=True).first() or 0
        response = view()
        made = SettingsChange.objects.filter(pk__gt=latest).reverse()
        differences = [each for change in made for each in differences_of(change)]
        consequences = find_consequences(differences, before, build_snapshot()) if differences else []
        is_kept = keep(differences, bool(consequences))
        transaction.set_rollback(not is_kept)
    if is_kept:
        for each in said:
            messages.add_message(request, each.level, each.message, each.extra_tags or "")
        for report in reports:
            report()
    else:
        request.POST = fields
        for file in _files(request).values():
            file.seek(0)
    return Attempt(response, differences, consequences, is_kept)


def when_kept(request: HttpRequest, report: Callable[[], None]) -> None:
    """Puts off a report until the change is kept and the settings are unlocked, so that it may ask Solr."""
    getattr(request, _REPORTS).append(report)


def forget_what_was_said(request: HttpRequest) -> None:
    """Drops the messages and reports of a view whose change was refused after all."""
    setattr(request, "_messages", CookieStorage(HttpRequest()))  # noqa: B010
    getattr(request, _REPORTS).clear()


@contextmanager
def _held_messages(request: Any) -> Iterator[list[Message]]:
    """Collects a view's messages, which must not tell of a change that is rolled back."""
    usual, request._messages = request._messages, CookieStorage(HttpRequest())
    said: list[Message] = []
    try:
        yield said
    finally:
        said += request._messages
        request._messages = usual


def run_if_confirmed(request: HttpRequest, view: View) -> HttpResponse | Effect:
    """Runs the view and returns its response or else, with nothing changed, the effect to confirm."""
    _take_held_files(request)
    confirmed = request.POST.get(CONFIRMED)
    tried = attempt(request, view, lambda found, matters: not found or (confirmed is None and not matters))
    while not tried.is_kept:
        effect = tried.effect()
        if confirmed != effect.digest and (confirmed is not None or effect.sentences):
            return effect
        tried = attempt(request, view, lambda found, _matters: not found or found == effect.differences)  # noqa: B023
    return tried.response


def confirmation_context(request: HttpRequest, effect: Effect, fields: QueryDict) -> dict[str, object]:
    hidden = fields.copy()
    hidden.pop("csrfmiddlewaretoken", None)
    hidden[CONFIRMED] = effect.digest
    if request.FILES and HELD_FILES not in hidden:
        hidden[HELD_FILES] = _hold_files(request)
    found = topics(effect.differences)
    return {
        "sentences": effect.sentences,
        "topics": found[:MOST_TOPICS],
        "more_topics": len(found[MOST_TOPICS:]),
        "tally": tally(effect.differences),
        "is_deletion": "post" in fields,
        "most_lines": MOST_LINES,
        "hidden": [(name, value) for name, values in hidden.lists() for value in values],
        "is_second_look": bool(fields.get(CONFIRMED)),
    }


def _files(request: HttpRequest) -> dict[str, Any]:
    return request.FILES.dict()


def _hold_files(request: HttpRequest) -> str:
    """Keeps the uploads until they are confirmed, in a session of their own that any server can read."""
    SessionStore.clear_expired()
    store = SessionStore()
    store["owner"] = request.user.pk
    store["files"] = {
        key: (file.name, b64encode(file.read()).decode()) for key, file in _files(request).items()
    }
    store.set_expiry(HELD_SECONDS)
    store.create()
    return str(store.session_key)


def _take_held_files(request: HttpRequest) -> None:
    if HELD_FILES not in request.POST:
        return
    store = SessionStore(request.POST[HELD_FILES])
    if store.get("owner") != request.user.pk:
        messages.warning(request, _("The file that you chose is no longer kept. Choose it again."))
        return
    for key, (name, content) in store["files"].items():
        request.FILES[key] = SimpleUploadedFile(name, b64decode(content))
