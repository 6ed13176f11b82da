"""The `[[sources]]` entries, each with its profile, harvest and maps."""

from collections.abc import Collection, Iterator
from copy import deepcopy
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from admin_config.database.source_presets import fill_maps, find_preset
from admin_config.document.checking import Position, Table
from admin_config.document.entries import EntrySection, Later, Path
from admin_config.document.harvest import apply_harvest, describe_harvest, dump_harvest
from admin_config.document.maps import apply_maps, describe_code, dump_maps
from admin_config.models import Source
from admin_config.models.maps import kind_choices
from admin_config.models.sources import problems_with
from admin_config.profiles.options import OPTIONS, SECTION_NAMES, section_title, with_options
from admin_config.shipped.presets import Preset
from admin_config.shipped.presets.corrections import correct_source
from admin_config.snapshot.model_fields import setting_fields
from admin_config.snapshot.service_settings import HarvestSettings
from admin_config.validators.values import unknown

# An export cannot say `preset`: importing it would bring back map rows that a librarian had removed.
_STARTED_FROM = "started_from"
_SUPPRESSION_IN_0_1_0 = {
    *("statuses", "locations", "collections", "item_types", "item_subfield", "item_codes"),
    *("order_subfield", "order_codes", "record_field", "record_codes", "records_without_copies"),
}
"""An export names every option, so exactly these show that version 0.1.0 wrote it."""


class SourceSection(EntrySection):
    @cached_property
    def fields(self) -> dict[str, Any]:
        """Those that are keys of the entry itself. The profile and the harvest have tables of their own."""
        apart = ("preset", "profile", *(f"harvest_{key}" for key in HarvestSettings.__struct_fields__))
        return {key: field for key, field in setting_fields(Source).items() if key not in apart}

    def known_keys(self) -> Collection[str]:
        profile_keys = dict.fromkeys(option.section or option.key for option in OPTIONS.values())
        return (*self.fields, "preset", _STARTED_FROM, *profile_keys, "harvest", "maps")

    def dump(self, row: Source) -> Table:
        table: Table = super().dump(row) | {_STARTED_FROM: row.preset}
        profile = row.read_profile()
        for option in OPTIONS.values():
            section = table.setdefault(option.section, {}) if option.section else table
            section[option.key] = option.value_in(profile)
        optional = {"harvest": dump_harvest(row), "maps": dump_maps(row.maps.all())}
        return table | {key: value for key, value in optional.items() if value}

    def store(self, row: Source, table: Table, position: Position, later: Later) -> None:
        super().store(row, table, position, later)
        table = _corrected(table, position)
        preset = _preset(table, position.at("preset"))
        present = row.read_profile()
        profile = with_options(preset.profile if preset else present, dict(_options(table, position)))
        if problems := problems_with(profile):
            raise position.error(" ".join(f"{name}: {problem}" for name, problem in problems.items()))
        former = row.preset
        row.preset = position.at(_STARTED_FROM).typed(table.get(_STARTED_FROM, former), str)
        if preset:
            row.preset = preset.name
            fill_maps(row, preset, former)
        if profile != present or row.preset != former:
            row.set_profile(profile)
            with position.validating():
                row.full_clean()
            row.save()
        apply_harvest(row, table.get("harvest", {}), position.at("harvest"))
        apply_maps(row, table.get("maps", {}), position.at("maps"))

    def describe(self, path: Path) -> tuple[str, str]:
        subject, title = super().describe(path)
        if path[1] == "harvest":
            return subject, describe_harvest(path[2])
        if path[1] == "maps":
            return subject, f"{kind_choices().get(path[2], path[2])}: {describe_code(path[3])}"
        if option := OPTIONS.get(".".join(path[1:])):
            return subject, f"{section_title(option.section)}: {option.title}"
        return subject, _("Preset") if path[1] == _STARTED_FROM else title


def _corrected(table: Table, position: Position) -> Table:
    """Gives a source that 0.1.0 exported the corrections to its preset, which the import would else undo."""
    if (
        "preset" in table
        or set(position.at("suppression").table(table.get("suppression", {}))) != _SUPPRESSION_IN_0_1_0
    ):
        return table
    dict(_options(table, position))  # Refuses what is malformed.
    table = deepcopy(table)
    maps = position.at("maps").table(table.setdefault("maps", {}))
    for kind, rows in maps.items():
        position.at("maps").at(kind).table(rows)
    if correct_source(str(table.get(_STARTED_FROM)), table, maps):
        position.warn(_("Options that had the values of an older preset were given the corrected ones."))
    return table


def _preset(table: Table, position: Position) -> Preset | None:
    name = position.typed(table.get("preset", ""), str).strip()
    try:
        return find_preset(name) if name else None
    except ValueError as error:
        raise position.error(str(error)) from None


def _options(table: Table, position: Position) -> Iterator[tuple[str, Any]]:
    for section in SECTION_NAMES:
        options = {option.key: option for option in OPTIONS.values() if option.section == section}
        here = position.at(section) if section else position
        given = here.table(table.get(section, {}), options) if section else table
        for key, option in options.items():
            if key in given:
                value = here.at(key).typed(given[key], option.type)
                if option.choices and value not in option.choices:
                    message = _("“%(value)s” is not one of the choices.")
                    raise here.at(key).error(unknown(message, value, option.choices))
                yield option.name, value
