"""Checks of the settings for searching, shared by the admin and the settings file."""

import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from admin_config.snapshot.search_settings import NEWER_FACETS, facet_names
from admin_config.validators.values import validate_phrases

SEARCH_PARAMETERS = ("q", "in", "scope", "sort", "page", "per_page", "year_from", "year_to", "facets", "view")
_FACET_FIELD = re.compile(
    r"(?:LDR|00\d)/(\d{1,2})(?:-(\d{1,2}))?|00\d|(?!00|LDR)[0-9A-Z]{3}[0-9a-z]*", re.ASCII
)


def validate_synonyms(words: list[str]) -> None:
    validate_phrases(words)
    if len({word.casefold() for word in words}) < 2:
        raise ValidationError(
            _("A group of synonyms needs at least two different words or phrases, each on a line of its own.")
        )
    if any(len(word) > 200 for word in words):
        raise ValidationError(_("This is too long: keep it to %d characters.") % 200)


def validate_local_facet_name(name: str) -> None:
    if not re.fullmatch(r"[a-z][a-z0-9_]*", name):
        raise ValidationError(_("Use lower-case letters, digits and underscores, and start with a letter."))
    if name in facet_names and name not in NEWER_FACETS:
        raise ValidationError(_("Pressmark already has a facet named “%s”. Choose another name.") % name)
    if name in SEARCH_PARAMETERS or name.startswith("not_"):
        raise ValidationError(_("“%s” already means something in a search’s address. Choose another.") % name)


def validate_facet_fields(fields: list[str]) -> None:
    for field in fields:
        if re.match(r"[0-9Xx]{3}", field) and not field[:3].isdigit():
            raise ValidationError(_("“%s” stands for several fields. Name each one, such as 650a.") % field)
        match = _FACET_FIELD.fullmatch(field)
        if not match or (match[2] and int(match[2]) < int(match[1])):
            raise ValidationError(
                _("“%s” is not a MARC field. Write one like 590a, 590, 008/35-37 or LDR/06.") % field
            )
