"""The rules of robots.txt, made from what each route declares."""

import re
from collections.abc import Iterable, Iterator

from django.conf import settings
from django.urls import URLPattern, URLResolver, get_resolver

from discovery.web.policy import Crawl, policy_of_view

_PARAMETER = re.compile(r"\(.*\)|<[^>]*>")


def crawl_rules() -> list[str]:
    routes = list(_routes(get_resolver().url_patterns, "/"))
    allowed = [settings.STATIC_URL, *(start for start, crawl in routes if crawl is Crawl.ALWAYS)]
    closed = {start for start, crawl in routes if crawl is Crawl.NEVER}
    shortest = sorted(start for start in closed if not start.startswith(tuple(closed - {start})))
    return [*(f"Allow: {each}" for each in allowed), *(f"Disallow: {each}" for each in ["/*?", *shortest])]


def _routes(patterns: Iterable[URLPattern | URLResolver], prefix: str) -> Iterator[tuple[str, Crawl]]:
    """Gives how each route's addresses start, with * for a parameter, and its rule."""
    for each in patterns:
        path = prefix + _PARAMETER.sub("*", str(each.pattern).strip("^$"))
        if isinstance(each, URLResolver):
            yield from _routes(each.url_patterns, path)
        else:
            yield path.rstrip("*"), policy_of_view(each.callback).crawl
