"""What a library system's answers mean, in a patron's words."""

from datetime import date
from decimal import Decimal

from django.utils import formats
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from indexing.ils.interface import Refused, Standing

_TOO_MANY_HOLDS = gettext_lazy("You have as many holds as your card allows.")
_NOT_HOLDABLE = gettext_lazy("No copy of it can be put on hold.")
_REASONS = {
    "too_many": gettext_lazy("It has been renewed as often as is allowed."),
    "on_reserve": gettext_lazy("Someone else is waiting for it."),
    "overdue": gettext_lazy("Overdue items cannot be renewed here."),
    **dict.fromkeys(("too_soon", "auto_too_soon"), gettext_lazy("It is too soon to renew it.")),
    **dict.fromkeys(("itemAlreadyOnHold", "alreadyReserved"), gettext_lazy("You already have a hold on it.")),
    "alreadypossession": gettext_lazy("You already have it on loan."),
    "ageRestricted": gettext_lazy("It has an age restriction."),
    **dict.fromkeys(
        ("tooManyReserves", "tooManyReservesToday", "tooManyHoldsForThisRecord"), _TOO_MANY_HOLDS
    ),
    **dict.fromkeys(("notReservable", "noReservesAllowed", "damaged", "no_item"), _NOT_HOLDABLE),
}
"""Koha gives codes where the others give sentences."""
_SYMBOLS = {"USD": "$", "EUR": "€", "GBP": "£"}


def reason_for(refusal: Refused) -> str:
    said = str(refusal)[:300]
    return str(_REASONS.get(said, said)) or _("The library’s system gave no reason.")


def obstacle(standing: Standing, today: date) -> str:
    """Why the patron cannot place holds or renew, if they cannot."""
    if standing.expires and standing.expires < today:
        found = _("Your card expired on %s.") % formats.date_format(standing.expires)
    elif standing.is_card_lost:
        found = _("Your card has been reported lost.")
    elif standing.no_holds or standing.no_renewals:
        found = " ".join(filter(None, (_("There is a block on your account."), standing.reason[:300])))
    else:
        return ""
    return " ".join((found, _("Please ask the library’s staff.")))


def is_barred(standing: Standing, today: date, *, by_block: bool) -> bool:
    """Checked here too, since some systems do not apply their patrons' rules to an API."""
    return by_block or standing.is_card_lost or bool(standing.expires and standing.expires < today)


def money(amount: Decimal, currency: str) -> str:
    number = formats.number_format(amount.quantize(Decimal("0.01")), 2)
    return _SYMBOLS[currency] + number if currency in _SYMBOLS else f"{number} {currency}".strip()
