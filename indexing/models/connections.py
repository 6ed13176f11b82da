"""How each connection to a library system stands."""

from django.db import models


class ConnectionState(models.Model):
    source = models.CharField(max_length=100, primary_key=True)
    lacks = models.JSONField(default=list)
    """The abilities that the server itself has said it does not have."""

    address = models.CharField(max_length=500, blank=True)
    """The server that the rest holds for."""
    since = models.DateTimeField(null=True)
    """By that server's clock, every change before this has been stored."""
    began = models.DateTimeField(null=True)
    place = models.JSONField(default=dict)
    """These two are of a poll that is not finished: when it began, and how far it has got."""
    last_load = models.BigIntegerField(default=0)
    swept_up_to = models.BigIntegerField(default=0)
    """The last record that was compared with the system's."""

    tried_at = models.DateTimeField(null=True)
    polled_at = models.DateTimeField(null=True)
    failing_since = models.DateTimeField(null=True)
    message = models.TextField(blank=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.source
