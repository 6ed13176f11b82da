"""Labels for the codes of each classification. A code that its scheme does not have gets none."""

from collections.abc import Mapping

from django.utils.translation import gettext

from discovery.search.facets.classes import dewey_captions, lcc_captions, rvk_captions, udc_captions


def lcc(code: str) -> str:
    return _label(code, lcc_captions.CAPTIONS, code)


def dewey(code: str) -> str:
    return _label(f"{code:0<3}–{code:9<3}", dewey_captions.CAPTIONS, code)


def udc(code: str) -> str:
    return _label(code, udc_captions.CAPTIONS, code)


def rvk(code: str) -> str:
    run = max(
        (start for start in rvk_captions.CAPTIONS if start[0] == code[:1] and start <= code), default=""
    )
    return _label(code, rvk_captions.CAPTIONS, run) if len(code) <= 2 else ""


def _label(notation: str, captions: Mapping[str, str], code: str) -> str:
    return f"{notation} · {gettext(captions[code])}" if code in captions else ""
