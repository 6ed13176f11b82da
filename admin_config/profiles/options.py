"""A profile as a flat list of options, from which the source form and the settings file are made."""

import inspect
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple, get_args, get_origin, get_type_hints

import msgspec
from django.utils.translation import gettext_lazy as _

from admin_config.profiles import Section, SourceProfile

_SECTION_TITLES = {
    "": _("Records"),
    "items": _("Items"),
    "holdings": _("Holdings"),
    "orders": _("Orders"),
    "econtent": _("eContent"),
    "suppression": _("Suppression"),
    "not_holdable": _("Copies that cannot be held"),
    "format": _("Format"),
}


class Option(NamedTuple):
    section: str
    """Empty for an option of the profile itself."""
    key: str
    title: str
    description: str
    type: type
    """`str`, `bool`, `int` or `list`."""
    choices: tuple[str, ...]

    @property
    def name(self) -> str:
        return f"{self.section}.{self.key}" if self.section else self.key

    def value_in(self, profile: SourceProfile) -> Any:
        value = getattr(getattr(profile, self.section) if self.section else profile, self.key)
        return list(value) if self.type is list else value


def _options(section: type[Section], name: str = "") -> Iterator[Option]:
    for key, hint in get_type_hints(section, include_extras=True).items():
        if inspect.isclass(hint) and issubclass(hint, Section):
            yield from _options(hint, key)
            continue
        kind, meta = get_args(hint)
        choices = get_args(kind) if get_origin(kind) is Literal else ()
        plain = str if choices else list if get_origin(kind) is tuple else kind
        yield Option(name, key, meta.title, meta.description, plain, choices)


OPTIONS = {option.name: option for option in _options(SourceProfile)}
SECTION_NAMES = tuple(dict.fromkeys(option.section for option in OPTIONS.values()))


def section_title(name: str) -> str:
    return str(_SECTION_TITLES.get(name, name.replace("_", " ").capitalize()))


def section_introduction(name: str) -> str:
    return (inspect.getdoc(getattr(SourceProfile(), name)) or "") if name else ""


def with_options(profile: SourceProfile, values: Mapping[str, Any]) -> SourceProfile:
    """A copy of the profile with these options, by dotted name, replaced."""
    table = msgspec.to_builtins(profile)
    for name, value in values.items():
        option = OPTIONS[name]
        (table[option.section] if option.section else table)[option.key] = value
    return msgspec.convert(table, SourceProfile)
