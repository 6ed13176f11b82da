"""The admin's pages for connections: the form, and the test."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse
from django.utils.html import format_html
from django.utils.timesince import timesince
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.debug import sensitive_post_parameters

from admin_config.admin.base import SettingAdmin
from admin_config.database.current import current_snapshot
from admin_config.models import Connection, SettingsChange, Source
from admin_config.models.connections import KINDS, SAMPLE
from indexing.ils.checking import check_connection
from indexing.models import ConnectionState


def _source_choices() -> list[tuple[str, str]]:
    return [("", "—"), *((each.name, str(each)) for each in Source.objects.all())]


def _secret_input() -> forms.PasswordInput:
    return forms.PasswordInput({"autocomplete": "new-password"})


class ConnectionForm(forms.ModelForm[Connection]):
    source = forms.ChoiceField(
        label=_("Source"), choices=_source_choices, help_text=Connection._meta.get_field("source").help_text
    )
    password = forms.CharField(
        label=_("Password or secret"),
        required=False,
        strip=False,
        widget=_secret_input(),
        help_text=_("It is stored encrypted, and never shown again. Leave it empty to keep the present one."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.kind != SAMPLE and isinstance(kind := self.fields.get("kind"), forms.ChoiceField):
            kind.choices = [("", "—"), *((code, name) for code, name in KINDS.items() if code != SAMPLE)]

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if given.get("password") and given.get("password_variable"):
            self.add_error(
                "password", gettext("The variable would be used instead. Give only one of the two.")
            )
        is_moved = self.instance.sealed_password and given.get("address") != self.instance.address
        if is_moved and not (given.get("password") or given.get("password_variable") or self.errors):
            self.add_error("password", gettext("Type it again, since it will go to another address."))
        return given


class TestCardForm(forms.Form):
    card = forms.CharField(label=_("Test card"), required=False, max_length=100)
    pin = forms.CharField(
        label=_("Its PIN"), required=False, max_length=200, strip=False, widget=_secret_input()
    )


@admin.register(Connection)
class ConnectionAdmin(SettingAdmin[Connection]):
    summary = _("Lets patrons sign in, place holds and renew, and keeps statuses fresh between exports.")
    menu_position = 41
    form = ConnectionForm
    list_display = ["source", "kind", "address", "state", "test_link"]
    fieldsets = [
        (None, {"fields": ["source", "kind", "address", "username", "password", "institution"]}),
        (_("For patrons"), {"fields": ["pay_url", "remove_card_spaces"]}),
        (
            _("Seldom needed"),
            {
                "classes": ["collapse"],
                "fields": [
                    *("password_variable", "poll_seconds", "folio_passwords", "sip2_holds", "sip2_location"),
                    *("sip2_encoding", "sip2_checksums", "sip2_date_format"),
                ],
            },
        ),
    ]

    def get_urls(self) -> list[URLPattern]:
        view = sensitive_post_parameters()(lambda request, pk: self.test(request, pk))
        return [self.route("<int:pk>/test/", view, "test"), *super().get_urls()]

    def get_fieldsets(self, request: HttpRequest, obj: Connection | None = None) -> Any:
        if obj and not self.has_change_permission(request, obj):
            return [(None, {"fields": ["source", "kind", "address"]})]
        return self.fieldsets

    def save_model(self, request: HttpRequest, obj: Connection, form: ConnectionForm, change: bool) -> None:
        if password := form.cleaned_data["password"]:
            obj.set_password(password)
            if change:
                # With no differences, since the history must never hold it.
                summary = gettext("Connection “%s”: password changed") % obj
                SettingsChange.objects.create(author=request.user.get_username(), summary=summary)
        super().save_model(request, obj, form, change)

    def response_post_save_add(self, request: HttpRequest, obj: Connection) -> Any:
        return redirect("admin:admin_config_connection_test", obj.pk)

    response_post_save_change = response_post_save_add

    def test(self, request: HttpRequest, pk: int) -> HttpResponse:
        if not self.has_change_permission(request):
            raise PermissionDenied
        connection, form = get_object_or_404(Connection, pk=pk), TestCardForm(request.POST or None)
        checks = None
        if request.method == "POST":
            card = form.cleaned_data if form.is_valid() else {}
            checks = list(check_connection(current_snapshot(), connection.source, **card))
        title = gettext("Test the connection of “%s”") % connection
        return self.page(request, "connection_test", title, form=form, checks=checks, connection=connection)

    @admin.display(description=_("state"))
    def state(self, connection: Connection) -> str:
        state = ConnectionState.objects.filter(source=connection.source).first()
        if state and state.failing_since:
            words = {"time": timesince(state.failing_since), "cause": state.message}
            return gettext("Failing for %(time)s. %(cause)s") % words
        if state and state.polled_at:
            return gettext("Changes were fetched %s ago") % timesince(state.polled_at)
        return gettext("It answers") if state and state.tried_at else gettext("Not used yet")

    @admin.display(description="")
    def test_link(self, connection: Connection) -> str:
        address = reverse("admin:admin_config_connection_test", args=[connection.pk])
        return format_html('<a class="button" href="{}">{}</a>', address, gettext("Test"))
