from collections.abc import Callable

from django.utils.formats import get_format


def digit_grouper() -> Callable[[int], str]:
    """Writes 12,345 as the reader's language does, without looking the language up for each number."""
    separator = get_format("THOUSAND_SEPARATOR")
    return lambda number: f"{number:,}".replace(",", separator)
