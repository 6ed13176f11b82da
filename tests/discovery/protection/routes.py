"""Every route in the URL table, with its blanks filled in."""

import re

from django.urls import get_resolver

_BLANK = re.compile(r"\(\?P<(?P<group>\w+)>[^)]*\)|<(?:\w+:)?(?P<name>\w+)>")


def routes(patterns=None, prefix=""):
    for each in get_resolver().url_patterns if patterns is None else patterns:
        route = prefix + str(each.pattern).strip("^$").replace("\\.", ".")
        if hasattr(each, "url_patterns"):
            yield from routes(each.url_patterns, route)
        else:
            yield f"/{route}"


def filled(route, otherwise, **values):
    return _BLANK.sub(lambda blank: values.get(blank["group"] or blank["name"], otherwise), route)


def is_for_staff(route):
    return route.startswith(("/admin/", "/staff/")) and route != "/admin/login/"
