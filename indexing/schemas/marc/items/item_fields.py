"""Item fields and eContent fields, as copies whose format is still the system's own code, if any."""

from collections.abc import Iterator

from msgspec.structs import replace

from admin_config.profiles import SourceProfile, notation
from indexing.records.description import Copy, CopyKind, Notice
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.items.dates import DateReading, read_date
from indexing.schemas.marc.items.record_fields import record_call_number, values_at
from indexing.schemas.marc.items.subfields import (
    Subfields,
    call_number_in,
    every,
    fields_of,
    is_flagged,
    matches,
)
from indexing.schemas.marc.items.verdicts import judge_for
from indexing.schemas.years import present_year

UNSET_SUPPRESSION = "Item may be meant to be suppressed"

_USUAL_SUPPRESSION_CODE = "n"
"""Sierra sites choose their own codes, but nearly all keep this one."""
_NO_HOLDING = ("", "", "")
_NO_DATE = DateReading()


class ItemReader:
    """Reads the items of one record, and keeps what there is to say about them."""

    def __init__(self, record: MarcRecord, profile: SourceProfile) -> None:
        self.record = record
        self.profile = profile
        self.suppressed = 0
        self.suppressed_items: list[Copy] = []
        """Those that only their status suppresses."""
        self.notices: dict[str, Notice] = {}
        """The first of each cause: a serial can have a thousand items with one fault."""
        self._year = present_year()
        self._judge = judge_for(profile)
        self._status_rules = [notation.status_rule(rule) for rule in profile.items.status_rules]
        self._holdings = self._read_holdings()
        self._record_item_type = "".join(values_at(record, profile.items.record_item_type)[:1])
        self._record_call_number: str | None = None

    def read(self) -> list[Copy]:
        layout, hidden = self.profile.items, self.profile.suppression
        copies: list[Copy] = []
        for field in fields_of(self.record, layout.tag, layout.indicators):
            values = Subfields.of(field)
            if hidden.item_codes and matches(hidden.item_codes, values[hidden.item_subfield]):
                self.suppressed += 1
            elif values.is_empty() or (layout.required and not values[layout.required]):
                continue
            elif (copy := self._item(field, values)) is None:
                self.suppressed += 1
            elif matches(self.profile.suppression.statuses, copy.status):
                self.suppressed += 1
                self.suppressed_items.append(copy)
            elif layout.copies:
                copies += _split(copy, values.count(layout.copies), values.count(layout.copies_out))
            else:
                copies.append(copy)
        for field in self.record.get(self.profile.econtent.tag):
            if (copy := self._online_copy(field)) is None:
                self.suppressed += 1
            else:
                copies.append(copy)
        return copies

    def _item(self, field: Field, values: Subfields) -> Copy | None:
        """Reads one item field. Returns None if something other than its status suppresses it."""
        profile = self.profile
        layout, hidden, limits = profile.items, profile.suppression, profile.not_holdable
        held_at, shelved_at, held_as = self._holdings.get(values[profile.holdings.item_link], _NO_HOLDING)
        status = self._status(field, values)
        location = self._location(field, values) or held_at
        shelf = values[layout.shelving_location] or shelved_at
        collection = values[layout.collection]
        item_type = values[layout.item_type] or self._record_item_type
        verdict = self._judge(status, location, shelf, collection, item_type)
        if verdict.suppressed and self._judge("", location, shelf, collection, item_type).suppressed:
            return None
        barcode, item_id = values[layout.barcode].replace(" ", ""), values[layout.item_id]
        for meaning in () if verdict.suppressed else verdict.unchecked:
            detail = f"{_item_name(barcode or item_id)} is shown, as suppression cannot be checked."
            self._notice(f"Item without {meaning}", detail)
        if values[hidden.item_subfield] == _USUAL_SUPPRESSION_CODE and not (
            hidden.item_codes or verdict.suppressed
        ):
            self._notice(
                UNSET_SUPPRESSION,
                f"{_item_name(barcode or item_id)} has “{_USUAL_SUPPRESSION_CODE}” in {field.tag} "
                f"${hidden.item_subfield}, and is shown. To hide such items, enter that code under "
                "Suppression, Item codes, in the source's profile.",
            )
        added = self._date(values[layout.date_added], layout.date_format, "date added")
        due = self._date(values[layout.due_date], layout.due_date_format or layout.date_format, "due date")
        is_econtent = verdict.econtent or bool(values[profile.econtent.descriptor])
        url = layout.url and values.web_address(layout.url)
        is_barred = is_flagged(field, limits.item_subfield, limits.item_codes)
        copy = Copy(
            CopyKind.ITEM,
            format=profile.format.item_subfield and values[profile.format.item_subfield],
            format_rule="",
            location=location,
            status=status,
            shelving_location=shelf,
            collection=collection,
            item_type=item_type,
            call_number=self._call_number(field, held_as),
            volume=_volume(field, values, layout.volume),
            barcode=barcode,
            item_id=item_id,
            public_note=self._public_note(field) if values[layout.public_note] else "",
            added=added.day,
            due=due.day,
            # A due date that cannot be read still says that the copy is out.
            on_loan=verdict.on_loan or bool(due.day or due.problem),
            physical=not is_econtent,
            online=is_econtent or bool(url),
            holdable=verdict.holdable and not is_barred,
            only_status_bars_holds=not (verdict.holdable or is_barred)
            and self._judge("", location, shelf, collection, item_type).holdable,
            url=url,
        )
        return self._with_use(copy, values) if layout.last_check_in or layout.loan_count else copy

    def _with_use(self, copy: Copy, values: Subfields) -> Copy:
        layout = self.profile.items
        spelling = layout.last_check_in_format or layout.date_format
        returned = self._date(values[layout.last_check_in], spelling, "last check-in")
        return replace(copy, last_check_in=returned.day, loan_count=values.number(layout.loan_count))

    def _online_copy(self, field: Field) -> Copy | None:
        layout, values = self.profile.econtent, Subfields.of(field)
        status, collection = values[layout.status], values[layout.collection]
        if self._judge(status, "", "", collection, "").suppressed:
            return None
        return Copy(
            CopyKind.ITEM,
            format="",
            format_rule="",
            status=status,
            collection=collection,
            public_note=" ".join(every(field, layout.public_note)),
            physical=False,
            online=True,
            url=values.web_address(layout.url),
        )

    def _read_holdings(self) -> dict[str, tuple[str, str, str]]:
        """Location, shelving location and call number, by holdings number."""
        layout = self.profile.holdings
        holdings = {}
        for field in self.record.get(layout.tag):
            values = Subfields.of(field)
            if number := values[layout.holdings_id]:
                holdings[number] = (
                    values[layout.location],
                    values[layout.shelving_location],
                    call_number_in(field, layout.call_number),
                )
        return holdings

    def _location(self, field: Field, values: Subfields) -> str:
        layout = self.profile.items
        if layout.location_repeat == "last":
            return next((every(field, code)[-1] for code in layout.location if code in values), "")
        return values[layout.location]

    def _status(self, field: Field, values: Subfields) -> str:
        for subfield, pattern, status in self._status_rules:
            if subfield in values:
                for code, text in field.subfields:
                    if code == subfield and (value := text.strip()) and pattern.fullmatch(value):
                        return status or value
        return values[self.profile.items.status]

    def _call_number(self, field: Field, of_holding: str) -> str:
        layout = self.profile.items
        text = call_number_in(field, layout.call_number) or of_holding
        if text and not matches(layout.placeholder_call_numbers, text):
            return text
        if self._record_call_number is None:
            self._record_call_number = record_call_number(self.record, self.profile)
        return self._record_call_number

    def _public_note(self, field: Field) -> str:
        layout = self.profile.items
        mark = layout.public_note_prefix
        notes = every(field, layout.public_note)
        return " ".join(note.removeprefix(mark).strip() for note in notes if note.startswith(mark))

    def _date(self, text: str, patterns: str, meaning: str) -> DateReading:
        if not text:
            return _NO_DATE
        reading = read_date(text, patterns, self._year)
        if reading.problem:
            now = f"is {patterns}" if patterns else "is not set"
            self._notice(
                f"{reading.problem} {meaning}",
                f"“{text}”. Set the spelling of the {meaning} in the source's profile; it {now}.",
            )
        return reading

    def _notice(self, cause: str, detail: str) -> None:
        self.notices.setdefault(cause, Notice(cause, detail))


def _item_name(number: str) -> str:
    return f"Item {number}" if number else "The item"


def _volume(field: Field, values: Subfields, codes: str) -> str:
    return " ".join(dict.fromkeys(every(field, codes))) if len(codes) > 1 else values[codes]


def _split(holding: Copy, total: int, out: int) -> Iterator[Copy]:
    """A summary holding, as the copies that are in and the copies that are out."""
    total = max(total, out, 1)
    if out < total:
        yield replace(holding, quantity=total - out)
    if out:
        # When all are out the status says so, and they need not be loans.
        yield replace(holding, quantity=out, on_loan=out < total or not holding.status or holding.on_loan)
