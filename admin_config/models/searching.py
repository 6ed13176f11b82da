"""Synonyms, facets and course reserves."""

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from admin_config.models.scopes import Library
from admin_config.models.version import Setting
from admin_config.snapshot import search_settings
from admin_config.validators import searching as search_validation
from admin_config.validators.values import unknown

ORDER_NAMES = {
    "count": _("Most titles first"),
    "label": _("A to Z"),
    "own_count": _("The patron’s own library first, then most titles"),
    "own_label": _("The patron’s own library first, then A to Z"),
    "own": _("The patron’s own library first, then the usual order of libraries"),
}


class SynonymGroup(Setting):
    words = models.JSONField(
        _("words or phrases"),
        default=list,
        validators=[search_validation.validate_synonyms],
        help_text=_("One on each line. A search for any of them also finds the others."),
    )

    class Meta:
        ordering = ["pk"]
        verbose_name = _("group of synonyms")
        verbose_name_plural = _("synonyms")

    def __str__(self) -> str:
        return ", ".join(self.words)


class LocalFacet(Setting):
    name = models.CharField(
        _("name"),
        max_length=40,
        unique=True,
        validators=[search_validation.validate_local_facet_name],
        help_text=_("A short name for web addresses, such as donor. It cannot change."),
    )
    label = models.CharField(_("label"), max_length=200, help_text=_("The heading that patrons see."))
    fields = models.JSONField(
        _("MARC fields"),
        default=list,
        validators=[search_validation.validate_facet_fields],
        help_text=_(
            "Where its values are, with spaces between: a tag with subfields (590a, 690ax), a whole field "
            "(590), or positions (008/35-37, LDR/06)."
        ),
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("local facet")
        verbose_name_plural = _("local facets")

    def __str__(self) -> str:
        return self.label

    def needed_by(self) -> list[str]:
        return [each.mention for each in FacetSetting.objects.filter(facet=self.name)]

    def as_value(self) -> search_settings.LocalFacet:
        return search_settings.LocalFacet(name=self.name, label=self.label, fields=tuple(self.fields))


def facet_labels() -> dict[str, str]:
    """The label of every facet, shipped or local, by its name."""
    shipped = {name: str(label) for name, label in search_settings.facet_names.items()}
    return shipped | dict(LocalFacet.objects.values_list("name", "label"))


class FacetSetting(Setting):
    OWNER = models.F("library")
    CHOICES = ("label", "position", "visible", "order", "limit", "narrows")

    facet = models.CharField(_("facet"), max_length=100)
    library = models.ForeignKey(
        Library,
        models.CASCADE,
        verbose_name=_("library"),
        null=True,
        blank=True,
        related_name="facet_settings",
        help_text=_("What a library leaves unset follows the setting for the whole catalogue."),
    )
    label = models.CharField(
        _("label"), max_length=200, blank=True, help_text=_("The heading that patrons see.")
    )
    position = models.SmallIntegerField(
        _("position"),
        null=True,
        blank=True,
        help_text=_("Lower numbers come first. Facets start at 10, 20, 30 and so on, so 15 is second."),
    )
    visible = models.BooleanField(_("shown beside results"), null=True, blank=True)
    order = models.CharField(
        _("order of values"),
        max_length=20,
        blank=True,
        choices=ORDER_NAMES,
        help_text=_("Only the Library facet can put the patron’s own first."),
    )
    limit = models.PositiveSmallIntegerField(
        _("number of values"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(500)],
        help_text=_("How many are listed before patrons must ask for more."),
    )
    narrows = models.BooleanField(_("when several values are ticked"), null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("facet setting")
        verbose_name_plural = _("facet settings")
        constraints = [
            models.UniqueConstraint(fields=["facet", "library"], name="one_facet_setting_for_a_library"),
            models.UniqueConstraint(
                fields=["facet"], condition=models.Q(library=None), name="one_facet_setting_for_the_catalogue"
            ),
        ]

    def __str__(self) -> str:
        label = facet_labels().get(self.facet, self.facet)
        return f"{label} ({self.library})" if self.library else label

    def clean(self) -> None:
        if self.facet and search_settings.facet_names and self.facet not in (known := facet_labels()):
            raise ValidationError(
                {"facet": unknown(str(_("No facet is named “%(value)s”.")), self.facet, known)}
            )
        if self.order and self.order not in search_settings.FACET_ORDERS and self.facet != "library":
            raise ValidationError({"order": _("Only the Library facet can put the patron’s own first.")})

    def choices_made(self) -> dict[str, str | int | bool]:
        return {key: value for key in self.CHOICES if (value := getattr(self, key)) not in (None, "")}

    def as_value(self) -> search_settings.FacetSettings:
        return search_settings.FacetSettings(
            facet=self.facet,
            library=self.library.code if self.library else "",
            **{key: getattr(self, key) for key in self.CHOICES},
        )


class Reserve(Setting):
    COLUMNS = search_settings.Reserve.__struct_fields__

    record = models.CharField(
        _("record"),
        max_length=300,
        help_text=_("The title’s ISBN or record number. To name the source too, write ils:b1001."),
    )
    course_id = models.CharField(_("course number"), max_length=200, blank=True)
    course_name = models.CharField(_("course name"), max_length=300, blank=True)
    department = models.CharField(_("department"), max_length=200, blank=True)
    instructor = models.CharField(_("instructor"), max_length=200, blank=True)

    class Meta:
        ordering = ["course_id", "record", "pk"]
        verbose_name = _("course reserve")
        verbose_name_plural = _("course reserves")

    def __str__(self) -> str:
        return f"{self.record} ({self.course_id or self.course_name or self.instructor or self.department})"

    def clean(self) -> None:
        if not any(self.cells()[1:]):
            raise ValidationError(_("Give a course, a department or an instructor."))

    def cells(self) -> tuple[str, ...]:
        return tuple(getattr(self, column) for column in self.COLUMNS)
