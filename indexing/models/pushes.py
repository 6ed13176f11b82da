"""What a library system has pushed between its exports."""

from django.db import models
from django.utils import timezone

from indexing.models.records import Record


class PushedStatus(models.Model):
    """An item's status as it was pushed. It stands until the next export of the item's record."""

    record = models.ForeignKey(Record, on_delete=models.CASCADE, related_name="+")
    item = models.TextField(blank=True)
    """Its `item_key`."""
    holdings = models.TextField(blank=True)
    """The number of the holdings record that has the item, unless the record has it itself."""
    status = models.TextField(blank=True)
    due = models.DateField(null=True)
    pushed_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["record", "item"], name="one_status_an_item")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.record} {self.item}: {self.status}"


class WaitingPush(models.Model):
    """Records or deletions that came while a load was running."""

    source = models.CharField(max_length=100)
    records = models.BinaryField(default=b"")
    deletions = models.JSONField(default=dict)
    """Numbers, by `RecordKind`."""
    pushed_at = models.DateTimeField(default=timezone.now)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.source}, {self.pushed_at:%Y-%m-%d %H:%M:%S}"


class WaitingStatus(models.Model):
    """A status for an item that was not found, pushed while its record could still be on its way."""

    source = models.CharField(max_length=100)
    record = models.TextField(blank=True)
    barcode = models.TextField(blank=True)
    item_id = models.TextField(blank=True)
    status = models.TextField(blank=True)
    due = models.DateField(null=True)
    pushed_at = models.DateTimeField(db_index=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.source} {self.barcode or self.record}: {self.status}"
