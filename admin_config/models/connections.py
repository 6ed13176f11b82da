"""Connections to library systems, through which patrons borrow."""

import base64
import os

from cryptography.fernet import Fernet, InvalidToken
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from admin_config.models.version import Setting
from admin_config.validators import connections as validation
from admin_config.validators.values import validate_link

SIP2, SAMPLE = "sip2", "sample"
KINDS = {"koha": "Koha", "folio": "FOLIO", "sierra": "Sierra", SIP2: "SIP2", SAMPLE: _("The demo’s own")}


class Connection(Setting):
    source = models.CharField(
        _("source"),
        max_length=100,
        unique=True,
        help_text=_("The source whose records come from this system."),
    )
    kind = models.CharField(
        _("kind of system"), max_length=10, choices=KINDS, help_text=_("For any other system, choose SIP2.")
    )
    address = models.CharField(
        _("address"),
        max_length=500,
        blank=True,
        help_text=_("Such as https://ils.example.org or, for SIP2, tls://ils.example.org:6001 or tcp://…"),
    )
    username = models.CharField(
        _("user name"), max_length=200, blank=True, help_text=_("For Koha the client ID, for Sierra the key.")
    )
    password_variable = models.CharField(
        _("environment variable with the password"),
        max_length=100,
        blank=True,
        validators=[validation.validate_variable],
        help_text=_("Only if whoever runs the server has set one. It is used in place of a typed password."),
    )
    sealed_password = models.TextField(blank=True, editable=False)
    """Not editable, and so in no settings file and no history."""
    institution = models.CharField(
        _("institution"), max_length=200, blank=True, help_text=_("FOLIO’s tenant, or SIP2’s institution ID.")
    )
    poll_seconds = models.PositiveIntegerField(
        _("seconds between looks for changes"),
        default=60,
        validators=[MaxValueValidator(86_400)],
        help_text=_("With 0, only loads and work pages bring changes. SIP2 cannot list changes."),
    )
    pay_url = models.CharField(
        _("address for paying fines"), max_length=1000, blank=True, validators=[validate_link]
    )
    remove_card_spaces = models.BooleanField(
        _("Remove spaces from card numbers"),
        default=False,
        help_text=_("Tick this if cards are printed with spaces that your system does not have."),
    )
    folio_passwords = models.BooleanField(_("FOLIO: patrons give their password, not a PIN"), default=False)
    sip2_location = models.CharField(_("SIP2: location code for logging in"), max_length=100, blank=True)
    sip2_encoding = models.CharField(
        _("SIP2: encoding"), max_length=30, default="cp850", validators=[validation.validate_encoding]
    )
    sip2_checksums = models.BooleanField(_("SIP2: send checksums, and check those in replies"), default=True)
    sip2_date_format = models.CharField(
        _("SIP2: spelling of due dates"),
        max_length=100,
        blank=True,
        validators=[validation.validate_date_format],
        help_text=_("Such as MM/dd/yyyy. Not needed where the year comes first."),
    )
    sip2_holds = models.BooleanField(
        _("SIP2: patrons can place holds"),
        default=True,
        help_text=_("Evergreen can only cancel them. Without this, the source’s hold link is offered."),
    )

    class Meta:
        ordering = ["source"]
        verbose_name = _("connection")
        verbose_name_plural = _("connections")

    def __str__(self) -> str:
        return self.source

    def clean(self) -> None:
        sources = self._meta.apps.get_model("admin_config", "Source")
        if self.source and not sources.objects.filter(name=self.source).exists():
            raise ValidationError({"source": _("No source is named “%s”.") % self.source})
        if self.kind == SAMPLE:
            if self.source != SAMPLE:
                raise ValidationError({"kind": _("This kind is for the demo alone.")})
        elif self.kind and (problem := validation.address_problem(self.address, is_sip2=self.kind == SIP2)):
            raise ValidationError({"address": problem})

    def set_password(self, password: str) -> None:
        """It is sealed together with the address, so that nobody can have it sent to another server."""
        self.sealed_password = _cipher().encrypt(f"{self.address}\n{password}".encode()).decode()

    def password(self) -> str | None:
        """None if one is set but cannot be had, as after a change of address or of the secret key."""
        if self.password_variable:
            return os.environ.get(self.password_variable)
        if not self.sealed_password:
            return ""
        try:
            address, _break, password = _cipher().decrypt(self.sealed_password).decode().partition("\n")
        except InvalidToken:
            return None
        return password if address == self.address else None


def _cipher() -> Fernet:
    return Fernet(base64.urlsafe_b64encode(salted_hmac("connections", "", algorithm="sha256").digest()))
