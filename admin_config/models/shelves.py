"""Shelves: the rows of titles that make up the home page."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from admin_config.models.content import OrderedContent
from admin_config.models.portals import SEARCH_HELP, Portal, check_search

MOST_TITLES = 300
PICTURES = {
    "book": _("A book"),
    "paw": _("A paw"),
    "monster": _("A monster"),
    "wand": _("A magic wand"),
    "rocket": _("A rocket"),
    "moon": _("The moon"),
    "smile": _("A smile"),
    "leaf": _("A leaf"),
    "globe": _("A globe"),
    "film": _("A film"),
    "music": _("Music"),
    "headphones": _("Headphones"),
    "game": _("A game"),
}


class Shelf(OrderedContent):
    KNOWN_BY = ("library", "portal", "title")
    OWNER = Coalesce(
        "portal__scope__as_location__library",
        "portal__scope__as_library",
        "library",
        output_field=models.IntegerField(),
    )
    NOTES = ("notes", "notes_es")

    title = models.CharField(_("title"), max_length=200)
    title_es = models.CharField(_("title in Spanish"), max_length=200, blank=True)
    portal = models.ForeignKey(
        Portal,
        models.CASCADE,
        verbose_name=_("portal"),
        null=True,
        blank=True,
        related_name="shelves",
    )
    on_home_page = models.BooleanField(
        _("Show it on the home page"), default=True, help_text=_("Without this, it keeps its page and feed.")
    )
    picture = models.CharField(
        _("picture"),
        max_length=20,
        blank=True,
        choices=PICTURES,
        help_text=_("With one, the home page shows a large button in place of the row of covers."),
    )
    search = models.CharField(_("search"), max_length=4000, blank=True, help_text=SEARCH_HELP)
    records = models.JSONField(_("titles"), default=list, blank=True)
    notes = models.JSONField(_("notes"), default=dict, blank=True)
    notes_es = models.JSONField(_("notes in Spanish"), default=dict, blank=True)
    """Both are by record."""

    class Meta(OrderedContent.Meta):
        verbose_name = _("shelf")
        verbose_name_plural = _("shelves")

    def __str__(self) -> str:
        return self.title

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.records = list(dict.fromkeys(self.records))
        for key in self.NOTES:
            notes = getattr(self, key)
            setattr(self, key, {record: notes[record] for record in self.records if notes.get(record)})
        super().save(*args, **kwargs)

    def clean(self) -> None:
        super().clean()
        if self.search and self.records:
            raise ValidationError(_("A shelf is either a search or a list of titles. Remove one of the two."))
        if len(self.records) > MOST_TITLES:
            raise ValidationError(_("A list can have up to %d titles.") % MOST_TITLES)
        if odd := [record for record in self.records if not all(record.partition(":"))]:
            raise ValidationError(_("“%s” is not a record’s id. Write one like ils:b1001.") % odd[0])
        if self.portal and self.library_id not in (None, self.portal.library_key):
            raise ValidationError({"portal": _("This portal does not lie within that library.")})
        check_search(self.search)
