"""Checks of a document's shape, with errors that say where the fault is."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.utils.translation import gettext as _

from admin_config.validators.values import unknown

Table = dict[str, Any]


class SettingsError(Exception):
    """A fault in a document of settings. Its message names the file, the entry and the cause."""


@dataclass(frozen=True)
class Position:
    file: str
    steps: tuple[str, ...] = ()
    warnings: list[str] = field(default_factory=list)
    """Shared by every position in one document."""

    def at(self, step: str) -> "Position":
        return replace(self, steps=(*self.steps, step))

    def named(self, name: str) -> "Position":
        return self.at(f"“{name}”")

    def error(self, cause: str) -> SettingsError:
        return SettingsError(": ".join(filter(None, (self.file, " > ".join(self.steps), cause))))

    def warn(self, cause: str) -> None:
        self.warnings.append(str(self.error(cause)))

    def table(self, value: Any, keys: Collection[str] | None = None) -> Table:
        if not isinstance(value, dict):
            raise self.error(_("This must be a table, under a heading in single brackets."))
        for key in value:
            if keys is not None and key not in keys:
                raise self.error(unknown(_("Unknown key “%(value)s”."), key, keys))
        return value

    def tables(self, value: Any) -> list[Table]:
        if not isinstance(value, list) or not all(isinstance(each, dict) for each in value):
            raise self.error(
                _("Start each entry with a heading in double brackets: [[%s]].") % self.steps[-1]
            )
        return value

    def typed(self, value: Any, wanted: type) -> Any:
        """Returns the value if it is of the wanted type: `str`, `bool`, `int`, or `list` for strings."""
        if type(value) is not wanted:
            descriptions: dict[type, str] = {
                str: _("text in quotes"),
                bool: _("true or false, without quotes"),
                int: _("a whole number, without quotes"),
                list: _('a list in brackets, such as ["a", "b"]'),
            }
            raise self.error(
                _("This must be %(wanted)s, not %(found)s.")
                % {"wanted": descriptions[wanted], "found": _spelled(value)}
            )
        if isinstance(value, str) and any(character in value for character in "\0\r\n"):
            raise self.error(_("This cannot hold a line break or a null character."))
        return [self.typed(each, str) for each in value] if isinstance(value, list) else value

    @contextmanager
    def validating(self) -> Iterator[None]:
        """Turns a model's complaint into an error at this position."""
        try:
            yield
        except ValidationError as error:
            for key, messages in (error.message_dict if hasattr(error, "error_dict") else {}).items():
                raise (self if key == NON_FIELD_ERRORS else self.at(key)).error(messages[0]) from None
            raise self.error(error.messages[0]) from None


def _spelled(value: Any) -> str:
    if isinstance(value, dict | list):
        return _("a table") if isinstance(value, dict) else _("a list")
    return f'"{value[:60]}"' if isinstance(value, str) else str(value).lower()
