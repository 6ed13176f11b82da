"""Where a location is, and when it is open."""

from datetime import date
from functools import cached_property
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from admin_config.models.content import Content
from admin_config.models.scopes import Location
from admin_config.validators.hours import (
    Closure,
    Span,
    read_closure,
    read_spans,
    validate_closed_days,
    validate_hours,
)

DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def _day(label: StrOrPromise) -> "models.CharField[str, str]":
    return models.CharField(label, max_length=100, blank=True, validators=[validate_hours])


class OpeningHours(Content):
    KNOWN_BY = ("location",)
    OWNER = models.F("location__library")

    location = models.OneToOneField(
        Location,
        models.CASCADE,
        verbose_name=_("location"),
        related_name="hours",
        error_messages={"unique": _("This location has its hours already. Change those.")},
    )
    address = models.CharField(_("address"), max_length=300, blank=True)
    telephone = models.CharField(_("telephone"), max_length=50, blank=True)
    monday = _day(_("Monday"))
    tuesday = _day(_("Tuesday"))
    wednesday = _day(_("Wednesday"))
    thursday = _day(_("Thursday"))
    friday = _day(_("Friday"))
    saturday = _day(_("Saturday"))
    sunday = _day(_("Sunday"))
    closed_days = models.JSONField(
        _("closed days"),
        default=list,
        blank=True,
        validators=[validate_closed_days],
        help_text=_(
            "One on each line, such as “2031-01-02 Snow” or “2031-03-03 to 2031-03-07 Repairs”. With no year "
            "it holds every year, and Spanish follows a bar: “12-25 Christmas | Navidad”."
        ),
    )

    class Meta(Content.Meta):
        ordering = ["location__name", "pk"]
        verbose_name = _("location’s hours")
        verbose_name_plural = _("hours and addresses")

    def __str__(self) -> str:
        return self.location.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        # Written out in full, so that the librarian sees how "1-5" was read.
        for day in DAYS:
            setattr(self, day, ", ".join(map(str, read_spans(getattr(self, day)))))
        super().save(*args, **kwargs)

    @cached_property
    def week(self) -> list[list[Span]]:
        """From Monday."""
        return [read_spans(getattr(self, day)) for day in DAYS]

    @cached_property
    def closures(self) -> list[Closure]:
        return list(map(read_closure, self.closed_days))

    def closure_on(self, day: date) -> Closure | None:
        return next((each for each in self.closures if each.covers(day)), None)

    def spans_on(self, day: date) -> list[Span]:
        return [] if self.closure_on(day) else self.week[day.weekday()]
