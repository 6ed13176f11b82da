"""Django imports this in every process, so the staff's screens and job handlers register from here."""

import discovery.search.facets.declared
import discovery.staff.hooks
import discovery.staff.workbench.hooks  # noqa: F401
