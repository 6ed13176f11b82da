"""Libraries and locations."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from admin_config.models.catalogue import EMBEDDING_HELP, EMBEDDING_LABEL, ON_ORDER_HELP, ON_ORDER_LABEL
from admin_config.models.version import Setting
from admin_config.validators import values as validation
from admin_config.validators.logos import validate_logo


class Scope(Setting):
    """A library or a location. Their one table keeps a code from naming both."""

    code = models.CharField(
        _("code"),
        max_length=100,
        unique=True,
        validators=[validation.validate_code],
        error_messages={"unique": _("Another library or location already has this code.")},
        help_text=_("A short name for web addresses, such as north. Changing it breaks patrons’ bookmarks."),
    )
    name = models.CharField(_("name"), max_length=200, help_text=_("As patrons know it."))
    includes = models.ManyToManyField(
        "self",
        verbose_name=_("also show copies from"),
        symmetrical=False,
        blank=True,
        related_name="included_by",
        help_text=_("Patrons who search here also find the copies of these libraries and locations."),
    )
    count_included_in_date_added = models.BooleanField(
        _("Count included copies in date added facet values"),
        default=True,
        help_text=_("Switch this off if only your own copies should decide when a title was added."),
    )

    class Meta:
        ordering = ["name", "code"]
        default_permissions = ()
        verbose_name = _("library or location")
        verbose_name_plural = _("libraries and locations")

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if self._meta.apps.get_model("admin_config", "Portal").objects.filter(code=self.code).exists():
            raise ValidationError({"code": _("A portal already has this code.")})

    def needed_by(self) -> list[str]:
        return [each.mention for each in self.portals.all()]


class Library(Scope):
    OWNER = models.F("pk")

    scope = models.OneToOneField(
        Scope, models.CASCADE, parent_link=True, primary_key=True, related_name="as_library"
    )
    include_on_order_in_date_added = models.BooleanField(
        ON_ORDER_LABEL, default=True, help_text=ON_ORDER_HELP
    )
    colour = models.CharField(
        _("colour"),
        max_length=7,
        blank=True,
        validators=[validation.validate_colour],
        help_text=_("The colour of this library’s pages, such as #1f5c63. Empty keeps the catalogue’s."),
    )
    logo = models.TextField(_("logo"), blank=True, validators=[validate_logo])
    host_name = models.CharField(
        _("host name"),
        max_length=253,
        blank=True,
        validators=[validation.validate_host_name],
        help_text=_("Patrons who come by this name, such as north.example.org, start in this library."),
    )
    catalogue_shelves = models.BooleanField(
        _("Show the whole catalogue’s shelves on its home page"),
        default=True,
        help_text=_("Without this, it shows only its own."),
    )
    embedding_sites = models.JSONField(
        EMBEDDING_LABEL,
        default=list,
        blank=True,
        validators=[validation.validate_sites],
        help_text=EMBEDDING_HELP,
    )

    class Meta:
        verbose_name = _("library")
        verbose_name_plural = _("libraries")

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.host_name = self.host_name.lower()
        super().save(*args, **kwargs)

    def needed_by(self) -> list[str]:
        # A source that lost its last library would show its records in every other.
        sources = [source for source in self.sources.all() if source.libraries.count() == 1]
        return [each.mention for each in (*self.locations.all(), *sources)] + super().needed_by()

    def clean(self) -> None:
        super().clean()
        rivals = Library.objects.filter(host_name__iexact=self.host_name).exclude(pk=self.pk)
        if self.host_name and (rival := rivals.first()):
            raise ValidationError({"host_name": _("%s already has this host name.") % rival})


class Location(Scope):
    OWNER = models.F("library")

    scope = models.OneToOneField(
        Scope, models.CASCADE, parent_link=True, primary_key=True, related_name="as_location"
    )
    library = models.ForeignKey(Library, models.CASCADE, verbose_name=_("library"), related_name="locations")
    item_locations = models.JSONField(
        _("location codes on items"),
        default=list,
        blank=True,
        validators=[validation.validate_item_locations],
        help_text=_(
            "The codes that your system gives the copies here, one on each line. nm* is every code that "
            "starts with nm, and ils:ref is the code ref in the source ils only. "
            "Left empty, this location’s own code is used."
        ),
    )
    pickup_code = models.CharField(
        _("code for picking up holds"),
        max_length=100,
        blank=True,
        help_text=_("What your system calls this branch in a hold, if that is not this location’s own code."),
    )
    include_on_order_in_date_added = models.BooleanField(
        ON_ORDER_LABEL, null=True, blank=True, help_text=ON_ORDER_HELP
    )

    class Meta:
        verbose_name = _("location")
        verbose_name_plural = _("locations")
