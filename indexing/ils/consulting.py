"""The one way to a library system. It bounds the time, and the threads, that a failing system can take."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from enum import Enum, auto
from typing import TypeVar

import msgspec
from django.conf import settings
from django.utils.module_loading import import_string

from admin_config.models import Connection
from admin_config.models.connections import SIP2
from admin_config.snapshot import Snapshot
from indexing.ils.interface import Ability, Connector, Forbidden, NotAsked, Unavailable
from indexing.models import ConnectionState

T = TypeVar("T")

MOST_AT_ONCE = 6
"""Of the 16 threads of a web process."""
MOST_FOR_STATUS = 3
MOST_WAITING = 2
WAIT_SECONDS = 2
FAILURES_BEFORE_A_REST = 3
REST_SECONDS = 20

_at_once = threading.BoundedSemaphore(MOST_AT_ONCE)
_for_status = threading.BoundedSemaphore(MOST_FOR_STATUS)
_waiting = threading.BoundedSemaphore(MOST_WAITING)
_status_failures: dict[str, tuple[int, float]] = {}
"""By address: how many in a row, and when the last was."""
_UNREADABLE = (
    LookupError,
    TypeError,
    ValueError,
    AttributeError,
    ArithmeticError,
    SyntaxError,
    msgspec.DecodeError,
)


class Purpose(Enum):
    STATUS = auto()
    ACCOUNT = auto()
    WRITE = auto()
    POLL = auto()


SECONDS: dict[Purpose, float] = {Purpose.STATUS: 4, Purpose.ACCOUNT: 10, Purpose.WRITE: 20, Purpose.POLL: 600}


def connector_class(snapshot: Snapshot, source: str) -> type[Connector]:
    found: type[Connector] = import_string(settings.ILS_CONNECTORS[snapshot.connections[source].kind])
    return found


def known_abilities(snapshot: Snapshot) -> dict[str, frozenset[Ability]]:
    """What each connected source can do, as far as is known without asking it."""
    lacks = dict(ConnectionState.objects.values_list("source", "lacks")) if snapshot.connections else {}
    known = {}
    for source, connection in snapshot.connections.items():
        barred = {Ability.PLACE_HOLD} if connection.kind == SIP2 and not connection.sip2_holds else set()
        known[source] = connector_class(snapshot, source).ABILITIES.difference(barred, lacks.get(source, ()))
    return known


def note_abilities(connector: Connector) -> None:
    lacks = sorted(connector.ABILITIES - connector.abilities())
    if not ConnectionState.objects.filter(source=connector.source, lacks=lacks).exists():
        ConnectionState.objects.update_or_create(source=connector.source, defaults={"lacks": lacks})


def consult(snapshot: Snapshot, source: str, purpose: Purpose, ask: Callable[[Connector], T]) -> T:
    """Runs `ask` with a connector. Whatever the system does, this returns or raises an `IlsError`."""
    row = Connection.objects.filter(source=source).first()
    if not row or source not in snapshot.connections or row.address != snapshot.connections[source].address:
        raise NotAsked("The connection has just been changed.")
    if (password := row.password()) is None:
        missing = f"The variable {row.password_variable} is not set."
        raise Forbidden(missing if row.password_variable else "The password must be typed again.")
    with _turn(purpose, row.address):
        deadline = time.monotonic() + SECONDS[purpose]
        with closing(connector_class(snapshot, source)(snapshot, source, password, deadline)) as connector:
            try:
                return ask(connector)
            except _UNREADABLE as error:
                # The error's own text could quote a patron's data.
                logging.getLogger(__name__).warning("A reply of “%s” gave %s.", source, type(error).__name__)
                raise Unavailable("The system’s reply could not be understood.") from None


@contextmanager
def _turn(purpose: Purpose, address: str) -> Iterator[None]:
    """Live status gives way first: it never waits, and it rests while the system keeps failing."""
    with ExitStack() as held:
        if purpose is Purpose.STATUS:
            failures, failed_at = _status_failures.get(address, (0, 0))
            if failures >= FAILURES_BEFORE_A_REST and time.monotonic() - failed_at < REST_SECONDS:
                raise NotAsked("The system has been failing.")
            _take(held, _for_status)
            _take(held, _at_once)
        elif purpose is not Purpose.POLL:
            _take(held, _at_once, may_wait=True)
        try:
            yield
        except Unavailable:
            _status_failures[address] = _status_failures.get(address, (0, 0))[0] + 1, time.monotonic()
            raise
        _status_failures.pop(address, None)


def _take(held: ExitStack, places: threading.BoundedSemaphore, *, may_wait: bool = False) -> None:
    is_taken = places.acquire(blocking=False)
    if not is_taken and may_wait and _waiting.acquire(blocking=False):
        is_taken = places.acquire(timeout=WAIT_SECONDS)
        _waiting.release()
    if not is_taken:
        raise NotAsked("Too many requests are waiting for the system.")
    held.callback(places.release)
