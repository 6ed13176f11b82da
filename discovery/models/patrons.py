"""All that Pressmark keeps of patrons. Their loans, holds and fines stay in the library's own system."""

from django.db import models
from django.utils import timezone


class PatronAccount(models.Model):
    source = models.CharField(max_length=100)
    key = models.CharField(max_length=64)
    """A hash of the system's id for the patron, which outlasts a new card."""
    pickup = models.CharField(max_length=200, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["source", "key"], name="one_account_a_patron")]
        default_permissions = ()

    def __str__(self) -> str:
        return self.key


class PatronSession(models.Model):
    """Its contents are encrypted under a key that only the patron's browser has."""

    digest = models.CharField(max_length=64, primary_key=True)
    """Of that key."""
    account = models.ForeignKey(PatronAccount, models.CASCADE, related_name="+")
    sealed_patron = models.TextField()
    sealed_messages = models.TextField(blank=True)
    used_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.digest


class Submission(models.Model):
    """Something that a patron has asked for, noted so that a second tap does not ask again."""

    digest = models.CharField(max_length=64, primary_key=True)
    is_done = models.BooleanField(default=False)
    expires = models.DateTimeField(db_index=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.digest


class SavedList(models.Model):
    account = models.ForeignKey(PatronAccount, models.CASCADE, related_name="lists")
    name = models.CharField(max_length=100, blank=True)
    """Empty for the list that Save adds to."""

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["account", "name"], name="one_list_a_name")]
        default_permissions = ()

    def __str__(self) -> str:
        return self.name


class SavedTitle(models.Model):
    saved_list = models.ForeignKey(SavedList, models.CASCADE, related_name="titles")
    work = models.CharField(max_length=36)
    record = models.CharField(max_length=400, blank=True)
    """The edition that was saved, if one was."""
    title = models.CharField(max_length=300)
    """For when the work has left the catalogue."""

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["saved_list", "work"], name="once_on_a_list")]
        default_permissions = ()

    def __str__(self) -> str:
        return self.title


class SavedSearch(models.Model):
    account = models.ForeignKey(PatronAccount, models.CASCADE, related_name="searches")
    address = models.TextField()
    title = models.CharField(max_length=300)
    seen = models.JSONField(null=True)
    """The ids of its newest works at the last look."""

    class Meta:
        ordering = ["-pk"]
        default_permissions = ()

    def __str__(self) -> str:
        return self.title
