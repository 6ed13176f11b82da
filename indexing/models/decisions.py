"""What staff have decided about single records and works. It outlasts every reload."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from indexing.models.records import Record


class FormatReview(models.Model):
    """A cataloguer's confirmation or override of one record's format."""

    record = models.OneToOneField(Record, on_delete=models.CASCADE, related_name="review")
    override = models.CharField(max_length=100, blank=True)
    """A format code, or nothing when staff confirmed what the rules gave."""
    fingerprint = models.CharField(max_length=64)
    """Of the evidence that they saw. When the record's differs, it is back in the queue."""
    note = models.TextField(blank=True)
    author = models.CharField(max_length=150)
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.record}: {self.override or 'confirmed'}"


class WorkDecision(models.Model):
    """A merge of two works, or a split of one record from its work. An undone one is kept as history."""

    class Kind(models.TextChoices):
        MERGE = "merge", _("Merge")
        SPLIT = "split", _("Split")

    kind = models.CharField(_("kind"), max_length=5, choices=Kind)
    from_work = models.CharField(max_length=36)
    to_work = models.CharField(max_length=36)
    record = models.ForeignKey(Record, null=True, on_delete=models.CASCADE, related_name="+")
    """The record that a split sets apart."""
    restores_work = models.BooleanField(default=False, db_default=False)
    """The split took the last record of `to_work` out of a merged work, and so gives it that work back."""
    from_title = models.TextField(_("title"))
    to_title = models.TextField(_("merged into"), blank=True)
    note = models.TextField(_("note"), blank=True)
    author = models.CharField(_("by"), max_length=150)
    made_at = models.DateTimeField(_("when"), default=timezone.now)
    undone_by = models.CharField(_("undone by"), max_length=150, blank=True)
    undone_at = models.DateTimeField(_("undone"), null=True)

    class Meta:
        ordering = ["-id"]
        default_permissions = ("view",)
        verbose_name = _("merge or split")
        verbose_name_plural = _("merges and splits")

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.from_title}"


class LikelyDuplicate(models.Model):
    """Two grouping keys that may be one work. Staff merge them, or dismiss the pair."""

    family = models.BigIntegerField(db_index=True)
    key = models.CharField(max_length=36)
    other = models.CharField(max_length=36)
    dismissed_by = models.CharField(max_length=150, blank=True)

    class Meta:
        default_permissions = ()
        verbose_name = _("likely duplicate")
        verbose_name_plural = _("likely duplicates")

    def __str__(self) -> str:
        return f"{self.key} ~ {self.other}"
