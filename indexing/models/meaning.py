"""The vectors by which works are found from a description. See `indexing.meaning`."""

from django.db import models


class MeaningState(models.Model):
    """One row: which model the vectors are of, and where searches find them."""

    model = models.CharField(max_length=500, blank=True)
    """Empty while searching by meaning is off."""
    index = models.CharField(max_length=300, blank=True)
    is_ready = models.BooleanField(default=False)
    """Every work has had its turn. Before that, those with a vector would have an unfair lead."""
    revision = models.CharField(max_length=32, blank=True)
    """Changes whenever the index of vectors does."""
    problem = models.TextField(blank=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.model

    @classmethod
    def get(cls) -> "MeaningState":
        return cls.objects.first() or cls(pk=1)


class TextVector(models.Model):
    """A text's vector, kept so that it is computed only once."""

    digest = models.BigIntegerField(primary_key=True)
    """Of the model's name and the text."""
    vector = models.BinaryField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.digest)


class WorkText(models.Model):
    """The text that stands for a work."""

    work = models.CharField(max_length=36, primary_key=True)
    digest = models.BigIntegerField()
    text = models.TextField(blank=True)
    """Emptied once it has a vector."""
    has_summary = models.BooleanField()
    is_sent = models.BooleanField(default=False)

    class Meta:
        indexes = [
            models.Index(
                fields=["-has_summary", "work"], name="unsent_texts", condition=models.Q(is_sent=False)
            )
        ]
        default_permissions = ()

    def __str__(self) -> str:
        return self.work


class StaleText(models.Model):
    """A work whose text may have changed."""

    work = models.CharField(max_length=36)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.work
