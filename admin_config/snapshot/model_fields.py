"""Finds a model's settings from its fields, so that the snapshot and the settings file need no list."""

from collections import namedtuple
from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING, Any

from django.apps import apps

if TYPE_CHECKING:
    from django.db.models import Model


def setting_fields(model: "type[Model]") -> dict[str, Any]:
    """The fields that a librarian can set, by name."""
    fields = (*model._meta.fields, *model._meta.many_to_many)
    return {
        field.name: field
        for field in fields
        if field.editable and not field.primary_key and not field.auto_created
    }


@cache
def plain_names(model: "type[Model]") -> tuple[str, ...]:
    """The names of the settings that are values, and not links to other rows."""
    return tuple(name for name, field in setting_fields(model).items() if not field.is_relation)


def frozen(model: "type[Model]", row: Mapping[str, Any]) -> Any:
    """A read-only copy of a row's plain settings. Annotate it as the model, and mypy knows their types."""
    names = plain_names(model)
    return _tuple_type(names)(*(row[name] for name in names))


def frozen_rows(model: "type[Model]") -> tuple[Any, ...]:
    return tuple(frozen(model, row) for row in model._default_manager.values(*plain_names(model)))


@cache
def defaults(model_name: str) -> Any:
    """The plain settings of a new row, for a snapshot that was not read from the database."""
    model = apps.get_model("admin_config", model_name)
    return frozen(model, vars(model()))


@cache
def _tuple_type(names: tuple[str, ...]) -> Any:
    return namedtuple("Settings", names)
