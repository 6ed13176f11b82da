"""Reports of loads, and the jobs of the background worker."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

COUNTS = ("read", "added", "updated", "unchanged", "deleted", "skipped")


class Load(models.Model):
    class Outcome(models.TextChoices):
        RUNNING = "running", _("Running")
        APPLIED = "applied", _("Applied")
        REFUSED = "refused", _("Refused")
        INTERRUPTED = "interrupted", _("Interrupted")

    source = models.CharField(_("source"), max_length=100)
    files = models.TextField(_("files"))
    full = models.BooleanField(_("full export"), default=False)
    started_at = models.DateTimeField(_("started"), default=timezone.now)
    seconds = models.FloatField(_("duration"), default=0)
    outcome = models.CharField(_("outcome"), max_length=12, choices=Outcome, default=Outcome.RUNNING)
    message = models.TextField(_("message"), blank=True)
    read = models.PositiveIntegerField(_("read"), default=0)
    added = models.PositiveIntegerField(_("added"), default=0)
    updated = models.PositiveIntegerField(_("updated"), default=0)
    unchanged = models.PositiveIntegerField(_("unchanged"), default=0)
    deleted = models.PositiveIntegerField(_("deleted"), default=0)
    skipped = models.PositiveIntegerField(_("skipped"), default=0)
    undated = models.PositiveIntegerField(default=0)
    """Of a source's first load: the records whose copies have no date added."""
    causes = models.JSONField(default=list)
    """[severity, cause, count] of every problem, the worst first. It outlasts the problems themselves."""
    format_tally = models.JSONField(null=True)
    """The catalogue's formats once this load was searchable."""

    class Meta:
        ordering = ["-id"]
        default_permissions = ("view",)
        verbose_name = _("load")
        verbose_name_plural = _("loads")

    def __str__(self) -> str:
        return f"{self.source}, {timezone.localtime(self.started_at):%Y-%m-%d %H:%M}"

    @property
    def counts(self) -> dict[str, int]:
        return {name: getattr(self, name) for name in COUNTS}


class LoadProblem(models.Model):
    class Severity(models.TextChoices):
        FILE = "file", _("File not read")
        SKIPPED = "skipped", _("Record skipped")
        INDEX = "index", _("Stored, but not indexed")
        WARNING = "warning", _("Loaded with a warning")

    load = models.ForeignKey(Load, on_delete=models.CASCADE, related_name="problems")
    severity = models.CharField(max_length=7, choices=Severity)
    cause = models.TextField()
    detail = models.TextField(blank=True)
    file = models.TextField(blank=True)
    position = models.TextField(blank=True)
    number = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]
        default_permissions = ()

    def __str__(self) -> str:
        where = ", ".join(filter(None, (self.file, self.position, self.number and f"number {self.number}")))
        return ": ".join(filter(None, (where, self.cause, self.detail)))


class Job(models.Model):
    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    kind = models.CharField(max_length=30)
    title = models.CharField(_("job"), max_length=300)
    arguments = models.JSONField(default=dict)
    author = models.CharField(_("by"), max_length=150, blank=True)
    state = models.CharField(_("state"), max_length=7, choices=State, default=State.WAITING, db_index=True)
    stage = models.CharField(_("stage"), max_length=300, blank=True)
    steps_done = models.BigIntegerField(default=0)
    steps = models.BigIntegerField(default=0)
    message = models.TextField(_("message"), blank=True)
    result = models.JSONField(null=True)
    created_at = models.DateTimeField(_("asked for"), default=timezone.now)
    finished_at = models.DateTimeField(_("finished"), null=True)

    class Meta:
        ordering = ["-id"]
        default_permissions = ("view",)
        verbose_name = _("background job")
        verbose_name_plural = _("background jobs")

    def __str__(self) -> str:
        return self.title

    @property
    def percent(self) -> int:
        return min(100, 100 * self.steps_done // self.steps) if self.steps else 0

    @property
    def is_over(self) -> bool:
        return self.state in (Job.State.DONE, Job.State.FAILED)
