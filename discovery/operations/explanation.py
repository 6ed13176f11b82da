"""How a record would be read, for the `explain` command."""

from collections.abc import Iterator
from typing import Any

from admin_config.snapshot import MapKind, Snapshot
from discovery.holdings.copies import copy_status
from discovery.works.headings import shown_headings
from indexing.documents.publishing import SUBDIVISION
from indexing.formats import explain_decision
from indexing.records.description import Copy, CopyKind, Description


def as_json(description: Description, source: str, snapshot: Snapshot) -> dict[str, Any]:
    decision = description.format
    return {
        "id": description.number,
        "title": description.title,
        "author": description.author.heading if description.author else None,
        "year": description.years.first if description.years else None,
        "format": decision.code,
        "format_label": snapshot.format(decision.code, source).label,
        "category": snapshot.category(decision.code, decision.music),
        "rule": decision.rule,
        "evidence": explain_decision(decision, lambda code: snapshot.format(code, source).label),
        "doubts": [f"{doubt.cause}: {doubt.detail}".removesuffix(": ") for doubt in decision.doubts],
        "subjects": list(map(SUBDIVISION.join, shown_headings(description.subjects, snapshot, source))),
        "languages": list(description.languages),
        "work_key": description.grouping.key,
        "copies": [
            _copy(copy, source, snapshot) for copy in description.copies if copy.kind is not CopyKind.STAND_IN
        ],
        "suppressed": not description.copies,
        "warnings": list(map(str, description.warnings)),
    }


def _copy(copy: Copy, source: str, snapshot: Snapshot) -> dict[str, Any]:
    location = snapshot.location(source, copy.location)
    return {
        "kind": copy.kind.value,
        "format": copy.format,
        "location_code": copy.location,
        "location": location.name if location else None,
        "status_code": copy.status,
        "status": copy_status(copy, source, snapshot).value,
        "item_type": snapshot.translate(MapKind.ITEM_TYPE, source, copy.item_type) or copy.item_type,
        "call_number": copy.call_number,
        "barcode": copy.barcode,
        "added": copy.added and copy.added.isoformat(),
        "due": copy.due and copy.due.isoformat(),
        "last_check_in": copy.last_check_in and copy.last_check_in.isoformat(),
        "loan_count": copy.loan_count,
    }


def as_lines(facts: dict[str, Any]) -> Iterator[str]:
    yield f"{facts['id']}: {facts['title']}"
    rows = {
        "Author": [facts["author"]],
        "Year": [facts["year"]],
        "Format": [f"{facts['format_label']} ({facts['format']}), under {facts['category']}"],
        "Why": facts["evidence"],
        "Doubts": facts["doubts"],
        "Subjects": facts["subjects"],
        "Languages": [", ".join(facts["languages"])],
        "Copies": ["None shown: suppressed"] if facts["suppressed"] else map(_copy_line, facts["copies"]),
        "Work key": [facts["work_key"]],
        "Warnings": facts["warnings"],
    }
    for label, values in rows.items():
        for index, value in enumerate(filter(None, values)):
            yield f"  {'' if index else label:<10} {value}"
    yield ""


def _copy_line(copy: dict[str, Any]) -> str:
    place = copy["location"] or (copy["location_code"] and f"“{copy['location_code']}” (no location has it)")
    added = copy["added"] and f"added {copy['added']}"
    returned = copy["last_check_in"] and f"last check-in {copy['last_check_in']}"
    loans = "" if copy["loan_count"] is None else f"loan count {copy['loan_count']}"
    parts = (copy["format"], place, copy["call_number"], copy["status"], added, returned, loans)
    return ", ".join(filter(None, parts))
