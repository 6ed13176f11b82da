"""From a request to an answer."""

from admin_config.moved_modules import forward_old_paths

forward_old_paths()
