"""For a WSGI server of your own. Run `pressmark worker` beside it: it keeps Solr up and applies changes."""

import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "discovery.project.settings")
application = get_wsgi_application()
