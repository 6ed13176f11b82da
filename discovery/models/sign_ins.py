from django.db import models
from django.utils import timezone


class SignInFailure(models.Model):
    """Kept for minutes. `counter` is a keyed hash of the account, address or browser that it counts for."""

    counter = models.CharField(max_length=64, db_index=True)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.counter
