"""Django's pages for users and groups, made safe to leave open, with the limit to some libraries."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.forms import UserChangeForm
from django.contrib.auth.models import Group, User
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from admin_config.admin.concurrency import ConcurrentAdmin
from admin_config.admin.fields import CHOICE_IS_GONE
from admin_config.models import AccountLimit, Library

admin.site.unregister([User, Group])


class AccountForm(UserChangeForm[User]):
    is_limited = forms.BooleanField(
        label=_("Limit this account to its own libraries"),
        required=False,
        help_text=_(
            "It then sees only their locations, content, facets and reports, whatever its groups allow."
        ),
    )
    libraries = forms.ModelMultipleChoiceField(
        Library.objects.all(),
        label=_("Its libraries"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        error_messages=CHOICE_IS_GONE,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if limit := AccountLimit.objects.filter(user=self.instance.pk).first():
            self.initial.update(is_limited=True, libraries=list(limit.libraries.all()))

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if given.get("libraries") and not self.initial.get("is_limited"):
            given["is_limited"] = True
        if given.get("is_limited") and given.get("is_superuser"):
            self.add_error("is_limited", _("A superuser cannot be limited. Untick one of the two."))
        return given


@admin.register(User)
class UserAdmin(ConcurrentAdmin[User], auth_admin.UserAdmin[User]):
    form = AccountForm
    list_display = ["username", "email", "first_name", "last_name", "is_staff", "limited_to"]

    def get_fieldsets(self, request: HttpRequest, obj: User | None = None) -> Any:
        first, *others = super().get_fieldsets(request, obj)
        fields = ["is_limited", "libraries"] if self.has_change_permission(request, obj) else ["limited_to"]
        return [first, (_("Libraries"), {"fields": fields}), *others] if obj else [first, *others]

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        if form.cleaned_data.get("is_limited"):
            limit, _is_new = AccountLimit.objects.get_or_create(user=form.instance)
            limit.libraries.set(form.cleaned_data["libraries"])
        else:
            AccountLimit.objects.filter(user=form.instance).delete()

    @admin.display(description=_("limited to"))
    def limited_to(self, user: User) -> str:
        limit = AccountLimit.objects.filter(user=user).first()
        return (", ".join(map(str, limit.libraries.all())) or str(_("No library"))) if limit else ""


@admin.register(Group)
class GroupAdmin(ConcurrentAdmin[Group], auth_admin.GroupAdmin):
    pass
