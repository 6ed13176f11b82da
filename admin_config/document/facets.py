from typing import Any

from django.utils.translation import gettext as _

from admin_config.document.checking import Position, Table
from admin_config.document.entries import Later, ModelSection, Path, field_value
from admin_config.models import FacetSetting


class FacetSection(ModelSection):
    """Facet settings. Each is known by its facet and library, and lasts for as long as it sets something."""

    def state(self) -> Table:
        state: Table = {}
        for row in self.rows():
            state.setdefault(row.library.code if row.library else "", {})[row.facet] = row.choices_made()
        return state

    def export(self) -> list[Table]:
        return self.from_state(self.state())

    def owners(self) -> dict[str, int | None]:
        return dict(FacetSetting.objects.exclude(library=None).values_list("library__code", "library"))

    def from_state(self, state: Table) -> list[Table]:
        return [
            {"facet": facet, **({"library": library} if library else {}), **choices}
            for library, facets in sorted(state.items())
            for facet, choices in sorted(facets.items())
        ]

    def apply(self, value: Any, position: Position, later: Later) -> None:
        named = set()
        for number, table in enumerate(position.tables(value), 1):
            numbered = position.at(_("entry %d") % number)
            if "facet" not in numbered.table(table, self.known_keys()):
                raise numbered.error(_("“%s” is missing.") % "facet")
            facet, library = (
                numbered.at(key).typed(table.get(key, ""), str).strip() for key in ("facet", "library")
            )
            if (facet, library) in named:
                raise position.named(facet).error(_("Two entries have this facet and library."))
            named.add((facet, library))
            self._store(facet, library, table, position.named(facet))

    def _store(self, facet: str, library: str, table: Table, position: Position) -> None:
        row = self.rows().filter(facet=facet, library__code=library or None).first() or FacetSetting(
            facet=facet
        )
        before = row.choices_made()
        for key in table.keys() & set(FacetSetting.CHOICES):
            field = self.fields[key]
            is_unset = table[key] in (None, "")
            setattr(
                row,
                key,
                field.get_default() if is_unset else field_value(field, table[key], position.at(key)),
            )
        if row.choices_made() == before:
            return
        if not row.choices_made():
            row.delete()
            return
        if library:
            row.library = field_value(self.fields["library"], library, position.at("library"))
        with position.validating():
            row.full_clean()
        row.save()

    def describe(self, path: Path) -> tuple[str, str]:
        library, facet, key = path
        subject = _("Facet “%(facet)s” in “%(library)s”") if library else _("Facet “%(facet)s”")
        return subject % {"facet": facet, "library": library}, self.title(key)
