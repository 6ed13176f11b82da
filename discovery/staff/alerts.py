"""The page that shows what alerts there are, and sends one as a test."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from discovery.staff.pages import staff_page
from discovery.web.context import snapshot_of
from indexing.alerts import send_to_staff, troubles
from indexing.models import Alert


def alerts(request: HttpRequest) -> HttpResponse:
    snapshot = snapshot_of(request)
    addresses = snapshot.catalogue.alert_emails
    if request.method == "POST":
        text = "This is a test. Alerts about loads, harvests and connections will reach you like this."
        if not addresses:
            messages.error(request, _("There is no address to send it to."))
        elif failure := send_to_staff(snapshot, "A test of the alerts", text):
            messages.error(request, failure)
        else:
            messages.success(request, _("The mail server took the email for %s.") % ", ".join(addresses))
        return redirect("staff:alerts")
    sent = Alert.objects.in_bulk()
    return staff_page(
        request,
        "alerts",
        _("Alerts"),
        addresses=addresses,
        server=f"{settings.EMAIL_HOST}:{settings.EMAIL_PORT}",
        troubles=[(each, sent.get(each.key)) for each in troubles(snapshot)],
    )
