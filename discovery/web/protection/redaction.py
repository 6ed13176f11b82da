"""Keeps secrets out of the log, whichever library's message or traceback they stand in."""

import logging
import re
from urllib.parse import unquote

from django.conf import settings

_HIDDEN = "[hidden]"
_PASSWORD_IN_ADDRESS = re.compile(r"(://[^\s/:@]*:)([^\s/]+)(?=@)")
_TOKEN = re.compile(r"\bpm_[\w-]{20,}")
# Blanking every use of a shorter one would garble the log, and give the password away too.
_SHORTEST_SECRET = 6


class RedactingFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        text = _PASSWORD_IN_ADDRESS.sub(rf"\1{_HIDDEN}", super().format(record))
        for secret in _secrets():
            text = text.replace(secret, _HIDDEN)
        return _TOKEN.sub(_HIDDEN, text)


def _secrets() -> list[str]:
    of_solr = [password for _user, password in _PASSWORD_IN_ADDRESS.findall(settings.SOLR_URL)]
    of_database = str(settings.DATABASES["default"].get("PASSWORD") or "")
    secrets = [settings.SECRET_KEY, of_database, *of_solr, *map(unquote, of_solr)]
    return [secret for secret in secrets if len(secret) >= _SHORTEST_SECRET]
