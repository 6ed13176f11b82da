"""Sections of the document that are rows of a model. Types and checks come from the model's fields."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection
from datetime import date
from functools import cached_property, partial
from typing import Any

from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from admin_config.document.checking import Position, Table
from admin_config.snapshot.model_fields import setting_fields
from admin_config.validators.values import unknown

Later = list[Callable[[], None]]
"""Steps that wait until every entry exists, so that an entry can name one further down."""
Path = tuple[str, ...]


class Section(ABC):
    @abstractmethod
    def state(self) -> Table:
        """Every value, for the history. Entries are keyed by their code or name."""

    def export(self) -> Table | list[Table]:
        """What the settings file holds."""
        return self.state()

    def from_state(self, state: Table) -> Table | list[Table]:
        """Turns a part of a state, in which None is a value that was not there, into what `apply` takes."""
        return state

    def owners(self) -> dict[str, int | None]:
        """For each key of the state that can belong to a library: that library's primary key."""
        return {}

    def export_part(self, keys: Collection[str]) -> Table | list[Table]:
        """What the settings file holds for these keys of the state."""
        return self.from_state({key: value for key, value in self.state().items() if key in keys})

    @abstractmethod
    def apply(self, value: Any, position: Position, later: Later) -> None: ...

    @abstractmethod
    def describe(self, path: Path) -> tuple[str, str]:
        """In a librarian's words: whose setting this is, and which."""


class ModelSection(Section):
    def __init__(self, model: type[models.Model], *first_keys: str) -> None:
        self.model, self._first_keys = model, first_keys

    @cached_property
    def fields(self) -> dict[str, Any]:
        """The model's field for each key of an entry."""
        return dict.fromkeys(self._first_keys) | setting_fields(self.model)

    def rows(self) -> models.QuerySet[Any]:
        related = [key for key, field in self.fields.items() if field.is_relation]
        return self.model._default_manager.prefetch_related(*related)

    def dump(self, row: Any) -> Table:
        """A row as a table of plain values, which names other rows by their `code`."""
        table = {key: getattr(row, key) for key in self.fields}
        for key, field in self.fields.items():
            if field.many_to_many:
                table[key] = sorted(each.code for each in table[key].all())
            elif field.is_relation:
                table[key] = table[key] and table[key].code
            elif isinstance(table[key], date):
                table[key] = table[key].isoformat()
        return table

    def exported(self, table: Table) -> Table:
        """An entry as the settings file has it. TOML has no null, so what is not set is "" or left out."""
        entry = dict(table)
        for key, field in self.fields.items():
            if field.null and _may_be_empty(field):
                entry[key] = (table[key] if field.is_relation else field.to_python(table[key])) or ""
        return {key: value for key, value in entry.items() if value is not None}

    def known_keys(self) -> Collection[str]:
        return self.fields.keys()

    def store(self, row: Any, table: Table, position: Position, later: Later) -> None:
        before = None if row._state.adding else self.dump(row)
        for key, field in self.fields.items():
            if key not in table:
                if before is None and not field.blank and not getattr(row, field.attname, None):
                    _require(field, position)
            elif field.many_to_many:
                codes = position.at(key).typed(table[key], list)
                later.append(partial(_link, row, field, codes, position.at(key)))
            else:
                setattr(row, key, field_value(field, table[key], position.at(key)))
        with position.validating():
            row.clean_fields()
            row.validate_unique()
            if before is None or before != self.dump(row):
                row.save()
        later.append(partial(_clean, row, position))

    def title(self, key: str) -> str:
        return str(capfirst(self.fields[key].verbose_name)) if key in self.fields else key


class SingleSection(ModelSection):
    """A table for a model with one row."""

    def state(self) -> Table:
        return self.dump(self._row())

    def export(self) -> Table:
        return self.exported(self.state())

    def apply(self, value: Any, position: Position, later: Later) -> None:
        self.store(self._row(), position.table(value, self.known_keys()), position, later)

    def describe(self, path: Path) -> tuple[str, str]:
        return str(capfirst(self.model._meta.verbose_name)), self.title(path[0])

    def _row(self) -> models.Model:
        return self.rows().first() or self.model(pk=1)


class EntrySection(ModelSection):
    """A list of entries, each known by the first of the keys."""

    @property
    def key(self) -> str:
        return next(iter(self.fields))

    def state(self) -> Table:
        return {getattr(row, self.key): self.dump(row) for row in self.rows()}

    def names(self) -> dict[int, str]:
        """Each entry's code or name by its primary key, which tells a renamed entry from a new one."""
        return dict(self.model._default_manager.values_list("pk", self.key))

    def export(self) -> list[Table]:
        return [self.exported(table) for _name, table in sorted(self.state().items())]

    def from_state(self, state: Table) -> Table | list[Table]:
        return list(state.values())

    def export_part(self, keys: Collection[str]) -> list[Table]:
        return [table for table in self.export() if table[self.key] in keys]

    def owners(self) -> dict[str, int | None]:
        owner = getattr(self.model, "OWNER", None)
        return dict(self.model._default_manager.values_list(self.key, owner)) if owner else {}

    def apply(self, value: Any, position: Position, later: Later) -> None:
        named = set()
        for number, table in enumerate(position.tables(value), 1):
            numbered = position.at(_("entry %d") % number)
            if self.key not in table:
                numbered.table(table, self.known_keys())
                raise numbered.error(_("“%s” is missing.") % self.key)
            name = numbered.at(self.key).typed(table[self.key], str).strip()
            here = position.named(name)
            if name in named:
                raise here.error(_("Two entries have this %s.") % self.key)
            named.add(name)
            self.store(self.find(name) or self.model(), here.table(table, self.known_keys()), here, later)

    def find(self, name: str) -> Any:
        return self.rows().filter(**{self.key: name}).first()

    def describe(self, path: Path) -> tuple[str, str]:
        return f"{capfirst(self.model._meta.verbose_name)} “{path[0]}”", self.title(path[1])


def _may_be_empty(field: Any) -> bool:
    return bool(field.is_relation or isinstance(field, models.DateField))


def _require(field: Any, position: Position) -> None:
    if not field.has_default() or isinstance(field, models.JSONField):
        raise position.error(_("“%s” is missing. A new entry needs it.") % field.name)


def field_value(field: Any, value: Any, position: Position) -> Any:
    """Turns a value of the document into one for the model's field, or says what is wrong with it."""
    if field.null and (value is None or (value == "" and _may_be_empty(field))):
        return None
    if isinstance(field, models.BooleanField):
        return position.typed(value, bool)
    if isinstance(field, models.IntegerField):
        return position.typed(value, int)
    if isinstance(field, models.JSONField):
        return [each.strip() for each in position.typed(value, list)]
    if isinstance(field, models.DateField):
        with position.validating():
            return field.to_python(value if type(value) is date else position.typed(value, str))
    text = position.typed(value, str).strip()
    if field.is_relation:
        return _related(field, text, position)
    if field.choices and (text or not field.blank) and text not in (choices := dict(field.choices)):
        raise position.error(unknown(_("“%(value)s” is not one of the choices."), text, choices))
    return text


def _related(field: Any, code: str, position: Position) -> Any:
    rows = field.related_model._default_manager
    if row := rows.filter(code=code).first():
        return row
    raise position.error(_unknown_code(field.related_model, code))


def _unknown_code(model: Any, code: str) -> str:
    message = _("No %(kind)s has the code “%%(value)s”.") % {"kind": model._meta.verbose_name}
    return unknown(message, code, model._default_manager.values_list("code", flat=True))


def _link(row: Any, field: Any, codes: list[str], position: Position) -> None:
    linked = []
    for code in map(str.strip, codes):
        # A library may include a partner that is still to be set up, and works without it meanwhile.
        if field.name == "includes" and not field.related_model.objects.filter(code=code).exists():
            position.warn(f"{_unknown_code(field.related_model, code)} {_('It was left out.')}")
        else:
            linked.append(_related(field, code, position))
    getattr(row, field.name).set(linked)


def _clean(row: Any, position: Position) -> None:
    """Checks a row against the others. It runs last, since that need not hold half-way through a file."""
    with position.validating():
        row.clean()
