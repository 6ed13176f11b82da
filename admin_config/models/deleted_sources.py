"""What is kept of a deleted source, so that it can be restored."""

from datetime import datetime, timedelta

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from admin_config.models.scopes import Library

KEPT_FOR = timedelta(days=30)


class DeletedSource(models.Model):
    """A source that can be restored. The worker sets its records aside, and later removes this row."""

    class State(models.TextChoices):
        DELETED = "deleted"
        SET_ASIDE = "set_aside"
        RESTORED = "restored"

    name = models.CharField(_("name"), max_length=100)
    deleted_at = models.DateTimeField(_("deleted"), default=timezone.now)
    state = models.CharField(max_length=9, choices=State, default=State.DELETED)
    settings = models.JSONField(default=dict)
    """Its entry in the settings file."""
    libraries = models.ManyToManyField(Library, related_name="+")
    """Beside the settings, whose codes would not follow a library that gets another."""
    tokens = models.JSONField(default=list, encoder=DjangoJSONEncoder)
    harvest = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    """How far it had been harvested."""

    class Meta:
        ordering = ["-deleted_at"]
        default_permissions = ()
        verbose_name = _("deleted source")
        verbose_name_plural = _("deleted sources")

    def __str__(self) -> str:
        return self.name

    @property
    def kept_until(self) -> datetime:
        return self.deleted_at + KEPT_FOR

    @classmethod
    def restorable(cls) -> models.QuerySet["DeletedSource"]:
        return cls.objects.exclude(state=cls.State.RESTORED).filter(deleted_at__gt=timezone.now() - KEPT_FOR)

    @classmethod
    def expired(cls) -> models.QuerySet["DeletedSource"]:
        return cls.objects.filter(state=cls.State.SET_ASIDE, deleted_at__lte=timezone.now() - KEPT_FOR)
