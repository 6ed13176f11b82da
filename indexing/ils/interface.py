"""What Pressmark asks of a library system. A connector speaks in the source's own record numbers."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum, auto
from typing import Any, ClassVar, NamedTuple
from zoneinfo import ZoneInfo

from admin_config.models import Connection
from admin_config.snapshot import Snapshot, Status
from indexing.records.description import Copy, Description


class Ability(StrEnum):
    """What a system may offer besides signing in and listing loans, holds and fines."""

    RENEW = auto()
    PLACE_HOLD = auto()
    CANCEL_HOLD = auto()
    FREEZE_HOLD = auto()
    MOVE_HOLD = auto()
    LIVE_STATUS = auto()
    CHANGES = auto()


class IlsError(Exception):
    """The message never holds a card number, a PIN or a password."""


class Unavailable(IlsError):
    """No usable answer came. If the request was a write, it may have been carried out all the same."""


class NotAsked(Unavailable):
    """Nothing was sent, so nothing has changed."""


class Forbidden(NotAsked):
    """Pressmark's own account is refused, or lacks a permission."""


class Refused(IlsError):
    """The system says no to the patron. The message is its reason."""


class PinChanged(IlsError):
    """The PIN that the patron signed in with no longer holds."""


@dataclass(frozen=True)
class Patron:
    id: str = field(repr=False)
    card: str = field(default="", repr=False)
    name: str = field(default="", repr=False)
    home: str = ""
    """The code of their usual pick-up place."""
    pin: str = field(default="", repr=False)
    """Only where the system needs it with every request."""


class Standing(NamedTuple):
    expires: date | None = None
    is_card_lost: bool = False
    no_holds: bool = False
    no_renewals: bool = False
    reason: str = ""
    """In the system's own words."""


@dataclass(frozen=True, kw_only=True)
class Borrowing:
    """Names a title by whichever of these the system gives."""

    id: str
    record: str = ""
    system_id: str = ""
    barcode: str = ""
    title: str = ""


@dataclass(frozen=True, kw_only=True)
class Loan(Borrowing):
    due: date | None = None
    renewals: int = 0


class HoldState(StrEnum):
    READY = auto()
    ON_ITS_WAY = auto()
    QUEUED = auto()


@dataclass(frozen=True, kw_only=True)
class Hold(Borrowing):
    state: HoldState = HoldState.QUEUED
    position: int | None = None
    is_frozen: bool = False
    can_freeze: bool = True
    pickup: str = ""
    pickup_name: str = ""
    collect_by: date | None = None


class Fines(NamedTuple):
    total: Decimal
    lines: Sequence[tuple[str, Decimal | None]] = ()
    currency: str = ""


class Wanted(NamedTuple):
    """What a hold is for: any copy of a record or, if `is_one_copy`, that copy."""

    about: Description
    copy: Copy | None = None
    is_one_copy: bool = False


class Item(NamedTuple):
    barcode: str
    item_id: str
    status: str
    due: date | None = None
    meaning: Status | None = None
    """Given where `status` is not a code of the source's exports."""
    location: str | None = None
    call_number: str | None = None
    """These two are given only if they are spelled as in the exports."""


class Shelf(NamedTuple):
    items: Sequence[Item]
    queue: int | None = None


@dataclass(frozen=True, kw_only=True)
class Changes:
    """One page of what has changed."""

    place: dict[str, Any]
    """Where to go on once this page is stored."""
    records: Collection[str] = ()
    marc: bytes = b""
    """Those records, if they came with the page."""
    deleted: Collection[str] = ()
    deleted_system_ids: Collection[str] = ()
    with_changed_items: Collection[str] = ()
    item_ids: Collection[str] = ()
    """Changed or deleted items, which may have left the records that had them."""


class Connector(ABC):
    """Lives for one consultation. A method with a body here is called only if `abilities` offers it."""

    ABILITIES: ClassVar[frozenset[Ability]]
    PERMISSIONS: ClassVar[Mapping[str, str]] = {}
    """What the system's account needs, by the name of the method."""
    SWEPT_A_POLL: ClassVar[int] = 100

    def __init__(self, snapshot: Snapshot, source: str, password: str, deadline: float) -> None:
        self.snapshot, self.source, self.password, self.deadline = snapshot, source, password, deadline
        self.settings: Connection = snapshot.connections[source]
        self.hints: list[str] = []
        """What it has noticed that a librarian should put right. The Test page shows them."""

    def day(self, text: str | None) -> date | None:
        """A moment's day in the library's time zone. A bare date stays as it is."""
        if not text:
            return None
        moment = datetime.fromisoformat(text)
        return (moment.astimezone(ZoneInfo(self.snapshot.time_zone)) if moment.tzinfo else moment).date()

    @abstractmethod
    def connect(self) -> datetime | None:
        """Proves Pressmark's own credentials. Returns the server's time, if it says."""

    def close(self) -> None:  # noqa: B027
        """Releases whatever was kept open."""

    def abilities(self) -> frozenset[Ability]:
        return self.ABILITIES

    @abstractmethod
    def sign_in(self, card: str, pin: str) -> Patron | None:
        """None unless the system has said outright that the PIN is right."""

    @abstractmethod
    def standing(self, patron: Patron) -> Standing: ...

    @abstractmethod
    def loans(self, patron: Patron) -> list[Loan]: ...

    @abstractmethod
    def holds(self, patron: Patron) -> list[Hold]: ...

    @abstractmethod
    def fines(self, patron: Patron) -> Fines: ...

    def pickups(self, patron: Patron, wanted: Wanted | Hold) -> dict[str, str]:
        """Names by code. For a system that lists none, they are the catalogue's own locations."""
        libraries = self.snapshot.source(self.source).libraries
        return {
            each.settings.pickup_code or each.code: each.name
            for each in self.snapshot.locations.values()
            if not libraries or each.library in libraries
        }

    def renew(self, patron: Patron, loan: Loan) -> date | None:
        raise NotImplementedError

    def place_hold(self, patron: Patron, wanted: Wanted, pickup: str) -> None:
        raise NotImplementedError

    def cancel_hold(self, patron: Patron, hold: Hold) -> bool:
        """False if staff still have to agree."""
        raise NotImplementedError

    def freeze_hold(self, patron: Patron, hold: Hold, frozen: bool) -> None:
        raise NotImplementedError

    def move_hold(self, patron: Patron, hold: Hold, pickup: str) -> None:
        raise NotImplementedError

    def shelves(self, titles: Mapping[str, Description], *, with_queue: bool = False) -> dict[str, Shelf]:
        """By record number. A record that the system does not know is left out."""
        raise NotImplementedError

    def changes(self, since: datetime, place: dict[str, Any]) -> Iterator[Changes]:
        raise NotImplementedError

    def records(self, numbers: Collection[str]) -> bytes:
        """MARC with items, laid out as in the source's exports. Empty where it comes only with changes."""
        return b""
