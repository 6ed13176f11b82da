"""Django imports this to find the app's admin pages."""

import indexing.harvesting.admin  # noqa: F401
