"""From files to Solr."""

from admin_config.moved_modules import forward_old_paths

forward_old_paths()
