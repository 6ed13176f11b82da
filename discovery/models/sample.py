from django.db import models


class SampleCard(models.Model):
    """The one patron of the demo's own library system."""

    card = models.CharField(max_length=20, primary_key=True)
    pin_hash = models.CharField(max_length=200)
    loans = models.JSONField(default=dict)
    holds = models.JSONField(default=dict)
    """Each by its id."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.card
