from collections.abc import Collection
from typing import Any

from admin_config.document.checking import Position, Table
from admin_config.document.entries import EntrySection, Later

_OWN = "include_on_order_in_date_added"
_INHERIT = "inherit_on_order_setting"


class LocationSection(EntrySection):
    """Locations. "As its library" has a key of its own, since a key that is left out changes nothing."""

    def known_keys(self) -> Collection[str]:
        return (*self.fields, _INHERIT)

    def exported(self, table: Table) -> Table:
        return super().exported(
            dict((_INHERIT, True) if item == (_OWN, None) else item for item in table.items())
        )

    def store(self, row: Any, table: Table, position: Position, later: Later) -> None:
        inherits = position.at(_INHERIT).typed(table[_INHERIT], bool) if _INHERIT in table else None
        super().store(row, {_OWN: None} | table if inherits else table, position, later)
        if inherits is False and getattr(row, _OWN) is None:
            setattr(row, _OWN, getattr(row.library, _OWN))
            row.save()
