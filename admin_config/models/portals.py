"""Portals: scopes with a fixed search, and a name and look of their own."""

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from admin_config import extensions
from admin_config.models.scopes import Scope
from admin_config.models.searching import facet_labels
from admin_config.models.version import Setting
from admin_config.snapshot import search_settings
from admin_config.validators import values as validation
from admin_config.validators.logos import validate_logo

SEARCH_HELP = _("Search the catalogue, set the filters and the order, and paste the page’s address here.")


def check_search(search: str) -> None:
    for check in extensions.search_checkers if search else ():
        if problem := check(search):
            raise ValidationError({"search": problem})


class Portal(Setting):
    OWNER = Coalesce("scope__as_location__library", "scope__as_library", output_field=models.IntegerField())

    code = models.CharField(
        _("code"),
        max_length=100,
        unique=True,
        validators=[validation.validate_code],
        help_text=_("A short name for its address: with kids, it is at /?scope=kids."),
    )
    name = models.CharField(_("name"), max_length=200)
    name_es = models.CharField(_("name in Spanish"), max_length=200, blank=True)
    scope = models.ForeignKey(
        Scope, models.CASCADE, verbose_name=_("within"), null=True, blank=True, related_name="portals"
    )
    search = models.CharField(_("search"), max_length=4000, blank=True, help_text=SEARCH_HELP)
    facets = models.JSONField(
        _("facets"), default=list, blank=True, help_text=_("Choose none to show those of its library.")
    )
    for_children = models.BooleanField(_("Made for children: large covers and few words"), default=False)
    colour = models.CharField(
        _("colour"),
        max_length=7,
        blank=True,
        validators=[validation.validate_colour],
        help_text=_("Such as #6b3fa0. Empty keeps its library’s."),
    )
    logo = models.TextField(_("logo"), blank=True, validators=[validate_logo])

    class Meta:
        ordering = ["name", "code"]
        verbose_name = _("portal")
        verbose_name_plural = _("portals")

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if Scope.objects.filter(code=self.code).exists():
            raise ValidationError({"code": _("A library or location already has this code.")})
        check_search(self.search)
        known = facet_labels()
        for name in self.facets if search_settings.facet_names else ():
            if name not in known:
                message = validation.unknown(str(_("No facet is named “%(value)s”.")), name, known)
                raise ValidationError({"facets": message})

    @property
    def library_key(self) -> int | None:
        """The key of the library that it lies within."""
        location = getattr(self.scope, "as_location", None)
        return location.library_id if location else self.scope_id
