from django.db import models
from django.utils.translation import gettext_lazy as _


class UsageTally(models.Model):
    """One figure of the reports, for one library in one month. Nothing here says who, or on which day."""

    class Kind(models.TextChoices):
        SEARCHES = "searches", _("Searches")
        NO_HITS = "no_hits", _("Searches with no results")
        WORKS = "works", _("Titles opened")
        HOLDS = "holds", _("Holds placed")
        FACET = "facet", _("Facets used")
        FORMAT = "format", _("Collection by format")
        AUDIENCE = "audience", _("Collection by audience")
        AGE = "age", _("Collection by age")

    month = models.DateField()
    """Its first day."""
    library = models.CharField(max_length=100, blank=True)
    """Its code. Empty for the whole catalogue's own scope."""
    kind = models.CharField(max_length=10, choices=Kind)
    item = models.CharField(max_length=200, blank=True)
    """Which facet, format, audience or age."""
    count = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["month", "library", "kind", "item"], name="one_figure_a_month")
        ]
        default_permissions = ("view",)
        verbose_name = _("report")
        verbose_name_plural = _("reports")

    def __str__(self) -> str:
        return f"{self.kind} {self.item}"
