from django.contrib.auth.models import Group
from django.db import models


class ShippedGroup(models.Model):
    """What a permission group has been given once, so that what an administrator takes away stays away."""

    name = models.CharField(max_length=150, unique=True)
    group = models.ForeignKey(Group, models.SET_NULL, null=True, related_name="+")
    granted = models.JSONField(default=list)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.name
