"""A source's `[sources.harvest]` table, whose keys are the source's `harvest_` fields."""

from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from admin_config.document.checking import Position, Table
from admin_config.document.entries import field_value
from admin_config.models import Source
from admin_config.snapshot.service_settings import HarvestSettings

_FIELDS: dict[str, Any] = {
    key: Source._meta.get_field(f"harvest_{key}") for key in HarvestSettings.__struct_fields__
}


def dump_harvest(source: Source) -> Table:
    return {key: getattr(source, field.name) for key, field in _FIELDS.items()} if source.harvest_url else {}


def apply_harvest(source: Source, value: Any, position: Position) -> None:
    """Saves a source's harvest table. None, which only the history gives, stands for the default."""
    table, before = position.table(value, _FIELDS), dump_harvest(source)
    if table and "url" not in table and not source.harvest_url:
        raise position.error(_("“%s” is missing.") % "url")
    for key, given in table.items():
        field, here = _FIELDS[key], position.at(key)
        wanted = field.get_default() if given is None else field_value(field, given, here)
        with here.validating():
            setattr(source, field.name, field.clean(wanted, source))
    if dump_harvest(source) != before:
        source.save()


def describe_harvest(key: str) -> str:
    return f"{_('Harvesting')}: {capfirst(_FIELDS[key].verbose_name)}"
