"""For a WSGI server of your own. Run `pressmark worker` beside it: it keeps Solr up and applies changes."""

import os
import re
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "discovery.project.settings")
_django = get_wsgi_application()

_NEEDLESS_PARAMETER = re.compile(r";(?!\s*boundary=)[^;]*", re.IGNORECASE)


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    # Django acts on a charset here before any middleware runs, and fails outright on some.
    if content_type := environ.get("CONTENT_TYPE"):
        environ["CONTENT_TYPE"] = _NEEDLESS_PARAMETER.sub("", content_type)
    return _django(environ, start_response)
