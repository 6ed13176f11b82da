"""Libraries and locations."""

from functools import partial
from typing import Any, TypeVar

from django import forms
from django.contrib import admin
from django.db import models
from django.http import HttpRequest
from django.urls import URLPattern, reverse
from django.utils.html import format_html, format_html_join
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SettingAdmin
from admin_config.admin.fields import (
    CodesField,
    PhrasesField,
    SmallFileField,
    picture_input,
    three_way_switch,
)
from admin_config.admin.new_places import create_places
from admin_config.models import Library, Location, Portal, Scope, Source
from admin_config.permissions import is_limited
from admin_config.validators.logos import logo_address

P = TypeVar("P", bound=Scope)
S = TypeVar("S", bound=Library | Portal)
_SHARING: Any = (_("Shared copies"), {"fields": ["includes", "count_included_in_date_added"]})
_DATE_ADDED: Any = (_("Added in the Last"), {"fields": ["include_on_order_in_date_added"]})


class ScopeForm(forms.ModelForm[P]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        includes: Any = self.fields.get("includes")
        if includes:
            includes.queryset = Scope.objects.exclude(pk=self.instance.pk)
            includes.label_from_instance = lambda scope: f"{scope.name} ({scope.code})"


class ScopeAdmin(SettingAdmin[P]):
    search_fields = ["name", "code"]


class LogoForm(forms.ModelForm[S]):
    """For a model with a `colour` and a `logo`."""

    new_logo = SmallFileField(
        label=_("Upload a logo"),
        required=False,
        widget=picture_input(),
        help_text=_("A PNG, JPEG, GIF or WebP image of up to 200 KB. It heads every page."),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    class Meta:
        widgets = {"colour": forms.TextInput(attrs={"data-colour": "", "size": 9})}
        field_classes = {"embedding_sites": PhrasesField}

    def clean_new_logo(self) -> str:
        upload = self.cleaned_data["new_logo"]
        return logo_address(upload.read()) if upload else ""

    def save(self, commit: bool = True) -> S:
        if self.cleaned_data["new_logo"] or self.cleaned_data["remove_logo"]:
            self.instance.logo = self.cleaned_data["new_logo"]
        return super().save(commit)


class LibraryForm(LogoForm[Library], ScopeForm[Library]):
    pass


def logo_fields(row: Library | Portal | None) -> list[str]:
    return ["present_logo", "remove_logo", "new_logo"] if row and row.logo else ["new_logo"]


@admin.register(Library)
class LibraryAdmin(ScopeAdmin[Library]):
    summary = _("The library systems that share this catalogue. Each can have its own look and address.")
    menu_position = 20
    form = LibraryForm
    list_display = ["name", "code", "location_links", "swatch", "host_name", "counts_orders"]

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[Library]:
        return super().get_queryset(request).prefetch_related("locations")

    def get_fieldsets(self, request: HttpRequest, obj: Library | None = None) -> Any:
        return [
            (None, {"fields": ["name", "code", *(["location_links"] if obj else [])]}),
            _DATE_ADDED,
            (
                _("Look and address"),
                {
                    "fields": [
                        "colour",
                        *logo_fields(obj),
                        "host_name",
                        "catalogue_shelves",
                        "embedding_sites",
                    ]
                },
            ),
            _SHARING,
        ]

    def get_readonly_fields(self, request: HttpRequest, obj: Library | None = None) -> list[str]:
        return ["present_logo", "location_links", *["host_name"] * is_limited(request.user)]

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        *found, protected = super().get_deleted_objects(objs, request)
        others = Library.objects.exclude(pk__in=[each.pk for each in objs])
        orphans = Source.objects.filter(libraries__in=objs).exclude(libraries__in=others).distinct()
        return *found, protected or [capfirst(each.mention) for each in orphans]

    @admin.display(description=_("locations"))
    def location_links(self, library: Library) -> str:
        links = [
            (reverse("admin:admin_config_location_change", args=[x.pk]), x) for x in library.locations.all()
        ]
        return format_html(
            '<span class="links">{} <a class="addlink" href="{}?library={}">{}</a></span>',
            format_html_join(" ", '<a href="{}">{}</a>', links),
            reverse("admin:admin_config_location_add"),
            library.pk,
            gettext("Add a location"),
        )

    @admin.display(description=_("colour"))
    def swatch(self, library: Library) -> str:
        shape = '<svg class="swatch" viewBox="-1 -1 2 2" aria-hidden="true"><circle r="1" fill="{0}"/></svg>'
        return format_html(shape + " {0}", library.colour) if library.colour else ""

    @admin.display(description=_("logo"))
    def present_logo(self, library: Library) -> str:
        return format_html('<img class="logo" src="{}" alt="{}">', library.logo, library.name)

    @admin.display(description=_("On Order in date added"), boolean=True)
    def counts_orders(self, library: Library) -> bool:
        return library.include_on_order_in_date_added


class LocationForm(ScopeForm[Location]):
    class Meta:
        field_classes = {"item_locations": CodesField}
        widgets = {"include_on_order_in_date_added": three_way_switch(_("As its library"), _("On"), _("Off"))}


@admin.register(Location)
class LocationAdmin(ScopeAdmin[Location]):
    summary = _("Branches and reading rooms, and the codes that mark their copies.")
    menu_position = 30
    form = LocationForm
    list_display = ["name", "code", "library", "codes", "counts_orders"]
    list_filter = ["library"]
    list_select_related = ["library"]
    fieldsets = [
        (None, {"fields": ["name", "code", "library", "item_locations", "pickup_code"]}),
        _DATE_ADDED,
        _SHARING,
    ]

    change_list_template = "admin/admin_config/location_list.html"

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("create/", self.confirmed(partial(create_places, self)), "create"),
            *super().get_urls(),
        ]

    @admin.display(description=_("codes on items"))
    def codes(self, location: Location) -> str:
        return format_html_join(" ", "<code>{}</code>", zip(location.item_locations or [location.code]))

    @admin.display(description=_("On Order in date added"))
    def counts_orders(self, location: Location) -> str:
        own = location.include_on_order_in_date_added
        if own is not None:
            return gettext("On") if own else gettext("Off")
        is_on = location.library.include_on_order_in_date_added
        return gettext("On, as its library") if is_on else gettext("Off, as its library")
