"""The records themselves. They are the truth from which Solr can always be rebuilt."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from admin_config.database.current import current_snapshot
from indexing.readers import Serialisation
from indexing.records.description import Description
from indexing.records.stored import unpack, unpack_description, unpack_raw
from indexing.schemas import describe
from indexing.schemas.attachments import Attachments, with_attachments


class Record(models.Model):
    source = models.CharField(max_length=100)
    number = models.TextField()
    deleted = models.BooleanField(default=False)
    """A tombstone keeps `first_seen`, so that a record never looks new twice."""
    first_seen = models.DateField()
    first_load_day = models.DateField(null=True)
    """The day of its source's first load, if it came in that. `first_seen` then follows the source's rule."""
    changed_at = models.DateTimeField()
    checksum = models.BigIntegerField(db_index=True)

    group_key = models.CharField(max_length=36, db_index=True)
    is_film = models.BooleanField(default=False)
    family = models.BigIntegerField(null=True)
    """Shared by the records that may be one work though their keys differ."""
    work = models.CharField(max_length=36, db_index=True)

    title = models.TextField()
    format = models.CharField(max_length=100)
    format_rule = models.TextField()
    format_fingerprint = models.CharField(max_length=64)
    doubt = models.TextField(blank=True)
    """The first reason to doubt the format, if there is one."""

    serialisation = models.CharField(max_length=20)
    packed_raw = models.BinaryField()
    packed_description = models.BinaryField()
    packed_attachments = models.BinaryField(null=True)
    """Its holdings and pushed statuses, copied here so that a work is still read in one query."""
    oclc = models.BigIntegerField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["source", "number"], name="one_record_a_number")]
        indexes = [
            models.Index(fields=["source", "deleted", "number"], name="live_records"),
            models.Index(
                fields=["doubt"], name="doubtful_records", condition=models.Q(deleted=False, doubt__gt="")
            ),
            models.Index(fields=["oclc"], name="records_by_oclc", condition=models.Q(oclc__isnull=False)),
            models.Index(
                fields=["family", "group_key"],
                name="records_by_family",
                condition=models.Q(family__isnull=False),
            ),
        ]
        default_permissions = ()
        permissions = [
            ("use_workbench", _("Can use the format workbench")),
            ("group_works", _("Can merge and split works")),
            ("load_records", _("Can upload and load records")),
        ]

    def __str__(self) -> str:
        return f"{self.source}:{self.number}"

    @property
    def raw(self) -> bytes:
        return unpack_raw(self.packed_raw)

    @property
    def attachments(self) -> Attachments | None:
        return unpack(self.packed_attachments, Attachments)

    def description(self) -> Description:
        """The record as it now stands: with the copies of its holdings records, and pushed statuses."""
        return with_attachments(self.own_description(), self.attachments)

    def own_description(self) -> Description:
        """The record as it was loaded."""
        if stored := unpack_description(bytes(self.packed_raw), bytes(self.packed_description)):
            return stored
        # Stored by another version, and not read again yet.
        settings = current_snapshot().reading_settings(self.source)
        fresh = describe(Serialisation(self.serialisation), self.raw, settings)
        if not isinstance(fresh, Description):
            raise Record.DoesNotExist(f"{self} no longer describes a title.")
        return fresh


class Withheld(models.Model):
    """An item that patrons may not see, as of the last publishing. With no barcode, it is the whole record.

    The index lacks these barcodes, so a pushed status finds its item here.
    """

    record = models.ForeignKey(Record, on_delete=models.CASCADE, related_name="+", db_index=False)
    barcode = models.TextField(blank=True, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["record", "barcode"], name="withheld_once")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.record} {self.barcode}"


class FormerWork(models.Model):
    """A work that a record has left. Once the work is empty, its address leads after the record."""

    work = models.CharField(max_length=36, primary_key=True)
    record = models.ForeignKey(Record, on_delete=models.CASCADE, related_name="+")

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.work
