"""The grouping category: records are joined into one work only within one."""

from collections.abc import Mapping

from admin_config.shipped_formats import FORMATS_BY_CODE


def grouping_category(decision_code: str, music: bool, groups: Mapping[str, str]) -> str:
    """`groups` holds the librarians' changes. Music on an audiobook's carrier, such as an LP, is music."""
    shipped = FORMATS_BY_CODE.get(decision_code)
    if music and shipped and shipped.category == "Audio Books":
        return "music"
    return groups.get(decision_code) or (shipped.group if shipped else "book")
