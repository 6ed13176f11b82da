from django.db import models
from django.utils.translation import gettext_lazy as _

from admin_config.models.sources import Source


class PushToken(models.Model):
    """A password for pushing changes. It is in no snapshot, settings file or history."""

    name = models.CharField(
        _("name"), max_length=200, help_text=_("Who will use it, such as Koha circulation.")
    )
    source = models.ForeignKey(
        Source,
        models.CASCADE,
        verbose_name=_("source"),
        related_name="push_tokens",
        help_text=_("The token can change this source’s records and no others."),
    )
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created = models.DateTimeField(_("created"), auto_now_add=True)
    last_used = models.DateTimeField(_("last used"), null=True, editable=False)

    class Meta:
        ordering = ["name"]
        verbose_name = _("push token")
        verbose_name_plural = _("push tokens")

    def __str__(self) -> str:
        return self.name
