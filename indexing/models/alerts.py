from django.db import models


class Alert(models.Model):
    """A trouble that staff have been told of by email, or are still to be."""

    key = models.CharField(max_length=200, primary_key=True)
    tried_at = models.DateTimeField(null=True)
    is_sent = models.BooleanField(default=False)
    failure = models.TextField(blank=True)
    """Why the mail server did not take it."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.key
