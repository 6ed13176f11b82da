"""The list of formats, with its actions, and the form for one."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SettingAdmin
from admin_config.admin.merging import conflict
from admin_config.models import Format
from admin_config.models.formats import icon_choices
from admin_config.shipped.formats import FORMATS_BY_CODE


class MergeForm(forms.Form):
    label = forms.CharField(
        label=_("Label"), max_length=200, help_text=_("Patrons see them as one choice with this name.")
    )


def _picture(icon: str) -> SafeString:
    return render_to_string("admin/admin_config/format_icon.html", {"name": icon})


def _pictured_icons() -> list[tuple[str, str]]:
    return [(icon, format_html("{} {}", _picture(icon), name)) for icon, name in icon_choices().items()]


class FormatForm(forms.ModelForm[Format]):
    icon = forms.ChoiceField(
        label=_("Icon"), choices=_pictured_icons, widget=forms.RadioSelect, initial="box"
    )


@admin.register(Format)
class FormatAdmin(SettingAdmin[Format]):
    summary = _("Rename formats, move them to another category, merge them under one label, or hide them.")
    menu_position = 70
    form = FormatForm
    fields = ["code", "label", "category", "icon", "hidden", "group"]
    list_display = ["picture", "code", "label", "category", "icon", "hidden"]
    list_display_links = ["code"]
    list_editable = ["label", "category", "icon", "hidden"]
    list_filter = ["category", "hidden"]
    list_per_page = 200
    search_fields = ["label", "code"]
    actions = ["merge", "hide", "show", "restore"]

    def get_readonly_fields(self, request: HttpRequest, obj: Format | None = None) -> list[str]:
        return ["code"] if obj else []

    def has_delete_permission(self, request: HttpRequest, obj: Format | None = None) -> bool:
        """Only a librarian's own format can be deleted: the built-in rules give the shipped ones."""
        return obj is not None and not obj.is_shipped and super().has_delete_permission(request, obj)

    @admin.display(description=_("picture"))
    def picture(self, row: Format) -> SafeString:
        return _picture(row.icon)

    @admin.action(description=_("Merge under one label"), permissions=["change"])
    def merge(self, request: HttpRequest, formats: QuerySet[Format]) -> HttpResponse | None:
        if not formats:
            return None
        form = MergeForm(
            request.POST if "merge" in request.POST else None, initial={"label": formats[0].label}
        )
        if form.is_valid():
            label = form.cleaned_data["label"]
            shown = {each: request.POST.get(f"label-{each.pk}", each.label) for each in formats}
            renamed = [each for each in formats if each.label not in (shown[each], label)]
            if not renamed:
                self._set(request, formats, label=label)
                return None
            for each in renamed:
                form.add_error("label", f"{each.code}: {conflict(each.label, label)}")
        return self.page(
            request, "merge_formats", gettext("Merge under one label"), form=form, formats=formats
        )

    @admin.action(description=_("Hide from the Format facet"), permissions=["change"])
    def hide(self, request: HttpRequest, formats: QuerySet[Format]) -> None:
        self._set(request, formats, hidden=True)

    @admin.action(description=_("Show in the Format facet"), permissions=["change"])
    def show(self, request: HttpRequest, formats: QuerySet[Format]) -> None:
        self._set(request, formats, hidden=False)

    @admin.action(description=_("Put back as Pressmark ships them"), permissions=["change"])
    def restore(self, request: HttpRequest, formats: QuerySet[Format]) -> None:
        shipped = [each for each in formats if each.is_shipped]
        if unseen := self.changed_since_listed(request, shipped):
            warning = gettext(
                "Someone else changed %s while your page was open, so nothing was put back. Check the list, "
                "and choose again."
            )
            self.message_user(request, warning % ", ".join(f"“{each}”" for each in unseen), messages.WARNING)
            return
        changed = 0
        for each in shipped:
            values = FORMATS_BY_CODE[each.code]._asdict() | {"hidden": False}
            changed += Format.objects.filter(pk=each.pk).exclude(**values).update(**values)
        self._report(request, changed)

    def _set(self, request: HttpRequest, formats: QuerySet[Format], **values: Any) -> None:
        self._report(request, formats.exclude(**values).update(**values))

    def _report(self, request: HttpRequest, count: int) -> None:
        self.message_user(
            request, ngettext("%d format was changed.", "%d formats were changed.", count) % count
        )
