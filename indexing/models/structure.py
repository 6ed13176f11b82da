"""How records stand to each other, and what they are found by in the database."""

from django.db import models

from indexing.models.records import Record


class Component(models.Model):
    """A unit of a finding aid, with the fields of its `Hierarchy`."""

    record = models.OneToOneField(Record, primary_key=True, on_delete=models.CASCADE, related_name="+")
    source = models.CharField(max_length=100)
    top = models.TextField()
    parent = models.TextField(blank=True)
    position = models.PositiveIntegerField()
    level = models.TextField(blank=True)
    children = models.PositiveIntegerField()

    class Meta:
        indexes = [
            models.Index(fields=["source", "parent", "position"], name="components_in_order"),
            models.Index(fields=["source", "top"], name="components_by_collection"),
        ]
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.record)


class RecordKey(models.Model):
    """Something that other records find this one by. See `indexing.documents.record_keys`."""

    record = models.ForeignKey(Record, on_delete=models.CASCADE, related_name="keys")
    key = models.TextField()

    class Meta:
        indexes = [models.Index(fields=["key"], name="records_by_key")]
        default_permissions = ()

    def __str__(self) -> str:
        return self.key


class CopyWords(models.Model):
    """The words of all a record's items, for the staff's search. A narrow table is quick to look through,
    and costs a load far less than a row for each word would."""

    record = models.OneToOneField(Record, primary_key=True, on_delete=models.CASCADE, related_name="+")
    words = models.TextField()
    """With a space before and after each."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.words


class KeyLink(models.Model):
    """Two grouping keys are one work, by a shared OCLC number or as near matches. Kept both ways."""

    oclc = models.BigIntegerField(db_index=True, null=True)
    family = models.BigIntegerField(db_index=True, null=True)
    key = models.CharField(max_length=36, db_index=True)
    other = models.CharField(max_length=36)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.key} = {self.other}"


class SpellingUse(models.Model):
    """How often loads have met one spelling of a heading. `digest` is of the key that its variants share."""

    digest = models.BigIntegerField()
    is_series = models.BooleanField()
    text = models.TextField()
    uses = models.BigIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["digest", "text"], name="one_use_of_a_spelling")]
        default_permissions = ()

    def __str__(self) -> str:
        return self.text
