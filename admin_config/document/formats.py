"""The `[[formats]]` and `[[format_rules]]` entries."""

from functools import partial
from typing import Any

import msgspec
from django.utils.translation import gettext as _

from admin_config.document.checking import Position, Table
from admin_config.document.entries import EntrySection, Later
from admin_config.models import Format
from admin_config.shipped.formats import FORMATS_BY_CODE
from admin_config.shipped.rules import READY_MADE_POSITIONS, READY_MADE_RULES


class FormatSection(EntrySection):
    def export(self) -> list[Table]:
        """The formats that differ from the shipped ones. Their labels are in `[maps.format]`."""
        entries = []
        for table in super().export():
            if shipped := FORMATS_BY_CODE.get(table["code"]):
                del table["label"]
                if table.items() <= (shipped._asdict() | {"hidden": False}).items():
                    continue
            entries.append(table)
        return entries

    def store(self, row: Any, table: Table, position: Position, later: Later) -> None:
        if row._state.adding:
            row.label = table["code"].strip()
        super().store(row, table, position, later)
        if "label" in table:
            later.append(partial(_check_label, row, position))


def _check_label(row: Format, position: Position) -> None:
    if not Format.objects.filter(pk=row.pk, label=row.label).exists():
        raise position.at("label").error(_("[maps.format] gives this format another label. Keep only one."))


class RuleSection(EntrySection):
    def exported(self, table: Table) -> Table:
        """A rule as the file has it. A ready-made one that nobody has edited has only its switch."""
        switch = {"name": table["name"], "enabled": table["enabled"]}
        for rule in READY_MADE_RULES:
            if rule.name == table["name"]:
                shipped = msgspec.json.decode(msgspec.json.encode(rule)) | switch
                shipped |= {
                    "position": READY_MADE_POSITIONS[rule.name],
                    "only_formats": sorted(rule.only_formats),
                }
                return switch if table == shipped else super().exported(table)
        return super().exported(table)
