"""Checks a profile before it is saved."""

from collections.abc import Iterator
from functools import cache
from typing import Any, get_type_hints

from msgspec import Meta

from admin_config.profiles.sections import Section, SourceProfile

_NEEDS = {
    "items.tag": ("items.barcode", "items.location", "items.status", "items.call_number", "items.date_added"),
    "items.copies": ("items.copies_out",),
    "holdings.holdings_id": ("holdings.tag",),
    "holdings.item_link": ("holdings.tag",),
    "orders.tag": ("orders.location", "orders.status"),
    "econtent.tag": ("econtent.status", "econtent.url"),
    "suppression.item_subfield": ("suppression.item_codes",),
    "suppression.order_subfield": ("suppression.order_codes",),
    "suppression.link_subfield": ("suppression.link_codes",),
    "not_holdable.item_subfield": ("not_holdable.item_codes",),
    "suppression.record_field": ("suppression.record_codes",),
}
"""An option, and the options that do nothing without it."""


def profile_problems(profile: SourceProfile) -> dict[str, str]:
    """What is wrong, by dotted option name. Records can only be read with a profile that has no problems."""
    options = {name: (value, meta) for name, value, meta in _options(profile)}
    problems = {}
    for name, (value, meta) in options.items():
        if value and meta.extra:
            try:
                for each in value if isinstance(value, tuple) else (value,):
                    meta.extra["parse"](each)
            except ValueError as error:
                problems[name] = str(error)
    for needed, dependants in _NEEDS.items():
        for name in dependants:
            if options[name][0] and not options[needed][0]:
                problems.setdefault(needed, f"This is needed, since “{options[name][1].title}” is filled in.")
    choice = profile.format.taken_from
    if choice in ("fixed", "material_type", "item_subfield") and not getattr(profile.format, choice):
        problems[f"format.{choice}"] = "This is needed, since the format is taken from it."
    return problems


def _options(section: Section, prefix: str = "") -> Iterator[tuple[str, Any, Meta]]:
    for name, hint in _hints(type(section)).items():
        value = getattr(section, name)
        if isinstance(value, Section):
            yield from _options(value, f"{name}.")
        else:
            yield prefix + name, value, hint.__metadata__[0]


@cache
def _hints(section: type) -> dict[str, Any]:
    return get_type_hints(section, include_extras=True)
