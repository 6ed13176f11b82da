"""The grouping category: records are joined into one work only within one."""

from collections.abc import Mapping

from admin_config.shipped.formats import FORMATS_BY_CODE


def is_music_on_spoken_carrier(code: str, music: bool) -> bool:
    """Whether this is music in a format that also serves for speech, such as an LP or a Playaway."""
    return music and code in FORMATS_BY_CODE and FORMATS_BY_CODE[code].category == "Audio Books"


def grouping_category(decision_code: str, music: bool, groups: Mapping[str, str]) -> str:
    """The category within which a format's records are grouped. `groups` holds the librarians' changes."""
    if is_music_on_spoken_carrier(decision_code, music):
        return "music"
    shipped = FORMATS_BY_CODE.get(decision_code)
    return groups.get(decision_code) or (shipped.group if shipped else "book")
