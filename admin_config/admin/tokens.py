"""Making and revoking push tokens."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import PageAdmin
from admin_config.admin.resubmission import is_first_submission, page_key_input
from admin_config.database.tokens import issue_token
from admin_config.models import PushToken


class TokenForm(forms.ModelForm[PushToken]):
    class Meta:
        model = PushToken
        fields = ["name", "source"]


@admin.register(PushToken)
class PushTokenAdmin(PageAdmin[PushToken]):
    summary = _("Passwords with which your library system sends changes as they happen.")
    menu_position = 88
    list_display = ["name", "source", "created", "last_used"]
    fields = ["name", "source"]
    list_display_links = None
    actions = ["revoke"]

    def has_change_permission(self, request: HttpRequest, obj: PushToken | None = None) -> bool:
        return False

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        return {name: action for name, action in super().get_actions(request).items() if name == "revoke"}

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        """Makes a token and shows it at once, since a message after a redirect passes through a cookie."""
        if not self.has_add_permission(request):
            raise PermissionDenied
        form = TokenForm(request.POST if request.method == "POST" else None)
        context: dict[str, Any] = {"form": form, "page_key": page_key_input()}
        if form.is_valid():
            with transaction.atomic():
                if is_first_submission(request):
                    context["token"] = issue_token(form.instance.source.name, form.instance.name)
                else:
                    context["is_repeat"] = True
        return self.page(request, "push_token", gettext("New push token"), **context)

    @admin.action(description=_("Revoke the selected tokens"), permissions=["delete"])
    def revoke(self, request: HttpRequest, tokens: QuerySet[PushToken]) -> HttpResponse | None:
        """Revokes tokens. The list's Go button, which sends `index`, first gets a page that names them."""
        if "index" in request.POST:
            return self.page(request, "revoke_tokens", gettext("Are you sure?"), tokens=tokens)
        count = tokens.delete()[0]
        self.message_user(
            request, ngettext("%d token was revoked.", "%d tokens were revoked.", count) % count
        )
        return None
