from django.db import models
from django.utils.translation import gettext_lazy as _


class SettingsChange(models.Model):
    made = models.DateTimeField(_("when"), auto_now_add=True)
    author = models.CharField(_("who"), max_length=200, blank=True)
    summary = models.TextField(_("what"))
    differences = models.JSONField(default=list)
    libraries = models.JSONField(default=list)
    """The keys of the libraries whose settings changed. Empty if any of the catalogue's own did."""

    class Meta:
        ordering = ["-id"]
        default_permissions = ("view", "change")
        verbose_name = _("change of settings")
        verbose_name_plural = _("history of changes")

    def __str__(self) -> str:
        return self.summary
