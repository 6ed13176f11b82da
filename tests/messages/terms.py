"""The terms to translate that no call in the source names, because they reach pages as data."""

from collections.abc import Iterable

from admin_config.shipped.formats import CATEGORIES, FORMATS
from admin_config.shipped.presets import PRESETS
from admin_config.shipped.roles import ROLE_TERMS
from discovery.vocabulary import Vocabulary
from indexing.schemas.ead import LEVELS
from indexing.schemas.languages import language
from indexing.schemas.marc.media import MEDIA
from indexing.schemas.marc.relators import ROLE_NAMES
from indexing.schemas.rights import USAGE_RIGHTS

_COMMON_LANGUAGES = """
    afr alb amh ara arm baq ben bos bul cat chi cze dan dut eng epo est fin fre geo ger gle glg grc gre grn
    guj hat heb hin hrv hun ice ind ita jpn khm kor lat lav lit may mul nor pan per pol por que rum rus san
    sgn slo slv som spa srp swa swe tam tgl tha tib tur ukr urd vie wel yid
"""
_EAD_LEVELS = ("Class", "Collection", "File", "Fonds", "Item", "Series", "Subfonds", "Subseries")


def shipped_terms() -> list[tuple[str, str]]:
    """Pairs of context and term."""
    terms: dict[Vocabulary, Iterable[str]] = {
        Vocabulary.CATEGORY: CATEGORIES,
        Vocabulary.FORMAT: (each.label for each in FORMATS),
        Vocabulary.STATUS: (
            label for preset in PRESETS.values() for label in preset.maps.get("status_label", {}).values()
        ),
        Vocabulary.MEDIUM: MEDIA,
        Vocabulary.LANGUAGE: (found.name for found in map(language, _COMMON_LANGUAGES.split()) if found),
        Vocabulary.ROLE: ROLE_NAMES | ROLE_TERMS,
        Vocabulary.LEVEL: (*_EAD_LEVELS, *LEVELS.values()),
        Vocabulary.RIGHTS: USAGE_RIGHTS,
    }
    return [(vocabulary.value, term) for vocabulary, each in terms.items() for term in sorted(set(each))]
