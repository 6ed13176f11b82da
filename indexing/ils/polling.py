"""Asks each connected system what has changed. A poll's place is saved only after what came before it."""

import logging
import zlib
from collections.abc import Collection
from datetime import datetime, timedelta
from functools import partial

from django.utils import timezone

from admin_config.database.current import current_snapshot
from indexing.ils.consulting import Purpose, consult, note_abilities
from indexing.ils.interface import Ability, Changes, Connector, IlsError, Unavailable
from indexing.ils.statuses import has_other_items, records_with_ids, store_statuses, stored_titles
from indexing.jobs.locks import Lock
from indexing.loading.pushes.immediate import publish_promptly, take_push
from indexing.models import ConnectionState, Load, Record, WaitingPush
from indexing.records.description import RecordKind
from indexing.solr.errors import SolrProblem

OVERLAP = timedelta(minutes=2)
"""A change may be stamped some time before it can be read."""
AGE_OF_AN_EXPORT = timedelta(days=1)
"""A load may undo changes made since its export, so the next poll goes this far back."""


def due_connections() -> list[str]:
    states, now = ConnectionState.objects.in_bulk(), timezone.now()
    return [
        source
        for source, each in current_snapshot().connections.items()
        for tried_at in [states[source].tried_at if source in states else None]
        if each.poll_seconds
        and not (tried_at and tried_at <= now < tried_at + timedelta(seconds=each.poll_seconds))
    ]


def poll(source: str) -> None:
    """Polls one source, unless another process is doing so. A failure is noted for staff."""
    if not (lock := Lock(f"poll-{zlib.crc32(source.encode()):08x}")).try_to_take():
        return
    try:
        state = ConnectionState.objects.get_or_create(source=source)[0]
        _save(state, tried_at=timezone.now())
        consult(current_snapshot(), source, Purpose.POLL, partial(_poll, state))
        _save(state, failing_since=None, message="")
    except (IlsError, SolrProblem) as error:
        if str(error) != state.message:
            logging.getLogger(__name__).warning("The connection of “%s” failed. %s", source, error)
        _save(state, failing_since=state.failing_since or timezone.now(), message=str(error))
    finally:
        lock.release()


def _save(state: ConnectionState, **values: object) -> None:
    vars(state).update(values)
    state.save(update_fields=values)


def _poll(state: ConnectionState, ils: Connector) -> None:
    started, server_time = timezone.now(), ils.connect()
    note_abilities(ils)
    if Ability.CHANGES not in ils.abilities() or not (since := _since(state, ils)):
        return
    _save(state, began=state.began or server_time or started)
    for page in ils.changes(since - OVERLAP, state.place):
        _take(ils, page)
        _save(state, place=page.place)
    _save(state, since=state.began, began=None, place={}, polled_at=started)
    _sweep(state, ils)


def _since(state: ConnectionState, ils: Connector) -> datetime | None:
    """Where to go on from. None before the first load, which brings the records and their profile."""
    loads = Load.objects.filter(source=ils.source, outcome=Load.Outcome.APPLIED).order_by("-pk")
    is_new = state.address != ils.settings.address or not state.since
    load = loads.first() if is_new else loads.filter(full=True, pk__gt=state.last_load).first()
    if load:
        exported = load.started_at - AGE_OF_AN_EXPORT
        since = exported if is_new or not state.since else min(state.since, exported)
        _save(state, address=ils.settings.address, since=since, began=None, place={}, last_load=load.pk)
    return state.since if load or not is_new else None


def _take(ils: Connector, page: Changes) -> None:
    source = ils.source
    gone = {
        *page.deleted,
        *(record.number for _id, record in records_with_ids(source, page.deleted_system_ids)),
    }
    if stored := sorted(stored_titles(source, gone)):
        _push(WaitingPush(source=source, deletions={RecordKind.TITLE: stored}))
    former_owners = {record.number for _id, record in records_with_ids(source, page.item_ids)}
    _refresh(ils, {*page.with_changed_items, *former_owners}, page.records, page.marc)


def _refresh(ils: Connector, numbers: set[str], changed: Collection[str] = (), marc: bytes = b"") -> None:
    """Fetches the `changed` records and those whose items differ, and then stores every item's status."""
    source = ils.source
    titles = stored_titles(source, numbers)
    shelves = ils.shelves(titles) if titles else {}
    differing = {number for number, shelf in shelves.items() if has_other_items(titles[number], shelf)}
    is_queued = False
    if wanted := {*changed, *differing, *(numbers - titles.keys())}:
        if marc := marc or ils.records(sorted(wanted)):
            is_queued = _push(WaitingPush(source=source, records=marc))
        if unasked := stored_titles(source, wanted - shelves.keys()):
            shelves |= ils.shelves(unasked)
    # A queued record would wipe any status that was pushed before it.
    if store_statuses(current_snapshot(), source, shelves, every=is_queued):
        publish_promptly()


def _push(push: WaitingPush) -> bool:
    """Says whether it had to be queued behind a load."""
    if push.source not in current_snapshot().connections:
        raise Unavailable("The connection was removed during a poll.")
    report, _is_searchable = take_push(push)
    if report and report.load.skipped:
        report.save(Load.Outcome.APPLIED)
    return report is None


def _sweep(state: ConnectionState, ils: Connector) -> None:
    """Compares the next few records with the system's, for what no list of changes tells."""
    records = Record.objects.filter(source=ils.source, deleted=False, pk__gt=state.swept_up_to)
    numbers = dict(records.order_by("pk").values_list("pk", "number")[: ils.SWEPT_A_POLL])
    # Moved first, so that one record which always fails does not stop the round.
    _save(state, swept_up_to=max(numbers) if len(numbers) == ils.SWEPT_A_POLL else 0)
    _refresh(ils, set(numbers.values()))
