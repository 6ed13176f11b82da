"""Attaches the dashboard, the holdings search and the screens for loads, jobs and merges to the admin."""

from typing import Any

from django.dispatch import receiver

import discovery.staff.grouping.admin
import discovery.staff.jobs
import discovery.staff.loads.reports  # noqa: F401
from admin_config import extensions
from discovery.staff.code_counts import count_works_by_code
from discovery.staff.dashboard import dashboard
from discovery.staff.holdings_search import holdings_section
from discovery.staff.loads.job import tidy_uploads
from discovery.staff.search_log import forget_old_searches
from indexing.loading.load import load_applied

extensions.code_counters.append(count_works_by_code)
extensions.index_sections.extend([dashboard, holdings_section])


@receiver(load_applied)
def _tidy_up(**_signal: Any) -> None:
    """Loads come regularly even where nobody opens the admin."""
    tidy_uploads()
    forget_old_searches()
