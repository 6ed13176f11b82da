"""Making sources, and starting them from a preset."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from admin_config.models import SettingsVersion, Source
from admin_config.presets import PRESETS, Preset
from admin_config.validation import unknown, validate_source_name


def check_source_name(name: str) -> None:
    try:
        validate_source_name(name)
    except ValidationError as error:
        raise ValueError(error.messages[0]) from None


def find_preset(name: str) -> Preset:
    if name not in PRESETS:
        raise ValueError(unknown(_("There is no preset “%(value)s”."), name, PRESETS))
    return PRESETS[name]


def ensure_source(name: str, preset: str = "") -> bool:
    """Creates the source unless it exists, and says whether it did. One that exists is left as it is."""
    check_source_name(name)
    start = find_preset(preset) if preset else None
    with SettingsVersion.locked():
        if Source.objects.filter(name=name).exists():
            return False
        source = Source(name=name, preset=preset)
        source.set_profile(start.profile if start else source.read_profile())
        source.save()
        if start:
            add_preset_maps(source, start)
    return True


def add_preset_maps(source: Source, preset: Preset) -> None:
    for kind, entries in preset.maps.items():
        source.maps.get_or_create(kind=kind)[0].write(entries)
