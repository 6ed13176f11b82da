"""What librarians decide."""

import os

# Django overwrites TZ once its settings have loaded, and they import this package before that.
STARTING_TZ = os.environ.get("TZ", "")
