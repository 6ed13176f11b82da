"""What librarians decide."""

import os

from admin_config.moved_modules import forward_old_paths

# Django overwrites TZ once its settings have loaded, and they import this package before that.
STARTING_TZ = os.environ.get("TZ", "")

forward_old_paths()
