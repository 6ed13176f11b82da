"""The top of the admin's first page: how the catalogue is doing, and what needs attention."""

from itertools import islice
from typing import Any

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from admin_config.database.unmapped import LOCATIONS, counted_codes
from admin_config.snapshot import Snapshot
from discovery.search import log as search_log
from discovery.search.pipeline import count_hits
from discovery.search.state import SearchState
from discovery.staff import jobs
from discovery.staff.code_counts import count_works_by_code
from discovery.staff.loads import reports
from discovery.staff.loads.job import unfinished_jobs
from discovery.staff.pages import permitted
from discovery.staff.search_tuning import failing_searches
from discovery.web.context import snapshot_of
from indexing.alerts import troubles
from indexing.loading.failed_works import failed_records
from indexing.meaning.lookup import meaning_report
from indexing.models import FailedWork, Load
from indexing.solr.errors import SolrProblem

LOADS_SHOWN = 4
FAILED_RECORDS_SHOWN = 5
CODES_SHOWN = 5
SEARCHES_SHOWN = 8

_MAP_READERS = ("admin_config.view_translationmap", "admin_config.change_translationmap")


def dashboard(request: HttpRequest) -> SafeString | None:
    if not permitted(request, *reports.READERS):
        return None
    snapshot = snapshot_of(request)
    works = _count_works(snapshot)
    searches, searches_in_vain = search_log.totals()
    context: dict[str, Any] = {
        "works": works,
        "failed_works": FailedWork.objects.count(),
        "failed_records": list(islice(failed_records(), FAILED_RECORDS_SHOWN)),
        "loads": Load.objects.all()[:LOADS_SHOWN],
        "jobs": unfinished_jobs() if permitted(request, *jobs.READERS) else None,
        "troubles": troubles(snapshot),
        "meaning": meaning_report(snapshot),
        "failing_searches": failing_searches(snapshot) if works is not None else [],
        "days": search_log.DAYS_KEPT,
        "searches": searches,
        "searches_in_vain": searches_in_vain,
        "commonest": search_log.commonest(SEARCHES_SHOWN),
        "commonest_in_vain": search_log.commonest(SEARCHES_SHOWN, without_hits=True),
    }
    if permitted(request, *_MAP_READERS):
        codes = counted_codes(snapshot, count_works_by_code if works is not None else lambda _kind: None)
        context["codes"] = {
            "total": len(codes),
            "locations": [each for each in codes if each.unmapped.topic == LOCATIONS][:CODES_SHOWN],
            "others": [each for each in codes if each.unmapped.topic != LOCATIONS][:CODES_SHOWN],
        }
    return render_to_string("staff/dashboard.html", context, request)


def _count_works(snapshot: Snapshot) -> int | None:
    try:
        return count_hits(snapshot, SearchState())
    except SolrProblem:
        return None
