"""Staff accounts that look after some libraries only."""

from django.conf import settings
from django.db import models

from admin_config.models.scopes import Library


class AccountLimit(models.Model):
    """It outlasts its libraries, so that deleting the last of them does not give the account every right."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="limit")
    libraries = models.ManyToManyField(Library, related_name="+")

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.user)

    @classmethod
    def libraries_of(cls, username: str) -> frozenset[int] | None:
        """The keys of an account's libraries. None if it has no limit."""
        limit = cls.objects.filter(user__username=username, user__is_superuser=False)
        keys = list(limit.values_list("libraries", flat=True))
        return frozenset(filter(None, keys)) if keys else None
