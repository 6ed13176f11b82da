"""The `[maps]` table, of the catalogue or of a source."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext as _

from admin_config.document.checking import Position, Table
from admin_config.document.entries import Later, Path, Section
from admin_config.models import Format, Source, TranslationMap
from admin_config.models.maps import entry_problem, kind_choices
from admin_config.shipped.formats import FORMATS_BY_CODE
from admin_config.snapshot import MapKind


class MapSection(Section):
    def state(self) -> Table:
        """The catalogue's maps but the format map, since the history shows a label as the format's."""
        return dump_maps(TranslationMap.objects.filter(source=None).exclude(kind=MapKind.FORMAT))

    def export(self) -> Table:
        maps = dump_maps(TranslationMap.objects.filter(source=None))
        labels = maps.get(MapKind.FORMAT, {})
        maps[MapKind.FORMAT] = {code: label for code, label in labels.items() if code in FORMATS_BY_CODE}
        return {kind: entries for kind, entries in maps.items() if entries}

    def apply(self, value: Any, position: Position, later: Later) -> None:
        apply_maps(None, value, position)

    def describe(self, path: Path) -> tuple[str, str]:
        return _("Translation map “%s”") % kind_choices().get(path[0], path[0]), describe_code(path[1])


def describe_code(code: str) -> str:
    return {"": _("No code"), "*": _("Any other code")}.get(code, f"“{code}”")


def dump_maps(maps: Iterable[TranslationMap]) -> Table:
    by_kind = {each.kind: each.read() for each in maps}
    return {kind.value: by_kind[kind] for kind in MapKind if by_kind.get(kind)}


def apply_maps(source: Source | None, value: Any, position: Position) -> None:
    """Checks and saves map entries. None, which only the history gives, removes the code."""
    format_codes = Format.codes()
    for kind, entries in position.table(value, kind_choices()).items():
        for code, text in position.at(kind).table(entries).items():
            if text is not None:
                here = position.at(kind).named(code)
                if isinstance(text, dict):
                    raise here.error(_("Put a code that has a full stop in quotes."))
                if problem := entry_problem(kind, code, here.typed(text, str), format_codes):
                    raise here.error(problem)
        TranslationMap.objects.get_or_create(kind=kind, source=source)[0].write(entries)
