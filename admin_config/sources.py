"""Sources that a load makes, or gives a preset, as it needs to."""

from django.core.exceptions import ValidationError

from admin_config.database.source_presets import fill_maps, find_preset
from admin_config.document import apply_document
from admin_config.history import recorded_change
from admin_config.models import Source
from admin_config.profiles import SourceProfile
from admin_config.validators.values import validate_source_name


def check_source_name(name: str) -> None:
    try:
        validate_source_name(name)
    except ValidationError as error:
        raise ValueError(error.messages[0]) from None


def ensure_source(name: str, preset: str = "") -> bool:
    """Creates the source unless it exists, and says whether it did. One that exists is left as it is."""
    check_source_name(name)
    start = find_preset(preset) if preset else None
    if Source.objects.filter(name=name).exists():
        return False
    with recorded_change(author=""):
        source, created = Source.objects.get_or_create(name=name)
        if created and start:
            source.preset = start.name
            source.set_profile(start.profile)
            source.save()
            fill_maps(source, start)
    return created


def give_preset(name: str, preset: str, profile: SourceProfile) -> bool:
    """Gives a preset to a source that has none, and says whether it did. Its own map rows stay."""
    with recorded_change(author=""):
        source = Source.objects.filter(name=name, preset="").first()
        if source is None or source.read_profile().has_copy_fields():
            return False
        kept = {own.kind: own.read() for own in source.maps.all()}
        source.preset = preset
        source.set_profile(profile)
        source.save()
        fill_maps(source, find_preset(preset))
        for own in source.maps.all():
            own.write(kept.get(own.kind, {}))
    return True


def set_up_harvest(
    name: str, *, url: str | None, metadata_prefix: str | None, sets: list[str] | None
) -> None:
    """Creates or updates the source. What is None stays as it is. Raises `SettingsError`."""
    given = {"url": url, "metadata_prefix": metadata_prefix, "sets": sets and list(filter(None, sets))}
    if harvest := {key: value for key, value in given.items() if value is not None}:
        with recorded_change(author=""):
            apply_document({"sources": [{"name": name, "harvest": harvest}]}, "")
