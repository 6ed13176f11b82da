"""Attaches the staff's screens and job handlers. Django imports this module in every process."""

from admin_config import extensions
from discovery.search.facets.declared import SHIPPED_FACETS
from discovery.staff.consequences import find_consequences
from discovery.staff.hooks import attach_staff_screens
from discovery.staff.workbench.hooks import attach_workbench

extensions.facet_names.update({facet.name: facet.label for facet in SHIPPED_FACETS})
extensions.consequence_finders.append(find_consequences)
attach_staff_screens()
attach_workbench()
