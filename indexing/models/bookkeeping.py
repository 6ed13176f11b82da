"""What is still to do. Each mark is written with the change that causes it, so a crash forgets nothing."""

import secrets

from django.db import models

from admin_config.models.version import only_value
from admin_config.snapshot.codes import FirstLoadDates
from indexing.models.records import Record


class PendingWork(models.Model):
    """A work whose document in Solr may be out of date."""

    work = models.CharField(max_length=36)
    claimed = models.BooleanField(default=False)
    """Being published. A mark made meanwhile is not claimed, and so outlives that publication."""

    class Meta:
        indexes = [models.Index(fields=["work"], name="pending_by_work")]
        default_permissions = ()

    def __str__(self) -> str:
        return self.work


class FailedWork(models.Model):
    """A work that could not be encoded, or that Solr rejected. Searches lack it, or show it as it was."""

    work = models.CharField(max_length=36, primary_key=True)
    cause = models.TextField()
    failed_at = models.DateTimeField()
    retry_at = models.DateTimeField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.work


class StaleRecord(models.Model):
    """One record to read again, as after staff have overridden its format."""

    record = models.ForeignKey(Record, on_delete=models.CASCADE, related_name="+")

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.record)


class SourceReading(models.Model):
    """The settings that a source's stored records were read with."""

    source = models.CharField(max_length=100, primary_key=True)
    fingerprint = models.CharField(max_length=64)
    read_up_to = models.BigIntegerField(null=True)
    """While they are being read again: the last record that has been."""
    preset_given = models.BooleanField(default=False)
    """Pressmark has given the source a preset, and so will not do that again if a librarian undoes it."""
    in_first_load = models.BooleanField(default=False)
    first_load_dates = models.CharField(max_length=20, default=FirstLoadDates.FIRST_SEEN.value)
    """The rule by which the records of its first load are dated at present."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.source


class IndexState(models.Model):
    """One row: which index belongs to this database, and what it was built with."""

    built_as = models.CharField(max_length=200, blank=True)
    version = models.CharField(max_length=100, blank=True)
    published_with = models.JSONField(default=dict)
    """The `PublishingSettings` that its documents have, or are marked to get."""
    generation = models.CharField(max_length=32, blank=True)
    """Changes whenever searches may give other results. Empty while they are about to."""
    contents = models.JSONField(null=True)
    """The `Contents` of the index when it was last published to, to compare it with."""
    place = models.JSONField(null=True)
    """The `Place` where this database was, by which a copy of it knows that the index is not its own."""
    last_spelling = models.BigIntegerField(default=0)
    """The newest `SpellingUse` at the time that the spellings for facets were last chosen."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.built_as

    @classmethod
    def present_generation(cls) -> str:
        """A key for caches of search results. While the index is changing, it is never the same twice."""
        return cls.settled_generation() or secrets.token_hex(8)

    @classmethod
    def settled_generation(cls) -> str:
        """The generation of the index, which is empty while the index is changing."""
        return only_value(cls, "generation")

    @classmethod
    def start_new_generation(cls) -> None:
        """Says that searches may now give other results."""
        cls.objects.update(generation=secrets.token_hex(8))

    @classmethod
    def get(cls) -> "IndexState":
        return cls.objects.get_or_create(pk=1)[0]
