"""Static files, served from where they are installed: compressed, and cached until their content changes."""

import gzip
import hashlib
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils.cache import patch_vary_headers
from whitenoise.middleware import WhiteNoiseMiddleware

_COMPRESSIBLE = (".css", ".js", ".svg")
_FOR_A_YEAR = f"max-age={365 * 24 * 3600}, public, immutable"


class VersionedStorage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        return super().url(name) if settings.DEBUG or not name else f"{super().url(name)}?{_version(name)}"


class StaticFilesMiddleware(WhiteNoiseMiddleware):  # type: ignore[misc]
    def serve(self, static_file: Any, request: HttpRequest) -> HttpResponseBase:
        response: HttpResponseBase = super().serve(static_file, request)
        if settings.DEBUG or response.status_code not in (200, 304):
            return response
        name = request.path_info.removeprefix(self.static_prefix)
        if name.endswith(_COMPRESSIBLE):
            wants_body = request.method == "GET" and response.status_code == 200
            if wants_body and "gzip" in request.headers.get("Accept-Encoding", ""):
                response = _compressed_response(name, response)
            patch_vary_headers(response, ["Accept-Encoding"])
        if request.META.get("QUERY_STRING") == _version(name):
            response["Cache-Control"] = _FOR_A_YEAR
        return response


def _compressed_response(name: str, plain: HttpResponseBase) -> HttpResponse:
    if file := getattr(plain, "file_to_stream", None):
        file.close()
    body = _compressed(name)
    headers = {header: plain[header] for header in ("Content-Type", "Cache-Control", "Last-Modified")}
    return HttpResponse(body, headers=headers | {"Content-Encoding": "gzip", "Content-Length": len(body)})


@cache
def _compressed(name: str) -> bytes:
    return gzip.compress(_content(name), mtime=0)


@cache
def _version(name: str) -> str:
    return f"v={hashlib.sha256(_content(name)).hexdigest()[:12]}"


def _content(name: str) -> bytes:
    found = finders.find(name)
    return Path(found).read_bytes() if found and Path(found).is_file() else b""
