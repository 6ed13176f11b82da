"""How far each source has been harvested. Times from a server are by that server's clock."""

from datetime import datetime
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _


class Harvest(models.Model):
    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting to start")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    source = models.CharField(max_length=100, primary_key=True)
    state = models.CharField(max_length=7, choices=State, default=State.WAITING)
    message = models.TextField(blank=True)
    failures = models.PositiveIntegerField(default=0)
    """How many tries in a row have failed."""
    tried_at = models.DateTimeField(null=True)
    retry_at = models.DateTimeField(null=True)
    """The server asked not to be tried before this."""

    feed = models.JSONField(default=dict)
    """The settings that the rest holds for."""
    round = models.PositiveIntegerField(default=0)
    """Goes up whenever everything is asked for again."""
    since = models.DateTimeField(null=True)
    """Every change before this has been loaded."""
    began = models.DateTimeField(null=True)
    """The date of the first reply of a harvest that is not finished."""
    sets_done = models.PositiveIntegerField(default=0)
    token = models.TextField(blank=True)

    class Meta:
        default_permissions = ("view",)
        verbose_name = _("harvest")
        verbose_name_plural = _("harvests")

    def __str__(self) -> str:
        return self.source

    @property
    def is_over(self) -> bool:
        return self.state in (Harvest.State.DONE, Harvest.State.FAILED)

    def start_over(self, feed: dict[str, Any]) -> None:
        self.feed, self.round = feed, self.round + 1
        self.since, self.began, self.sets_done, self.token = None, None, 0, ""

    def save_place(self) -> None:
        self.save(update_fields=["round", "since", "began", "sets_done", "token"])

    def finish(self, state: str, message: str, retry_at: datetime | None = None) -> None:
        failures = models.F("failures") + 1 if state == Harvest.State.FAILED else 0
        Harvest.objects.filter(pk=self.pk).update(
            state=state, message=message, retry_at=retry_at, failures=failures
        )


class HarvestedRecord(models.Model):
    """A record that came under an OAI identifier, which is all that the notice of its deletion will give."""

    source = models.CharField(max_length=100)
    identifier = models.TextField()
    kind = models.CharField(max_length=1, blank=True)
    number = models.TextField(blank=True)
    round = models.PositiveIntegerField()

    class Meta:
        indexes = [
            models.Index(fields=["source", "identifier"], name="harvested_by_identifier"),
            models.Index(fields=["source", "number"], name="harvested_by_number"),
            models.Index(fields=["source", "round"], name="harvested_by_round"),
        ]
        default_permissions = ()

    def __str__(self) -> str:
        return self.identifier
