"""The admin's pages for links, notices, promotions, hours, covers and portals."""

from functools import partial
from typing import Any, TypeVar
from urllib.parse import urlencode

from django import forms
from django.contrib import admin
from django.db import models
from django.http import HttpRequest, QueryDict
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SettingAdmin
from admin_config.admin.confirmation import when_kept
from admin_config.admin.fields import LinesField, PhrasesField, SmallFileField, picture_input
from admin_config.admin.scopes import LogoForm, logo_fields
from admin_config.database.current import current_snapshot
from admin_config.models import Link, Notice, OpeningHours, Portal, Promotion, Setting, UploadedCover
from admin_config.models.hours import DAYS
from admin_config.models.searching import facet_labels
from admin_config.validators.logos import logo_address
from discovery.content.hours import branch_at
from discovery.holdings.scopes import find_scope, whole_catalogue
from discovery.search.facets.fixed_search import query_part, read_fixed, with_portal_search, written
from discovery.search.state import BadSearch
from discovery.staff.content import previews
from discovery.staff.search_tuning import named_record

S = TypeVar("S", bound=Setting)
WHERE_AND_WHEN: Any = (_("Where and when"), {"fields": ["library", "starts", "ends"]})
_LONG = 1000


def in_spanish(*fields: str) -> Any:
    description = _("Left empty, patrons who read Spanish see the words above.")
    return _("In Spanish"), {"fields": [f"{name}_es" for name in fields], "description": description}


def search_problem(text: str) -> str:
    try:
        read_fixed(text, whole_catalogue(current_snapshot()))
    except BadSearch as problem:
        return str(problem)
    return ""


def cleaned_search(text: str) -> str:
    """Keeps the search of a pasted address. Bare words are a search for those words."""
    if text and "=" not in text and "/" not in text:
        text = urlencode({"q": text})
    if problem := search_problem(text):
        raise forms.ValidationError(problem)
    snapshot = current_snapshot()
    scope = find_scope(snapshot, QueryDict(query_part(text)).get("scope", "")) or whole_catalogue(snapshot)
    return text and written(with_portal_search(read_fixed(text, scope), scope))


class ContentAdmin(SettingAdmin[S]):
    menu_heading = _("Your library’s pages")
    formfield_overrides = {
        models.DateField: {"widget": forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")},
    }

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> forms.Field | None:
        if (db_field.max_length or 0) >= _LONG:
            kwargs["widget"] = forms.TextInput(attrs={"class": "long-text"})
        field = super().formfield_for_dbfield(db_field, request, **kwargs)
        if field and db_field.is_relation:
            # Without Django's buttons for adding and changing a library, which nobody wants from here.
            field.widget = field.widget.widget
            field.widget.choices = field.choices  # type: ignore[attr-defined]
        return field

    def save_model(self, request: HttpRequest, obj: S, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        when_kept(request, partial(previews.say_cautions, request, obj))

    @admin.display(description=_("shown in"), ordering="library")
    def where(self, row: Any) -> str:
        return str(getattr(row, "portal", None) or row.library or gettext("Whole catalogue"))

    @admin.display(description=_("showing"), ordering="ends")
    def when(self, row: Any) -> str:
        return previews.showing(row, current_snapshot())


class NoticeAdmin(ContentAdmin[Notice]):
    summary = _("A line on every page, such as “Closed for snow”. It goes by itself after its last day.")
    menu_position = 2
    list_display = ["__str__", "where", "when"]
    fieldsets = [(None, {"fields": ["text", "url"]}), WHERE_AND_WHEN, in_spanish("text")]


class LinkAdmin(ContentAdmin[Link]):
    summary = _("Links to your own site, and to your forms for purchases and interlibrary loans.")
    menu_position = 5
    list_display = ["label", "place", "where", "when", "position"]
    list_editable = ["position"]
    fieldsets = [
        (None, {"fields": ["label", "url", "place", "position"]}),
        WHERE_AND_WHEN,
        in_spanish("label"),
    ]


class PromotionForm(forms.ModelForm[Promotion]):
    class Meta:
        field_classes = {"words": PhrasesField}


class PromotionAdmin(ContentAdmin[Promotion]):
    form = PromotionForm
    summary = _("An event, a database or a service, above the results for the words that you choose.")
    menu_position = 4
    list_display = ["title", "for_words", "where", "when"]
    fieldsets = [
        (None, {"fields": ["title", "text", "url", "words", "for_children"]}),
        WHERE_AND_WHEN,
        in_spanish("title", "text"),
    ]

    @admin.display(description=_("words"))
    def for_words(self, promotion: Promotion) -> str:
        return ", ".join(promotion.words)


class OpeningHoursForm(forms.ModelForm[OpeningHours]):
    class Meta:
        field_classes = {"closed_days": LinesField}


class OpeningHoursAdmin(ContentAdmin[OpeningHours]):
    form = OpeningHoursForm
    summary = _("Each location’s address, telephone, opening hours and closed days.")
    menu_position = 3
    list_display = ["location", "address", "right_now"]
    list_select_related = ["location"]
    search_fields = ["location__name"]
    fieldsets = [
        (None, {"fields": ["location", "address", "telephone"]}),
        (
            _("Opening hours"),
            {
                "fields": DAYS,
                "description": _("Such as 9-5:30, or 10-1, 2-8. Leave a day empty if you are closed."),
            },
        ),
        (None, {"fields": ["closed_days"]}),
    ]

    @admin.display(description=_("just now"))
    def right_now(self, hours: OpeningHours) -> str:
        snapshot, code = current_snapshot(), hours.location.code
        branch = branch_at(snapshot.locations[code], {code: hours}, whole_catalogue(snapshot))
        return branch.status if branch else ""


class CoverForm(forms.ModelForm[UploadedCover]):
    new_picture = SmallFileField(
        label=_("Picture"),
        required=False,
        widget=picture_input(),
        help_text=_("A PNG, JPEG, GIF or WebP image of up to 200 KB. After a preview, choose it again."),
    )

    def clean_record(self) -> str:
        record: str = self.cleaned_data["record"]
        return record if record == self.instance.record else named_record(record)

    def clean_new_picture(self) -> None:
        if upload := self.cleaned_data["new_picture"]:
            self.instance.picture = logo_address(upload.read())
        elif not self.instance.picture:
            raise forms.ValidationError(gettext("Choose a picture."))

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        same = UploadedCover.objects.filter(record=given.get("record", ""), library=given.get("library"))
        if same.exclude(pk=self.instance.pk).exists():
            self.add_error(
                "record", gettext("This title has an uploaded cover there already. Change that one.")
            )
        return given


class UploadedCoverAdmin(ContentAdmin[UploadedCover]):
    summary = _("Your own picture for a title that has no cover, or a wrong one.")
    menu_position = 7
    form = CoverForm
    list_display = ["__str__", "thumbnail", "where"]
    list_per_page = 25
    fields = ["record", "new_picture", "library"]

    @admin.display(description=_("picture"))
    def thumbnail(self, cover: UploadedCover) -> str:
        address = reverse("cover", args=[cover.name], query={"version": cover.version})
        return format_html('<img src="{}" alt="" height="60">', address)


def _facet_choices() -> list[tuple[str, str]]:
    return list(facet_labels().items())


class PortalForm(LogoForm[Portal]):
    facets = forms.MultipleChoiceField(
        label=_("Facets"),
        choices=_facet_choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=Portal._meta.get_field("facets").help_text,
    )

    def clean_search(self) -> str:
        return cleaned_search(self.cleaned_data["search"])


class PortalAdmin(ContentAdmin[Portal]):
    summary = _("A part of the catalogue with its own name, look and shelves, such as one for children.")
    menu_position = 6
    form = PortalForm
    list_display = ["name", "code", "scope", "search"]
    readonly_fields = ["present_logo"]

    def get_fieldsets(self, request: HttpRequest, obj: Portal | None = None) -> Any:
        return [
            (None, {"fields": ["name", "code", "scope", "search"]}),
            (_("Look"), {"fields": ["for_children", "colour", *logo_fields(obj)]}),
            (_("Facets"), {"fields": ["facets"], "classes": ["collapse"]}),
            in_spanish("name"),
        ]

    @admin.display(description=_("logo"))
    def present_logo(self, portal: Portal) -> str:
        return format_html('<img class="logo" src="{}" alt="{}">', portal.logo, portal.name)
