"""Finds the record that a librarian means by a page's address, an ISBN or a record number."""

import re
from collections.abc import Iterable
from urllib.parse import unquote

from admin_config.snapshot import Snapshot
from discovery.holdings.scopes import whole_catalogue
from discovery.works.lookup import find_work
from indexing.documents.reserves import isbn_in, record_numbers, reserve_keys
from indexing.loading.publish.affected_works import works_with_identifiers
from indexing.loading.store.grouping import present_work
from indexing.models import Record

_WORK = re.compile(r"(?:.*/works/)?([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(?:[/?#].*)?")
_LASTING_LINK = re.compile(r".*/records/([^/]+)/([^?#]+).*")


def record_named(text: str, snapshot: Snapshot) -> str:
    """Its id, as `source:number`, or nothing. Only Solr knows ISBNs, so this may raise `SolrProblem`."""
    text = "".join(filter(str.isprintable, text)).strip()
    if link := _LASTING_LINK.fullmatch(text):
        text = unquote(f"{link[1]}:{link[2]}")
    elif work := _WORK.fullmatch(text):
        return _first_record([work[1], present_work(work[1]) or ""], snapshot)
    keys = reserve_keys(text)
    for source in snapshot.sources:
        found = Record.objects.filter(source=source, number__in=record_numbers(keys, source), deleted=False)
        if record := found.only("source", "number").first():
            return str(record)
    return _first_record(works_with_identifiers([isbn]), snapshot) if (isbn := isbn_in(text)) else ""


def works_of(record_ids: Iterable[str]) -> dict[str, tuple[str, str]]:
    """The present work and the title of each record that there is, by its id."""
    numbers: dict[str, set[str]] = {}
    for source, _, number in (each.partition(":") for each in record_ids):
        numbers.setdefault(source, set()).add(number)
    return {
        f"{source}:{number}": (work, title)
        for source, wanted in numbers.items()
        for number, work, title in Record.objects.filter(
            source=source, number__among=wanted, deleted=False
        ).values_list("number", "work", "title")
    }


def _first_record(work_ids: Iterable[str], snapshot: Snapshot) -> str:
    shown = filter(None, (find_work(each, whole_catalogue(snapshot)) for each in work_ids))
    return next((each.work.editions[0].id for each in shown), "")
