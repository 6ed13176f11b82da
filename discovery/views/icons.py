"""Line icons on a 24-unit grid, each drawn as one path."""

from functools import lru_cache

from django.utils.html import format_html
from django.utils.safestring import SafeString


def _circle(x: float, y: float, radius: float) -> str:
    half = f"a{radius} {radius} 0 1 0"
    return f"M{x - radius} {y}{half} {2 * radius} 0{half} {-2 * radius} 0"


ICONS = {
    # Formats
    "archive": "M3 4h18v5H3zM5 9v11h14V9M10 13h4",
    "book": "M12 7c-2-2-5-2.5-9-2v13c4-.5 7 0 9 2 2-2 5-2.5 9-2V5c-4-.5-7 0-9 2v13",
    "box": "M12 3l8 4v10l-8 4-8-4V7zM4 7l8 4 8-4M12 11v10",
    "cassette": "M2 5h20v14H2zM7 19l1-3h8l1 3M10 11h4" + _circle(8, 11, 2) + _circle(16, 11, 2),
    "computer": "M3 4h18v12H3zM8 20h8M12 16v4",
    "disc": _circle(12, 12, 9) + _circle(12, 12, 2) + "M12 6.5a5.5 5.5 0 0 1 5.5 5.5",
    "ebook": "M5 3h14v18H5zM9 8h6M9 12h6M12 17.5h.01",
    "film": "M3 4h18v16H3zM7 4v16M17 4v16M3 9h4M3 15h4M17 9h4M17 15h4",
    "game": "M7 7h10c3 0 5 6 5 9s-3 3-6-1H8c-3 4-6 4-6 1s2-9 5-9zM6 11h4M8 9v4M15 10h.01M17 12h.01",
    "globe": _circle(12, 12, 9) + "M3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18",
    "headphones": "M4 14v-2a8 8 0 0 1 16 0v2M4 14h4v6H6a2 2 0 0 1-2-2zM20 14h-4v6h2a2 2 0 0 0 2-2z",
    "image": "M3 4h18v16H3zM3 17l6-6 5 5 3-2 4 3" + _circle(16, 9, 1.5),
    "map": "M3 6l6-2 6 2 6-2v14l-6 2-6-2-6 2zM9 4v14M15 6v14",
    "music": "M9 18V6l11-2v12" + _circle(6.5, 18, 2.5) + _circle(17.5, 16, 2.5),
    "newspaper": "M7 4h14v16H5a2 2 0 0 1-2-2V9h4M7 4v14a2 2 0 0 1-2 2M11 8h6M11 12h6M11 16h4",
    # Controls
    "bookmark": "M6 3h12v18l-6-4.5L6 21z",
    "check": "M5 12.5l4.5 4.5L19 7",
    "close": "M6 6l12 12M18 6L6 18",
    "down": "M6 9l6 6 6-6",
    "download": "M12 4v11M7 11l5 5 5-5M5 20h14",
    "external": "M14 4h6v6M20 4l-9 9M18 14v6H4V6h6",
    "feed": "M5 5a14 14 0 0 1 14 14M5 11a8 8 0 0 1 8 8" + _circle(6, 18, 1),
    "filter": "M4 6h16M7 12h10M10 18h4",
    "left": "M15 6l-6 6 6 6",
    "list": "M9 6h11M9 12h11M9 18h11M4 6h.01M4 12h.01M4 18h.01",
    "place": "M12 21c-4-4-7-7.5-7-11a7 7 0 0 1 14 0c0 3.5-3 7-7 11z" + _circle(12, 10, 2.5),
    "quote": "M10 12H4V6h6v6c0 3-1 5-4 6M20 12h-6V6h6v6c0 3-1 5-4 6",
    "right": "M9 6l6 6-6 6",
    "search": _circle(10.5, 10.5, 6.5) + "M15.5 15.5L21 21",
}


@lru_cache(maxsize=100)
def icon(name: str) -> SafeString:
    """Decoration only: the words beside it carry the meaning. An unknown name gives a box."""
    return format_html(
        '<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="{}"/></svg>',
        ICONS.get(name, ICONS["box"]),
    )
