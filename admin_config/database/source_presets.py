"""Starting a source from a preset."""

from django.utils.translation import gettext as _

from admin_config.models import Source
from admin_config.shipped.presets import PRESETS, Preset
from admin_config.validators.values import unknown


def find_preset(name: str) -> Preset:
    if name not in PRESETS:
        raise ValueError(unknown(_("There is no preset “%(value)s”."), name, PRESETS))
    return PRESETS[name]


def fill_maps(source: Source, preset: Preset, former: str = "") -> None:
    """Writes a preset's map rows, in place of those from the former preset that nobody has changed."""
    if former in PRESETS and former != preset.name:
        for own in source.maps.all():
            given = PRESETS[former].maps.get(own.kind, {})
            own.write({code: None for code, value in own.read().items() if given.get(code) == value})
    for kind, entries in preset.maps.items():
        source.maps.get_or_create(kind=kind)[0].write(entries)
