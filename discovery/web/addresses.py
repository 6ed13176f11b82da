"""The addresses of routes and static files. Every page needs some thirty, and Django is slow to find them."""

from functools import lru_cache

from django.templatetags import static as static_files
from django.urls import get_script_prefix, reverse


def url(name: str, *arguments: str) -> str:
    return _url(name, arguments, get_script_prefix())


@lru_cache(maxsize=1024)
def _url(name: str, arguments: tuple[str, ...], _prefix: str) -> str:
    return reverse(name, args=arguments)


static = lru_cache(maxsize=128)(static_files.static)
