"""Translation maps, and the codes that loads have met."""

from collections.abc import Collection, Mapping
from itertools import islice
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.models.formats import KINDS_THAT_GIVE_A_FORMAT, Format, unknown_format
from admin_config.models.sources import Source
from admin_config.models.version import Setting
from admin_config.snapshot.codes import MapKind, Status
from admin_config.validators.values import unknown

KIND_NAMES = {
    MapKind.STATUS: _("Item statuses"),
    MapKind.STATUS_LABEL: _("Status wording"),
    MapKind.FORMAT: _("Format labels"),
    MapKind.SUBJECT: _("Subjects"),
    MapKind.COLLECTION: _("Collections"),
    MapKind.ITEM_TYPE: _("Item types"),
    MapKind.SHELVING_LOCATION: _("Shelving locations"),
    MapKind.CODE_FORMAT: _("Code to format"),
    MapKind.ECONTENT_FORMAT: _("eContent type to format"),
    MapKind.ROLE: _("Roles and events"),
    MapKind.AUDIENCE: _("Code to audience"),
    MapKind.FICTION: _("Code to fiction or non-fiction"),
}
STATUS_NAMES = {
    Status.AVAILABLE: _("Available"),
    Status.LIBRARY_USE: _("Library use only"),
    Status.UNAVAILABLE: _("Unavailable"),
    Status.ON_ORDER: _("On order"),
    Status.HIDDEN: _("Hidden from patrons"),
}
SHELVING_VALUES = {
    MapKind.AUDIENCE: {"children": _("Children"), "teens": _("Teens"), "adults": _("Adults")},
    MapKind.FICTION: {"fiction": _("Fiction"), "nonfiction": _("Non-fiction")},
}
MAX_CODE_LENGTH = 500
MAX_VALUE_LENGTH = 500


def kind_choices() -> dict[str, str]:
    return {kind.value: str(KIND_NAMES.get(kind, kind)) for kind in MapKind}


def entry_problem(kind: str, code: str, value: str, format_codes: Collection[str]) -> str:
    """What is wrong with one row of a map, if anything."""
    longest = 200 if kind == MapKind.FORMAT else MAX_VALUE_LENGTH
    if len(code) > MAX_CODE_LENGTH or len(value) > longest:
        return gettext("This is too long: keep it to %d characters.") % longest
    if any(character in code + value for character in "\0\r\n"):
        return gettext("A code or value cannot hold a line break or a null character.")
    if kind == MapKind.STATUS and value not in STATUS_NAMES:
        return unknown(gettext("“%(value)s” is not a status."), value, Status)
    if kind in SHELVING_VALUES and value not in (known := SHELVING_VALUES[MapKind(kind)]):
        return gettext("“%(value)s” must be one of: %(values)s.") % {
            "value": value,
            "values": ", ".join(known),
        }
    if kind in KINDS_THAT_GIVE_A_FORMAT and value not in format_codes:
        return unknown_format(value, format_codes)
    if kind == MapKind.FORMAT and code not in format_codes:
        return unknown_format(code, format_codes)
    if kind == MapKind.FORMAT and not value.strip():
        return gettext("A format needs a label. To leave one out of the facet, hide it.")
    return ""


class TranslationMap(Setting):
    kind = models.CharField(_("kind"), max_length=32, choices=kind_choices)
    source = models.ForeignKey(
        Source,
        models.CASCADE,
        verbose_name=_("source"),
        null=True,
        blank=True,
        related_name="maps",
        help_text=_("A source’s own map is tried before the one for the whole catalogue."),
    )

    class Meta:
        verbose_name = _("translation map")
        verbose_name_plural = _("translation maps")
        constraints = [
            models.UniqueConstraint(fields=["kind", "source"], name="one_map_of_a_kind_for_a_source"),
            models.UniqueConstraint(
                fields=["kind"], condition=models.Q(source=None), name="one_map_of_a_kind_for_the_catalogue"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} ({self.source.name})" if self.source else self.get_kind_display()

    @property
    def holds_format_labels(self) -> bool:
        """Whether this is the catalogue's format map, which reads and writes `Format.label`."""
        return self.kind == MapKind.FORMAT and self.source_id is None

    def read(self) -> dict[str, str]:
        if self.holds_format_labels:
            rows = [
                (each.code, each.label) for each in Format.objects.all() if each.label != each.default_label
            ]
            return dict(sorted(rows))
        return dict(sorted(self.entries.values_list("code", "value")))

    @transaction.atomic
    def write(self, changes: Mapping[str, str | None]) -> None:
        """Sets these codes, removes those whose value is None, and leaves the rest."""
        format_codes = Format.codes()
        for code, value in changes.items():
            if value is not None and (problem := entry_problem(self.kind, code, value, format_codes)):
                raise ValidationError(f"“{code}”: {problem}")
        present = self.read()
        changes = {code: value for code, value in changes.items() if present.get(code) != value}
        if self.holds_format_labels:
            for each in Format.objects.filter(code__in=changes):
                each.label = changes[each.code] or each.default_label
                each.save()
            return
        stale = iter(changes.keys() & present.keys())
        while batch := list(islice(stale, 500)):
            self.entries.filter(code__in=batch).delete()
        if new := [MapEntry(map=self, code=code, value=v) for code, v in changes.items() if v is not None]:
            MapEntry.objects.bulk_create(new)


class MapEntry(Setting):
    map = models.ForeignKey(TranslationMap, models.CASCADE, related_name="entries")
    code = models.CharField(_("code"), max_length=MAX_CODE_LENGTH, blank=True)
    value = models.CharField(_("value"), max_length=MAX_VALUE_LENGTH, blank=True)

    class Meta:
        verbose_name = _("map entry")
        verbose_name_plural = _("map entries")
        constraints = [models.UniqueConstraint(fields=["map", "code"], name="one_entry_for_a_code")]

    def __str__(self) -> str:
        return f"{self.code} → {self.value}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.map.holds_format_labels:
            self.map.write({self.code: self.value})
        elif problem := entry_problem(self.map.kind, self.code, self.value, Format.codes()):
            raise ValidationError(problem)
        else:
            super().save(*args, **kwargs)


class SeenCode(Setting):
    """A code that the loader has met. The source is a name, since records can outlast its settings."""

    kind = models.CharField(max_length=32)
    source = models.CharField(max_length=100)
    code = models.TextField(blank=True)

    class Meta:
        default_permissions = ()
        verbose_name = _("code met in a load")
        verbose_name_plural = _("unmapped codes")
        constraints = [models.UniqueConstraint(fields=["kind", "source", "code"], name="one_seen_code")]

    def __str__(self) -> str:
        return f"{self.kind} {self.source}:{self.code}"


class HeadingSpelling(Setting):
    """The commonest spelling of a heading that records spell in several ways. Loads keep it up to date."""

    key = models.TextField()
    text = models.TextField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.text
