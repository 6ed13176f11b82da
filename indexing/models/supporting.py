"""Holdings and authority records, which are never titles, and what they are looked up by."""

from django.db import models


class SupportingRecord(models.Model):
    source = models.CharField(max_length=100)
    kind = models.CharField(max_length=10)
    """A `RecordKind`. Each has numbers of its own."""
    number = models.TextField()
    checksum = models.BigIntegerField(db_index=True)
    serialisation = models.CharField(max_length=20)
    packed_raw = models.BinaryField()
    packed_content = models.BinaryField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["source", "kind", "number"], name="one_supporting_a_number")
        ]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.source}:{self.number} ({self.kind})"


class HoldingsLink(models.Model):
    """Ties holdings to a record. It names the record by number, since that may not have arrived yet."""

    holdings = models.ForeignKey(SupportingRecord, on_delete=models.CASCADE, related_name="links")
    source = models.CharField(max_length=100)
    number = models.TextField()

    class Meta:
        indexes = [models.Index(fields=["source", "number"], name="holdings_by_record")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.source}:{self.number}"


class StaffWord(models.Model):
    """A word of a holdings or item field. These stay out of Solr, which patrons search."""

    holdings = models.ForeignKey(SupportingRecord, on_delete=models.CASCADE, related_name="+")
    field = models.CharField(max_length=30)
    word = models.CharField(max_length=100)

    class Meta:
        indexes = [models.Index(fields=["word", "field"], name="holdings_by_word")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.field}: {self.word}"


class CrossReference(models.Model):
    """Leads a reader from `heading` to `target`."""

    authority = models.ForeignKey(SupportingRecord, on_delete=models.CASCADE, related_name="+")
    kind = models.CharField(max_length=10)
    heading = models.TextField()
    target = models.TextField()
    see_also = models.BooleanField()
    normalised = models.TextField()
    filing_key = models.BinaryField()
    """Bytes, which every database sorts as Solr does, whatever its locale."""

    class Meta:
        indexes = [
            models.Index(fields=["normalised"], name="references_by_heading"),
            models.Index(fields=["filing_key"], name="references_in_order"),
        ]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.heading} → {self.target}"


class SearchedForm(models.Model):
    """One way of typing a see-from form."""

    authority = models.ForeignKey(SupportingRecord, on_delete=models.CASCADE, related_name="+")
    typed = models.TextField()
    kind = models.CharField(max_length=10)
    heading = models.TextField()

    class Meta:
        indexes = [models.Index(fields=["typed"], name="headings_by_typed_form")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.typed} → {self.heading}"
