"""Tells staff by email when loads, harvests or connections go wrong, once for each trouble."""

import logging
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple
from zlib import crc32
from zoneinfo import ZoneInfo

from django.conf import settings
from django.core.mail import send_mail
from django.db.models import Q
from django.utils import timezone

from admin_config.database.current import current_snapshot
from admin_config.snapshot import Snapshot
from indexing.jobs.locks import Lock
from indexing.loading.pushes.records import PUSH
from indexing.models import Alert, ConnectionState, Harvest, Load

RECENT = timedelta(days=1)
LATE_BY = timedelta(hours=2)
"""A nightly export does not take the same time every night."""
FAILED_HARVESTS = 3
FAILING_FOR = timedelta(minutes=15)
RETRY_AFTER = timedelta(minutes=10)


class Trouble(NamedTuple):
    key: str
    """The same for as long as the trouble is."""
    headline: str
    detail: str


def troubles(snapshot: Snapshot) -> list[Trouble]:
    finders = (_failed_loads, _overdue_loads, _failing_harvests, _failing_connections)
    return list({each.key: each for find in finders for each in find(snapshot)}.values())


def _failed_loads(snapshot: Snapshot) -> Iterator[Trouble]:
    """A load that fails alike again and again is one trouble a day."""
    recent = Load.objects.filter(started_at__gte=timezone.now() - RECENT).exclude(files=PUSH)
    for load in recent.exclude(outcome=Load.Outcome.APPLIED).order_by("id"):
        if load.outcome == Load.Outcome.RUNNING and _is_running(load):
            continue
        is_refused = load.outcome == Load.Outcome.REFUSED
        cause = crc32(load.message.encode()) if is_refused else "failed"
        files = ", ".join(load.files.splitlines()[:3])
        yield Trouble(
            f"load {load.source} {load.started_at.date()} {cause}",
            f"A load of “{load.source}” " + ("was refused" if is_refused else "failed"),
            f"It began at {_moment(load.started_at, snapshot)}, with {files}. "
            + (load.message or "It was stopped before it finished."),
        )


def _is_running(load: Load) -> bool:
    """A load that was killed could not say so. One that has only just ended has, so it is read again."""
    if Lock("load").is_taken():
        return True
    load.refresh_from_db()
    return load.outcome == Load.Outcome.APPLIED


def _overdue_loads(snapshot: Snapshot) -> Iterator[Trouble]:
    for name, source in snapshot.sources.items():
        if not (hours := source.settings.load_every_hours):
            continue
        last = Load.objects.filter(source=name, outcome=Load.Outcome.APPLIED).exclude(files=PUSH).first()
        if last and timezone.now() > last.started_at + timedelta(hours=hours) + LATE_BY:
            yield Trouble(
                f"overdue {name} {last.pk}",
                f"A load of “{name}” is overdue",
                f"The last began at {_moment(last.started_at, snapshot)}. One is due every {hours} hours.",
            )


def _failing_harvests(snapshot: Snapshot) -> Iterator[Trouble]:
    harvested = [name for name, source in snapshot.sources.items() if source.harvest]
    for each in Harvest.objects.filter(source__in=harvested, failures__gte=FAILED_HARVESTS):
        detail = f"It has failed {each.failures} times in a row. {each.message}"
        yield Trouble(f"harvest {each.source}", f"The harvest of “{each.source}” keeps failing", detail)


def _failing_connections(snapshot: Snapshot) -> Iterator[Trouble]:
    polled = [name for name, connection in snapshot.connections.items() if connection.poll_seconds]
    for each in ConnectionState.objects.filter(source__in=polled):
        if each.failing_since and each.failing_since < timezone.now() - FAILING_FOR:
            detail = f"It has failed since {_moment(each.failing_since, snapshot)}. {each.message}"
            headline = f"The connection of “{each.source}” keeps failing"
            yield Trouble(f"connection {each.source}", headline, detail)


def _moment(moment: datetime, snapshot: Snapshot) -> str:
    return f"{moment.astimezone(ZoneInfo(snapshot.time_zone)):%H:%M on %Y-%m-%d}"


def send_alerts() -> None:
    """Sends one email with the troubles that nobody has been told of. If that fails, it is tried again."""
    snapshot = current_snapshot()
    if not snapshot.catalogue.alert_emails:
        return
    found = troubles(snapshot)
    Alert.objects.exclude(key__in=[each.key for each in found]).delete()
    if not (new := [each for each in found if _claim(each.key)]):
        return
    subject = new[0].headline + (f", and {len(new) - 1} more" if new[1:] else "")
    text = "\n\n".join(f"{each.headline}.\n{each.detail}" for each in new)
    failure = send_to_staff(snapshot, subject, f"{text}\n\nThe first page of the admin has more.")
    Alert.objects.filter(key__in=[each.key for each in new]).update(is_sent=not failure, failure=failure)


def _claim(key: str) -> bool:
    """True for only one of the processes that may find a trouble at once."""
    now = timezone.now()
    Alert.objects.get_or_create(key=key)
    due = Q(tried_at=None) | Q(tried_at__lt=now - RETRY_AFTER)
    return bool(Alert.objects.filter(due, key=key, is_sent=False).update(tried_at=now))


def send_to_staff(snapshot: Snapshot, subject: str, text: str) -> str:
    """Returns why it could not be sent, or nothing."""
    try:
        send_mail(
            " ".join(f"{snapshot.name}: {subject}".split()), text, None, snapshot.catalogue.alert_emails
        )
    except (OSError, ValueError) as error:
        failure = f"The mail server at {settings.EMAIL_HOST}:{settings.EMAIL_PORT} did not take it: {error}"
        logging.getLogger(__name__).warning("An alert was not sent. %s", failure)
        return failure
    return ""
