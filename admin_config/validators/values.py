"""Checks of single values, shared by the admin and the settings file."""

import ipaddress
import re
from collections.abc import Iterable
from difflib import get_close_matches
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import EmailValidator, RegexValidator
from django.utils.translation import gettext, gettext_lazy

from admin_config.validators.time_zones import time_zone_names

validate_code = RegexValidator(
    r"\A[^\s\x00-\x1f\x7f]+\Z", gettext_lazy("“%(value)s” cannot be a code, since a code has no spaces.")
)
validate_format_code = RegexValidator(
    r"\A[A-Za-z0-9][A-Za-z0-9_-]*\Z",
    gettext_lazy("“%(value)s” cannot be a format’s code. Use letters, digits and hyphens, as in BoardGame."),
)
validate_name_in_address = RegexValidator(
    r"\A[\w-]+\Z", gettext_lazy("“%(value)s” cannot be a name. Use letters, digits and hyphens only.")
)
validate_colour = RegexValidator(
    r"\A#(?:[0-9A-Fa-f]{3}){1,2}\Z", gettext_lazy("“%(value)s” is not a colour. Write one like #1f5c63.")
)
validate_host_name = RegexValidator(
    r"\A[A-Za-z0-9](?:[A-Za-z0-9.-]*[A-Za-z0-9])?\Z",
    gettext_lazy("“%(value)s” is not a host name. Write one like north.example.org, with no https://."),
)
validate_subfields = RegexValidator(
    r"\A[0-9A-Za-z]*\Z", gettext_lazy("Give only the letters or digits of subfields, with no $ or space.")
)


def unknown(message: str, value: str, known: Iterable[str]) -> str:
    """The message for an unknown value, with the nearest known one or, if they are few, all."""
    by_folded = {each.casefold(): each for each in known}
    message %= {"value": value}
    if close := get_close_matches(value.casefold(), by_folded, n=1, cutoff=0.7):
        return f"{message} " + gettext("Did you mean “%s”?") % by_folded[close[0]]
    if 0 < len(by_folded) <= 20:
        return f"{message} " + gettext("Choose from: %s.") % ", ".join(by_folded.values())
    return message


def validate_time_zone(name: str) -> None:
    if name not in time_zone_names():
        message = gettext("“%(value)s” is not a time zone such as America/Denver.")
        raise ValidationError(unknown(message, name, time_zone_names()))


def validate_source_name(name: str) -> None:
    """Refuses a name that cannot be the first half of a record's id, or a part of its address."""
    if not name.strip(". ") or name != name.strip() or len(name) > 100:
        raise ValidationError(
            gettext("A source needs a name of 1 to 100 characters, with no space around it.")
        )
    if re.search(r"[:/\\]", name) or not name.isprintable():
        raise ValidationError(
            gettext("“%s” cannot name a source: a name has no colon, slash or control character.") % name
        )


def _validate_web_address(address: str) -> None:
    if not re.fullmatch(r"https?://[^\s/]+\S*", address, re.IGNORECASE):
        raise ValidationError(gettext("Give a web address that starts with https:// and has no spaces."))


def _validate_server(address: str) -> None:
    _validate_web_address(address)
    try:
        parts = urlsplit(address)
        is_named = parts.port != 0 and re.fullmatch(r"[\w.:-]+", parts.hostname or "")
    except ValueError:
        is_named = False
    if not is_named:
        raise ValidationError(gettext("This address does not name a server."))
    if "@" in parts.netloc:
        raise ValidationError(gettext("Leave the user name and password out: settings are not secret."))


def validate_cover_url(pattern: str) -> None:
    _validate_server(pattern)
    rest, placeholders = re.subn(r"\{(isbn|upc|oclc|issn)\}", "", pattern)
    if not placeholders or re.search(r"[{}]", rest):
        raise ValidationError(
            gettext("Put {isbn}, {upc}, {oclc} or {issn} where the number goes, and nothing else in braces.")
        )


def validate_cover_urls(patterns: list[str]) -> None:
    for pattern in patterns:
        validate_cover_url(pattern)


def validate_sites(sites: list[str]) -> None:
    """Refuses all but bare origins, since they are written into a header."""
    for site in sites:
        if not re.fullmatch(r"https?://(?:\*\.)?[A-Za-z0-9][A-Za-z0-9.-]*(?::[0-9]{1,5})?/?", site):
            raise ValidationError(
                gettext("“%s” is not a site. Write one like https://www.example.org, with no page.") % site
            )


def validate_emails(addresses: list[str]) -> None:
    for address in addresses:
        # A JSON field would put its own message in place of one with the code "invalid".
        EmailValidator(gettext("“%(value)s” is not an email address."), code="email")(address)


def validate_harvest_url(address: str) -> None:
    _validate_server(address)
    if re.search(r"[?&]verb=", address):
        raise ValidationError(gettext("Give only the part of the address before “?verb=”."))


def validate_harvest_sets(sets: list[str]) -> None:
    for each in sets:
        validate_code(each)


def validate_networks(networks: list[str]) -> None:
    for network in networks:
        try:
            ipaddress.ip_network(network)
        except ValueError:
            raise ValidationError(
                gettext("“%s” is not an address such as 192.0.2.7, or a network such as 192.0.2.0/24.")
                % network
            ) from None


def validate_hold_url(pattern: str) -> None:
    _validate_web_address(pattern)
    if re.search(r"[{}]", re.sub(r"\{(number|sierra_number|bare_number|isbn|title)\}", "", pattern)):
        raise ValidationError(
            gettext("Only {number}, {sierra_number}, {bare_number}, {isbn} and {title} can stand in braces.")
        )


def validate_link(address: str) -> None:
    """A page elsewhere or in this catalogue, an email address or a telephone number."""
    if not re.fullmatch(r"(?:/(?![/\\])|mailto:|tel:)\S*", address):
        _validate_web_address(address)


def validate_tags(tags: list[str]) -> None:
    for tag in tags:
        if not re.fullmatch(r"(?!00)[0-9A-Za-z]{3}", tag):
            raise ValidationError(
                gettext("“%s” is not the tag of a field with subfields. Give one such as 655.") % tag
            )


def validate_phrases(phrases: list[str]) -> None:
    for phrase in phrases:
        if not re.search(r"[^\W_]", phrase):
            raise ValidationError(gettext("“%s” has no letter or digit to look for.") % phrase)


def validate_item_locations(patterns: list[str]) -> None:
    if not all(pattern.strip() for pattern in patterns):
        raise ValidationError(gettext("A location code cannot be empty."))
