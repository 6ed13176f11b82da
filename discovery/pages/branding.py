"""A library's own colour, logo and covers, served as files so that pages need no inline style."""

from base64 import b64decode

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from admin_config.models import UploadedCover
from discovery.web.context import scope_of
from discovery.web.policy import Crawl, route

Colour = tuple[int, ...]
WHITE, BLACK = (255, 255, 255), (0, 0, 0)
# Against pure white or black. That leaves 4.5 to 1 on the tinted surfaces of the stylesheet.
_CONTRAST_WITH_WHITE, _CONTRAST_WITH_BLACK = 6.5, 10

# The address changes whenever the content does.
_for_a_year = cache_control(public=True, max_age=365 * 24 * 3600, immutable=True)


@route(crawl=Crawl.WITHOUT_QUERY, is_limited=False)
@require_safe
@_for_a_year
def colours(request: HttpRequest, colour: str) -> HttpResponse:
    own = tuple(bytes.fromhex(colour if len(colour) == 6 else "".join(digit * 2 for digit in colour)))
    deep = _readable(own, WHITE, BLACK, _CONTRAST_WITH_WHITE)
    pale = _readable(own, BLACK, WHITE, _CONTRAST_WITH_BLACK)
    rule = f":root, :host {{ --brand-deep: #{bytes(deep).hex()}; --brand-pale: #{bytes(pale).hex()}; }}\n"
    return HttpResponse(rule, content_type="text/css")


@route(crawl=Crawl.WITHOUT_QUERY)
@require_safe
@_for_a_year
def logo(request: HttpRequest) -> HttpResponse:
    return _picture(scope_of(request).look("logo"))


@route(is_limited=False)
@require_safe
@_for_a_year
def uploaded_cover(request: HttpRequest, name: str) -> HttpResponse:
    return _picture(UploadedCover.objects.filter(name=name).values_list("picture", flat=True).first())


def _picture(address: str | None) -> HttpResponse:
    if not address:
        raise Http404
    media_type, _, image = address.removeprefix("data:").partition(";base64,")
    return HttpResponse(b64decode(image), content_type=media_type)


def contrast(one: Colour, other: Colour) -> float:
    """The contrast ratio of two colours, as WCAG defines it."""
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: Colour) -> float:
    shares = (channel / 255 for channel in colour)
    red, green, blue = (s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def _readable(colour: Colour, ground: Colour, towards: Colour, least: float) -> Colour:
    """The colour, mixed with no more of `towards` than it needs to stand out from `ground`."""
    mixes = (
        tuple(round(own + (other - own) * step / 50) for own, other in zip(colour, towards, strict=True))
        for step in range(51)
    )
    return next(mix for mix in mixes if contrast(mix, ground) >= least)
