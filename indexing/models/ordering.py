"""What keeps changes in the order in which they came."""

from django.db import models
from django.utils import timezone


class AppliedChange(models.Model):
    """The records of one kind that a load or push spoke for. Earlier changes must leave them alone."""

    source = models.CharField(max_length=100)
    kind = models.CharField(max_length=10)
    arrived_at = models.DateTimeField(db_index=True)
    numbers = models.BinaryField()
    """A compressed JSON list. It is empty for a full export, which speaks for every number."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.source}, {self.arrived_at:%Y-%m-%d %H:%M:%S}"


class OpenTransaction(models.Model):
    """Says that records may have been stamped, but not yet committed, since this moment."""

    began_at = models.DateTimeField(default=timezone.now)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.began_at:%Y-%m-%d %H:%M:%S}"
