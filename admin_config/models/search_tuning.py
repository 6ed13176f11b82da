"""What librarians teach the search: words for requests, and the title that a search should find."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from admin_config.models.searching import facet_labels
from admin_config.models.version import Setting
from admin_config.snapshot import search_settings
from admin_config.validators.values import unknown


class RequestWord(Setting):
    words = models.CharField(
        _("word or phrase"),
        max_length=100,
        unique=True,
        help_text=_("As patrons type it, such as talking books. Capitals and accents make no difference."),
    )
    facet = models.CharField(
        _("facet"),
        max_length=100,
        blank=True,
        help_text=_("Leave this empty for words that only ask, such as “have you got”."),
    )
    value = models.CharField(
        _("value"), max_length=300, blank=True, help_text=_("As it is shown beside the results.")
    )

    class Meta:
        ordering = ["words"]
        verbose_name = _("request word")
        verbose_name_plural = _("request words")

    def __str__(self) -> str:
        return self.words

    def clean(self) -> None:
        if bool(self.facet) != bool(self.value):
            raise ValidationError(_("Give both a facet and a value, or neither."))
        if self.facet and search_settings.facet_names and self.facet not in (known := facet_labels()):
            raise ValidationError(
                {"facet": unknown(str(_("No facet is named “%(value)s”.")), self.facet, known)}
            )


class SearchCheck(Setting):
    search = models.CharField(_("search"), max_length=200, unique=True, help_text=_("As a patron types it."))
    record = models.CharField(
        _("title that it should find"),
        max_length=300,
        help_text=_("Paste the address of the title’s page, or give its ISBN or record number."),
    )
    pinned = models.BooleanField(
        _("Pin the title to this search"),
        default=False,
        help_text=_("It then comes first, even if it lacks the words, wherever there is a copy of it."),
    )

    class Meta:
        ordering = ["search"]
        verbose_name = _("search to check")
        verbose_name_plural = _("searches to check")

    def __str__(self) -> str:
        return self.search
