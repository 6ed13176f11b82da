"""Attaches the dashboard, the holdings search and the screens for loads, jobs and merges to the admin."""

from typing import Any

from django.contrib import admin

from admin_config import extensions
from admin_config.models import RequestWord, SearchCheck
from discovery.models import UsageTally
from discovery.search.log import forget_old_searches
from discovery.staff.checklist import checklist
from discovery.staff.code_counts import count_works_by_code
from discovery.staff.dashboard import dashboard
from discovery.staff.grouping.admin import WorkDecisionAdmin
from discovery.staff.grouping.duplicates import LikelyDuplicateAdmin
from discovery.staff.holdings_search import holdings_section
from discovery.staff.jobs import JobAdmin
from discovery.staff.loads.job import tidy_uploads
from discovery.staff.loads.reports import LoadAdmin
from discovery.staff.record_codes import commonest_codes
from discovery.staff.reports.admin import ReportsAdmin
from discovery.staff.reserve_titles import find_reserved_titles
from discovery.staff.search_tuning import RequestWordAdmin, SearchCheckAdmin
from indexing.loading.load import load_applied
from indexing.models import Job, LikelyDuplicate, Load, WorkDecision


def attach_staff_screens() -> None:
    admin.site.register(WorkDecision, WorkDecisionAdmin)
    admin.site.register(LikelyDuplicate, LikelyDuplicateAdmin)
    admin.site.register(RequestWord, RequestWordAdmin)
    admin.site.register(SearchCheck, SearchCheckAdmin)
    admin.site.register(UsageTally, ReportsAdmin)
    admin.site.register(Job, JobAdmin)
    admin.site.register(Load, LoadAdmin)
    extensions.code_counters.append(count_works_by_code)
    extensions.code_listers.append(commonest_codes)
    extensions.title_finders.append(find_reserved_titles)
    extensions.index_sections.extend([checklist, dashboard, holdings_section])
    load_applied.connect(_tidy_up)


def _tidy_up(**_signal: Any) -> None:
    """Clears out old uploads and searches after each load, which comes even if nobody opens the admin."""
    tidy_uploads()
    forget_old_searches()
