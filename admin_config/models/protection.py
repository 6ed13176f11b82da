from django.db import models
from django.utils.translation import gettext_lazy as _

from admin_config.models.version import Setting
from admin_config.snapshot import service_settings
from admin_config.validators.values import validate_networks

_SHIPPED = service_settings.Protection()


class Protection(Setting):
    """The limits for visitors. There is one row."""

    id = models.PositiveSmallIntegerField(primary_key=True, editable=False)
    requests_per_minute = models.PositiveIntegerField(
        _("pages a minute for one visitor"),
        default=_SHIPPED.requests_per_minute,
        help_text=_("A visitor who asks for more is told to wait a moment. 0 is no limit."),
    )
    costly_searches_per_minute = models.PositiveIntegerField(
        _("costly searches a minute for one visitor"),
        default=_SHIPPED.costly_searches_per_minute,
        help_text=_(
            "Such as searches with many facets ticked, which robots try by the thousand. 0 is no limit."
        ),
    )
    costly_searches_at_once = models.PositiveIntegerField(
        _("costly searches at one time"),
        default=_SHIPPED.costly_searches_at_once,
        help_text=_(
            "For all visitors together, in each server process. More are turned away, so that plain searches "
            "still get an answer. 0 is no limit."
        ),
    )
    trusted_proxies = models.JSONField(
        _("proxies in front of Pressmark"),
        default=list,
        blank=True,
        validators=[validate_networks],
        help_text=_(
            "If visitors come through a proxy or load balancer, give its address, one on each line. "
            "Pressmark then believes what it says about who is visiting."
        ),
    )
    exempt_networks = models.JSONField(
        _("addresses that are never limited"),
        default=list,
        blank=True,
        validators=[validate_networks],
        help_text=_(
            "Such as a branch whose computers share one. One on each line: 192.0.2.7 or 192.0.2.0/24."
        ),
    )

    class Meta:
        verbose_name = _("protection from robots")
        verbose_name_plural = _("protection from robots")
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_protection")]

    def __str__(self) -> str:
        return str(_("Limits for visitors"))

    @classmethod
    def load(cls) -> "Protection":
        return cls.objects.first() or cls(id=1)

    def as_value(self) -> service_settings.Protection:
        return service_settings.Protection(
            requests_per_minute=self.requests_per_minute,
            costly_searches_per_minute=self.costly_searches_per_minute,
            costly_searches_at_once=self.costly_searches_at_once,
            trusted_proxies=tuple(self.trusted_proxies),
            exempt_networks=tuple(self.exempt_networks),
        )
