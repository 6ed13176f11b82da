"""Makes sure that what a patron asks for once is done once, however often they tap."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from discovery.account.access import Desk
from discovery.models import Submission

FORM_REMEMBERED = timedelta(hours=1)
WAIT_SECONDS = 3
_POLL_SECONDS = 0.1


def _digest(desk: Desk, *what: str) -> str:
    return salted_hmac(__name__, repr((desk.visit.account.pk, *what)), algorithm="sha256").hexdigest()


def claim(desk: Desk, lasts: timedelta, *what: str) -> bool:
    """True for the first request that asks for this, on any server."""
    Submission.objects.filter(expires__lt=timezone.now()).delete()
    try:
        with transaction.atomic():
            Submission.objects.create(digest=_digest(desk, *what), expires=timezone.now() + lasts)
    except IntegrityError:
        return False
    return True


def release(desk: Desk, *what: str) -> None:
    Submission.objects.filter(digest=_digest(desk, *what)).delete()


@contextmanager
def first_submission(desk: Desk) -> Iterator[bool]:
    """Whether this form is new. A repeat waits a moment, so that the next page shows how the first went."""
    fields = sorted(f"{name}={value}" for name, value in desk.request.POST.items() if "csrf" not in name)
    what = (desk.request.path, *fields)
    mine = Submission.objects.filter(digest=_digest(desk, *what))
    if claim(desk, FORM_REMEMBERED, *what):
        try:
            yield True
        finally:
            mine.update(is_done=True)
        return
    deadline = time.monotonic() + WAIT_SECONDS
    while mine.filter(is_done=False).exists() and time.monotonic() < deadline:
        time.sleep(_POLL_SECONDS)
    yield False
