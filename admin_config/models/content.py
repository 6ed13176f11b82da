"""What a library says to its patrons: links, notices, promotions and its own covers."""

from datetime import date
from itertools import count
from typing import Any, ClassVar
from zlib import crc32

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.text import Truncator, slugify
from django.utils.translation import gettext_lazy as _

from admin_config import extensions
from admin_config.models.scopes import Library
from admin_config.models.version import Setting
from admin_config.validators import values as validation
from admin_config.validators.logos import validate_logo

_LONGEST_MADE_NAME = 50


class Content(Setting):
    """A setting that no search depends on. Saving one leaves the snapshot, and all that is built on it."""

    VERSION_COLUMN = "content_token"
    KNOWN_BY: ClassVar[tuple[str, ...]] = ()
    """The fields that tell which row an entry of the settings file is, when it gives no name."""

    name = models.CharField(
        _("short name"),
        max_length=100,
        unique=True,
        blank=True,
        validators=[validation.validate_name_in_address],
        help_text=_("For its web address, such as staff-picks. Left empty, one is made from the title."),
    )

    class Meta(Setting.Meta):
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.name = self.name or self._free_name()
        super().save(*args, **kwargs)

    def _free_name(self) -> str:
        stem = slugify(str(self))[:_LONGEST_MADE_NAME].strip("-") or str(self._meta.model_name)
        others = type(self).objects.exclude(pk=self.pk).filter(name__startswith=stem)
        taken = set(others.values_list("name", flat=True))
        names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
        return next(name for name in names if name not in taken)


class LibraryContent(Content):
    """Content of the whole catalogue or of one library, which can be scheduled."""

    OWNER: ClassVar[Any] = models.F("library")

    library = models.ForeignKey(
        Library, models.CASCADE, verbose_name=_("library"), null=True, blank=True, related_name="+"
    )
    starts = models.DateField(_("first day"), null=True, blank=True, help_text=_("Empty for at once."))
    ends = models.DateField(_("last day"), null=True, blank=True, help_text=_("Empty for no end."))

    class Meta(Content.Meta):
        abstract = True

    def clean(self) -> None:
        if self.starts and self.ends and self.ends < self.starts:
            raise ValidationError({"ends": _("The last day cannot come before the first.")})

    def is_due(self, today: date) -> bool:
        return (self.starts or today) <= today <= (self.ends or today)


class OrderedContent(LibraryContent):
    position = models.IntegerField(
        _("position"), blank=True, help_text=_("Lower numbers come first. Left empty, it goes last.")
    )

    class Meta(LibraryContent.Meta):
        abstract = True
        ordering = ["position", "name"]

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.position is None:
            self.position = type(self).objects.aggregate(last=models.Max("position", default=0))["last"] + 10
        super().save(*args, **kwargs)


class Link(OrderedContent):
    KNOWN_BY = ("library", "place", "label")

    class Place(models.TextChoices):
        HEADER = "header", _("At the top of every page")
        FOOTER = "footer", _("At the foot of every page")
        NO_RESULTS = "no_results", _("When a search finds nothing")

    label = models.CharField(_("label"), max_length=100)
    label_es = models.CharField(_("label in Spanish"), max_length=100, blank=True)
    url = models.CharField(
        _("address"),
        max_length=1000,
        validators=[validation.validate_link],
        help_text=_("When a search finds nothing, {q} in it stands for the patron’s words."),
    )
    place = models.CharField(_("place"), max_length=20, choices=Place, default=Place.HEADER.value)

    class Meta(OrderedContent.Meta):
        verbose_name = _("link")
        verbose_name_plural = _("links")

    def __str__(self) -> str:
        return self.label


class Notice(LibraryContent):
    KNOWN_BY = ("library", "text")

    text = models.CharField(_("text"), max_length=1000)
    text_es = models.CharField(_("text in Spanish"), max_length=1000, blank=True)
    url = models.CharField(
        _("address to read more"), max_length=1000, blank=True, validators=[validation.validate_link]
    )

    class Meta(LibraryContent.Meta):
        ordering = ["pk"]
        verbose_name = _("notice")
        verbose_name_plural = _("notices")

    def __str__(self) -> str:
        return Truncator(self.text).chars(80)


class Promotion(LibraryContent):
    KNOWN_BY = ("library", "title")

    title = models.CharField(_("title"), max_length=200)
    title_es = models.CharField(_("title in Spanish"), max_length=200, blank=True)
    text = models.CharField(_("text"), max_length=1000, blank=True)
    text_es = models.CharField(_("text in Spanish"), max_length=1000, blank=True)
    url = models.CharField(_("address"), max_length=1000, blank=True, validators=[validation.validate_link])
    words = models.JSONField(
        _("words"),
        default=list,
        validators=[validation.validate_phrases],
        help_text=_("One word or phrase on each line. It shows when a search has any of them, in any form."),
    )
    for_children = models.BooleanField(_("Show it in portals for children too"), default=False)

    class Meta(LibraryContent.Meta):
        ordering = ["pk"]
        verbose_name = _("promotion")
        verbose_name_plural = _("promotions")

    def __str__(self) -> str:
        return self.title


class UploadedCover(LibraryContent):
    KNOWN_BY = ("library", "record")

    record = models.CharField(
        _("title"),
        max_length=300,
        help_text=_("Paste the address of the title’s page, or give its ISBN or record number."),
    )
    picture = models.TextField(_("picture"), validators=[validate_logo])
    version = models.PositiveBigIntegerField(default=0, editable=False)
    """A checksum of the picture, for its address."""

    class Meta(LibraryContent.Meta):
        ordering = ["pk"]
        verbose_name = _("uploaded cover")
        verbose_name_plural = _("uploaded covers")

    def __str__(self) -> str:
        return extensions.titles_of([self.record])[0]

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.version = crc32(self.picture.encode())
        super().save(*args, **kwargs)
