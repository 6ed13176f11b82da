"""Django imports this to find the app's admin pages."""

import indexing.harvesting.admin
import indexing.ils.admin  # noqa: F401
