from django.db import models


class SearchTally(models.Model):
    """How often some words were searched for on one day. Nothing here says by whom."""

    day = models.DateField()
    scope = models.CharField(max_length=100, blank=True)
    query = models.CharField(max_length=100)
    searches = models.PositiveIntegerField(default=0)
    without_hits = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["day", "scope", "query"], name="one_tally_a_day")]
        default_permissions = ()

    def __str__(self) -> str:
        return self.query
