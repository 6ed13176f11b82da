"""Ready-made profiles for the exports of common library systems, one TOML file each."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType
from typing import Any

from msgspec import Struct, convert

from admin_config.profiles import SourceProfile

_FOLDER = Path(__file__).parent


class Preset(Struct, frozen=True):
    name: str
    title: str
    profile: SourceProfile
    maps: dict[str, dict[str, str]]
    """By kind: `status`, and `status_label` for the words that patrons see."""


def _table(name: str) -> dict[str, Any]:
    """A variant is `based_on` another preset, and replaces single options and whole maps of it."""
    table = tomllib.loads((_FOLDER / f"{name}.toml").read_text(encoding="utf-8"))
    if "based_on" not in table:
        return table
    base = _table(table.pop("based_on"))
    for key, value in table.items():
        base[key] = base.get(key, {}) | value if isinstance(value, dict) else value
    return base


def _preset(name: str) -> Preset:
    table = _table(name)
    title, maps = table.pop("title"), table.pop("maps", {})
    return Preset(name, title, convert(table, SourceProfile), maps)


PRESETS: Mapping[str, Preset] = MappingProxyType(
    {name: _preset(name) for name in sorted(path.stem for path in _FOLDER.glob("*.toml"))}
)
