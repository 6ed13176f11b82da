"""The grouping category: records are joined into one work only within one."""

from collections.abc import Mapping

from admin_config.shipped_formats import FORMATS_BY_CODE


def is_music_on_spoken_carrier(code: str, music: bool) -> bool:
    """An LP or a Playaway has one format code, whether it holds speech or music."""
    return music and code in FORMATS_BY_CODE and FORMATS_BY_CODE[code].category == "Audio Books"


def grouping_category(decision_code: str, music: bool, groups: Mapping[str, str]) -> str:
    """`groups` holds the librarians' changes."""
    if is_music_on_spoken_carrier(decision_code, music):
        return "music"
    shipped = FORMATS_BY_CODE.get(decision_code)
    return groups.get(decision_code) or (shipped.group if shipped else "book")
