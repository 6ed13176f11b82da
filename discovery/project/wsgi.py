"""For a WSGI server of your own. Run `pressmark worker` beside it: it keeps Solr up and applies changes."""

import os
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from django.core.wsgi import get_wsgi_application
from django.utils.http import parse_header_parameters

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "discovery.project.settings")
_django = get_wsgi_application()


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    if _is_readable(environ.get("CONTENT_TYPE", "")):
        return _django(environ, start_response)
    start_response("400 Bad Request", [("Content-Type", "application/json")])
    return [b'{"error": "The Content-Type header cannot be read."}']


def _is_readable(content_type: str) -> bool:
    """Django reads it before any middleware runs, and fails outright on some."""
    try:
        _kind, parameters = parse_header_parameters(content_type)
    except (ValueError, LookupError):
        return False
    return parameters.get("charset", "").isprintable()
