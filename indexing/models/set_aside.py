"""The records of deleted sources, while those can be restored."""

from django.db import models

from admin_config.models import DeletedSource


class SetAsideBatch(models.Model):
    """Some hundreds of records of one kind, or of harvested identifiers, packed together."""

    deleted_source = models.ForeignKey(DeletedSource, on_delete=models.CASCADE, related_name="+")
    kind = models.CharField(max_length=10)
    count = models.PositiveIntegerField()
    content = models.BinaryField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.deleted_source}: {self.count} ({self.kind})"
