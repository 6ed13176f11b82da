"""What a push may hold. Anything else is refused whole, with the place of the fault."""

from datetime import date, datetime
from typing import Annotated, TypeVar

import msgspec
from django.http import HttpRequest
from msgspec import Meta, Struct

from indexing.loading.pushes.records import PUSH
from indexing.loading.rows import MAX_NUMBER_LENGTH
from indexing.loading.store.statuses import StatusChange
from indexing.readers import ReadProblem, read_bytes
from indexing.readers.limits import MEGABYTE
from indexing.records.description import RecordKind

T = TypeVar("T")

MOST_BYTES = 10 * MEGABYTE
MOST_ENTRIES = 1000
LONGEST_STATUS = 100

_NO_CONTROL_CHARACTERS = r"^[^\x00-\x1f]*$"
_Number = Annotated[str, Meta(min_length=1, max_length=MAX_NUMBER_LENGTH, pattern=_NO_CONTROL_CHARACTERS)]


class BadPush(Exception):
    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message)
        self.status = status


class Deletions(Struct, forbid_unknown_fields=True):
    records: list[_Number] = []
    holdings: list[_Number] = []
    authorities: list[_Number] = []


class ItemChange(Struct, forbid_unknown_fields=True):
    status: Annotated[str, Meta(max_length=LONGEST_STATUS, pattern=_NO_CONTROL_CHARACTERS)]
    due: str | None = None
    record: _Number | None = None
    barcode: _Number | None = None
    item_id: _Number | None = None


class ItemChanges(Struct, forbid_unknown_fields=True):
    items: list[ItemChange]


def records_in(request: HttpRequest) -> bytes:
    """They are split here too, so that a push that must queue is still refused at once if it is no good."""
    body, count, cause = _body(request), 0, ""
    for found in read_bytes(body, PUSH):
        if isinstance(found, ReadProblem):
            cause = cause or f": {found.cause}"
        else:
            count += 1
            _check_count(count, "records")
    if not count:
        raise BadPush(f"No catalogue records could be read{cause}.")
    return body


def deletions_in(request: HttpRequest) -> dict[str, list[str]]:
    asked = _decoded(request, Deletions)
    by_kind = {
        RecordKind.TITLE: asked.records,
        RecordKind.HOLDINGS: asked.holdings,
        RecordKind.AUTHORITY: asked.authorities,
    }
    _check_count(sum(map(len, by_kind.values())), "deletions")
    return {kind.value: numbers for kind, numbers in by_kind.items()}


def status_changes_in(request: HttpRequest) -> list[StatusChange]:
    items = _decoded(request, ItemChanges).items
    _check_count(len(items), "items")
    return [_change(item, f"items[{place}]") for place, item in enumerate(items)]


def _change(item: ItemChange, place: str) -> StatusChange:
    record, barcode, item_id = ((text or "").strip() for text in (item.record, item.barcode, item.item_id))
    if not (record or barcode):
        raise BadPush(f"{place} needs a “record” or a “barcode”.")
    return StatusChange(item.status.strip(), _day(item.due, place), record, barcode, item_id)


def _day(text: str | None, place: str) -> date | None:
    try:
        return datetime.fromisoformat(text).date() if text else None
    except ValueError:
        raise BadPush(f"“due” in {place} must be a date such as 2031-01-31.") from None


def _check_count(count: int, things: str) -> None:
    if count > MOST_ENTRIES:
        raise BadPush(f"A push can hold at most {MOST_ENTRIES:,} {things}.", 413)


def _decoded(request: HttpRequest, shape: type[T]) -> T:
    try:
        return msgspec.json.decode(_body(request), type=shape)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise BadPush(f"The body is not the JSON that this route takes: {str(error)[:300]}") from None


def _body(request: HttpRequest) -> bytes:
    try:
        body = request.read(MOST_BYTES + 1)
    except OSError:
        raise BadPush("The body did not arrive whole.") from None
    if len(body) > MOST_BYTES:
        raise BadPush(f"A push can hold at most {MOST_BYTES // MEGABYTE} MB.", 413)
    if not body:
        raise BadPush("The body is empty, or was sent without a Content-Length.")
    return body
