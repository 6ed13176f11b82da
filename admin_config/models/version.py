"""The token that tells every process when its snapshot is stale, and the base class that renews it."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, ClassVar, Self, TypeVar

from django.db import connection, models, transaction

M = TypeVar("M", bound=models.Model)


def only_value(model: type[models.Model], column: str) -> str:
    """Reads a column of a one-row table. Every request does, and the ORM takes five times as long."""
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {column} FROM {model._meta.db_table}")
        return row[0] if (row := cursor.fetchone()) else ""


class SettingsVersion(models.Model):
    """A random token that changes with every setting. A counter could repeat after a rollback."""

    token = models.CharField(max_length=32)
    content_token = models.CharField(max_length=32, default="", db_default="")
    """Changes with notices, shelves and the like, which no search depends on."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.token

    @classmethod
    def current(cls) -> str:
        return only_value(cls, "token")

    @classmethod
    def with_content(cls) -> str:
        """Both tokens as one."""
        return only_value(cls, "token || content_token")

    @classmethod
    def renew(cls, column: str = "token") -> None:
        token = {column: secrets.token_hex(16)}
        if not cls.objects.update(**token):
            cls.objects.update_or_create(pk=1, defaults=token)

    @classmethod
    @contextmanager
    def locked(cls) -> Iterator[None]:
        """A transaction in which nobody else can change a setting."""
        with transaction.atomic():
            list(cls.objects.select_for_update())
            yield


@contextmanager
def _new_version(model: Any) -> Iterator[None]:
    # The token comes first: its row lock makes writers take turns.
    with transaction.atomic():
        SettingsVersion.renew(model.VERSION_COLUMN)
        yield


class SettingQuerySet(models.QuerySet[M]):
    """Renews the version for bulk changes, which call neither `save` nor `delete`."""

    def update(self, **values: Any) -> int:
        with _new_version(self.model):
            return super().update(**values)

    def bulk_create(self, *args: Any, **kwargs: Any) -> list[M]:
        with _new_version(self.model):
            return super().bulk_create(*args, **kwargs)

    def delete(self) -> tuple[int, dict[str, int]]:
        with _new_version(self.model):
            return super().delete()


class SettingManager(models.Manager[M]):
    def get_queryset(self) -> SettingQuerySet[M]:
        return SettingQuerySet(self.model, using=self._db)


class Setting(models.Model):
    """The base of every model that a snapshot holds. Saving or deleting one renews the version."""

    VERSION_COLUMN: ClassVar[str] = "token"
    OWNER: ClassVar[Any] = None
    """An expression for the key of the library that a row belongs to. None if no row can belong to one."""

    objects: ClassVar[SettingManager[Self]] = SettingManager()

    class Meta:
        abstract = True
        base_manager_name = "objects"

    def save(self, *args: Any, **kwargs: Any) -> None:
        with _new_version(self):
            super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with _new_version(self):
            return super().delete(*args, **kwargs)

    @property
    def mention(self) -> str:
        """How a message names it: location “Main Street”."""
        return f"{self._meta.verbose_name} “{self}”"

    def needed_by(self) -> list[str]:
        """The other settings that would break, or go too, if this were deleted."""
        return []


def renew_for_links(instance: models.Model, action: str, **_signal: Any) -> None:
    """Receives `m2m_changed`, since a change to a many-to-many setting saves neither of its rows."""
    if isinstance(instance, Setting) and action.startswith("pre_"):
        SettingsVersion.renew()
