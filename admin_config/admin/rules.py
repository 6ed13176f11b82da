"""Librarians' own format rules, and the ready-made ones."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.text import Truncator
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SettingAdmin
from admin_config.admin.fields import LinesField, WordsField
from admin_config.models import Format, FormatRule
from admin_config.models.formats import RANKS
from admin_config.snapshot.reading import RANK_FIRST


def _ranks() -> list[Any]:
    ahead = [(each.code, gettext("Just ahead of %s") % each) for each in Format.objects.all()]
    return [*RANKS.items(), (gettext("Ahead of one format"), ahead)]


class RuleForm(forms.ModelForm[FormatRule]):
    rank = forms.ChoiceField(
        label=_("Rank"),
        choices=_ranks,
        initial=RANK_FIRST,
        help_text=FormatRule._meta.get_field("rank").help_text,
    )

    class Meta:
        field_classes = {"tags": WordsField, "phrases": LinesField}


@admin.register(FormatRule)
class FormatRuleAdmin(SettingAdmin[FormatRule]):
    summary = _("Give a format to records that hold a phrase. Write your own, or switch on a ready-made one.")
    menu_position = 80
    form = RuleForm
    fieldsets = [
        (None, {"fields": ["name", "enabled"]}),
        (_("When a record has"), {"fields": ["tags", "subfields", "phrases"]}),
        (_("Give it"), {"fields": ["format", "rank"]}),
        (_("Fine tuning"), {"fields": ["only_formats", "position"], "classes": ["collapse"]}),
    ]
    list_display = ["name", "enabled", "looks_for", "gives", "origin"]
    list_editable = ["enabled"]
    list_select_related = ["format"]
    search_fields = ["name", "format__label"]
    actions = ["switch_on", "switch_off"]

    def get_readonly_fields(self, request: HttpRequest, obj: FormatRule | None = None) -> list[str]:
        """Keeps a ready-made rule's name, since under another it would be installed again."""
        return ["name"] if obj and obj.is_shipped else []

    def has_delete_permission(self, request: HttpRequest, obj: FormatRule | None = None) -> bool:
        return obj is not None and not obj.is_shipped and super().has_delete_permission(request, obj)

    @admin.display(description=_("looks for"))
    def looks_for(self, rule: FormatRule) -> str:
        return gettext("%(phrases)s in %(fields)s") % {
            "phrases": Truncator(", ".join(f"“{phrase}”" for phrase in rule.phrases)).chars(70),
            "fields": " ".join([", ".join(rule.tags), *(f"${code}" for code in rule.subfields)]),
        }

    @admin.display(description=_("format"), ordering="format__label")
    def gives(self, rule: FormatRule) -> str:
        return rule.format.label

    @admin.display(description=_("origin"))
    def origin(self, rule: FormatRule) -> str:
        return gettext("Ready-made") if rule.is_shipped else gettext("Your own")

    @admin.action(description=_("Switch on"), permissions=["change"])
    def switch_on(self, request: HttpRequest, rules: QuerySet[FormatRule]) -> None:
        count = rules.update(enabled=True)
        self.message_user(request, ngettext("%d rule is on.", "%d rules are on.", count) % count)

    @admin.action(description=_("Switch off"), permissions=["change"])
    def switch_off(self, request: HttpRequest, rules: QuerySet[FormatRule]) -> None:
        count = rules.update(enabled=False)
        self.message_user(request, ngettext("%d rule is off.", "%d rules are off.", count) % count)
