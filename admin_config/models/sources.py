"""Sources of records."""

from typing import Any

import msgspec
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from admin_config.models.connections import Connection
from admin_config.models.formats import Format, unknown_format
from admin_config.models.scopes import Library
from admin_config.models.version import Setting
from admin_config.profiles import SourceProfile, profile_problems
from admin_config.snapshot.codes import FirstLoadDates
from admin_config.snapshot.service_settings import HarvestSettings
from admin_config.validators import values as validation


def problems_with(profile: SourceProfile) -> dict[str, str]:
    """What is wrong with a profile, including what only the database can tell."""
    problems = profile_problems(profile)
    if profile.format.fixed and profile.format.fixed not in (codes := Format.codes()):
        problems["format.fixed"] = unknown_format(profile.format.fixed, codes)
    return problems


class Source(Setting):
    name = models.CharField(
        _("name"),
        max_length=100,
        unique=True,
        validators=[validation.validate_source_name],
        help_text=_("A short name, such as ils. It is part of every record’s address, so it cannot change."),
    )
    label = models.CharField(
        _("label"), max_length=200, blank=True, help_text=_("What patrons see. Left empty, the name is used.")
    )
    preset = models.CharField(_("started from the preset"), max_length=100, blank=True)
    profile = models.JSONField(_("profile"), default=dict, blank=True)
    libraries = models.ManyToManyField(
        Library,
        verbose_name=_("libraries"),
        blank=True,
        related_name="sources",
        help_text=_(
            "Records with no location, such as e-books, show only in these libraries. "
            "Choose none to show them everywhere."
        ),
    )
    hold_url = models.CharField(
        _("address for placing a hold"),
        max_length=1000,
        blank=True,
        validators=[validation.validate_hold_url],
        help_text=_(
            "Without a connection: the page of your own system where a patron places a hold, such as "
            "https://ils.example.org/hold?record={number}. You can also use {isbn}, {title}, and for Sierra "
            "{sierra_number} (b1234567) or {bare_number} (1234567)."
        ),
    )
    first_load_dates = models.CharField(
        _("titles of the first load count as added"),
        max_length=20,
        default=FirstLoadDates.FIRST_SEEN.value,
        choices={
            FirstLoadDates.FIRST_SEEN.value: _("On the day of that load"),
            FirstLoadDates.RECORD_CREATED.value: _("On the day that their record was made"),
            FirstLoadDates.ALREADY_HELD.value: _("Long ago: they were already in the collection"),
        },
        help_text=_(
            "For copies that have no date of their own. With the first choice, they are all new on the day "
            "that you go live. You can change this at any time."
        ),
    )
    load_every_hours = models.PositiveSmallIntegerField(
        _("hours between loads"),
        default=0,
        validators=[MaxValueValidator(366 * 24)],
        help_text=_(
            "24 for a nightly export. An alert is sent when a load is overdue. With 0, none ever is."
        ),
    )
    harvest_url = models.CharField(
        _("OAI-PMH address"),
        max_length=1000,
        blank=True,
        validators=[validation.validate_harvest_url],
        help_text=_("The repository’s base address, such as https://repository.example.org/oai"),
    )
    harvest_metadata_prefix = models.CharField(
        _("metadata prefix"),
        max_length=100,
        default="oai_dc",
        validators=[validation.validate_code],
        help_text=_("The repository’s name for the kind of record to send. Every one has oai_dc."),
    )
    harvest_sets = models.JSONField(
        _("sets"),
        default=list,
        blank=True,
        validators=[validation.validate_harvest_sets],
        help_text=_("The parts of the repository to take, one on each line. Leave it empty to take all."),
    )
    harvest_every_hours = models.PositiveSmallIntegerField(
        _("hours between harvests"),
        default=0,
        validators=[MaxValueValidator(366 * 24)],
        help_text=_("24 is once a day. With 0, it is harvested only when you ask."),
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("source")
        verbose_name_plural = _("sources")

    def __str__(self) -> str:
        return self.label or self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        # One bad profile would stop every load of the source, so this does not wait for a form to ask.
        self.clean()
        super().save(*args, **kwargs)

    def clean(self) -> None:
        try:
            problems = problems_with(self.read_profile())
        except msgspec.ValidationError as error:
            raise ValidationError(str(error)) from None
        if problems:
            raise ValidationError([f"{option}: {problem}" for option, problem in problems.items()])
        if Source.objects.filter(pk=self.pk).exclude(name=self.name).exists():
            raise ValidationError(_("A source’s name cannot change, since its records are known by it."))

    def needed_by(self) -> list[str]:
        return [each.mention for each in Connection.objects.filter(source=self.name)]

    def read_harvest(self) -> HarvestSettings | None:
        if not self.harvest_url:
            return None
        return HarvestSettings(
            url=self.harvest_url,
            metadata_prefix=self.harvest_metadata_prefix,
            sets=tuple(self.harvest_sets),
            every_hours=self.harvest_every_hours,
        )

    def read_profile(self) -> SourceProfile:
        return msgspec.convert(self.profile, SourceProfile)

    def set_profile(self, profile: SourceProfile) -> None:
        self.profile = msgspec.json.decode(msgspec.json.encode(profile))
