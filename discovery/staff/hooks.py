"""Attaches the screens for loads, jobs and merges to the admin."""

import discovery.staff.grouping.admin  # noqa: F401
