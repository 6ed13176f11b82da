"""Checks on the settings of a connection to a library system."""

import re
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from admin_config.profiles.date_patterns import date_spellings

_THIS_MACHINE = ("127.0.0.1", "localhost", "::1")
_OWN_SECRETS = re.compile(r"PRESSMARK_(SECRET_KEY|\w*_URL)|DATABASE_URL|PGPASSWORD", re.IGNORECASE)


def address_problem(address: str, *, is_sip2: bool) -> str:
    try:
        parts = urlsplit(address)
        port, is_named = parts.port, re.fullmatch(r"[a-z0-9_.:-]{1,253}", parts.hostname or "")
    except ValueError:
        return _("This address does not name a server.")
    if "@" in parts.netloc or parts.query or re.search(r"[^!-~]", address):
        return _("Give the address alone, with no user name, password, query or spaces.")
    if is_sip2:
        is_sound = parts.scheme in ("tcp", "tls") and is_named and port
        return "" if is_sound else _("Give an address such as tls://ils.example.org:6001 or tcp://…")
    is_safe = parts.scheme == "https" or (parts.scheme == "http" and parts.hostname in _THIS_MACHINE)
    return (
        "" if is_safe and is_named else _("Give an address that starts with https://, since PINs go to it.")
    )


def validate_variable(name: str) -> None:
    if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", name):
        raise ValidationError(_("Give the variable’s name, such as ILS_PASSWORD, and not the password."))
    if _OWN_SECRETS.fullmatch(name):
        raise ValidationError(_("That variable holds one of Pressmark’s own secrets."))


def validate_encoding(name: str) -> None:
    try:
        is_usable = "99|".encode(name) == b"99|"
    except (LookupError, ValueError):
        is_usable = False
    if not is_usable:
        raise ValidationError(_("Give an encoding such as cp850, utf-8 or latin-1."))


def validate_date_format(pattern: str) -> None:
    try:
        date_spellings(pattern)
    except ValueError as error:
        raise ValidationError(str(error)) from None
