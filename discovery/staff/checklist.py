"""The steps from an empty catalogue to a live one, on the admin's first page. Each ticks itself."""

from typing import NamedTuple

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from admin_config.database.content import current_content
from admin_config.database.unmapped import LOCATIONS, counted_codes
from admin_config.snapshot import MapKind, Snapshot
from admin_config.snapshot.model_fields import defaults
from discovery.staff.code_counts import count_works_by_code
from discovery.staff.pages import permitted
from discovery.web.context import snapshot_of
from indexing.models import Load


class Step(NamedTuple):
    title: str
    hint: str
    address: str
    is_done: bool


def checklist(request: HttpRequest) -> SafeString | None:
    snapshot = snapshot_of(request)
    if not snapshot.catalogue.show_checklist or not permitted(request, "admin_config.change_catalogue"):
        return None
    found = steps(snapshot)
    if (done := sum(step.is_done for step in found)) == len(found):
        return None
    return render_to_string("staff/checklist.html", {"steps": found, "done": done})


def steps(snapshot: Snapshot) -> list[Step]:
    def page(name: str, *arguments: object) -> str:
        return reverse(f"admin:admin_config_{name}", args=arguments)

    is_loaded = Load.objects.filter(outcome=Load.Outcome.APPLIED).exists()
    codes = counted_codes(snapshot, count_works_by_code) if is_loaded else []
    unmapped = {each.unmapped.topic for each in codes if not each.unmapped.fallback}
    return [
        Step(
            _("Name the catalogue"),
            _("Check its time zone too."),
            page("catalogue_change", 1),
            snapshot.name != defaults("Catalogue").name,
        ),
        Step(
            _("Load your records"),
            _("Upload the MARC file from your library system. You see how it is read first."),
            reverse("admin:indexing_load_upload"),
            is_loaded,
        ),
        Step(
            _("Create your libraries and locations"),
            _("Name the location codes in that export, or upload a spreadsheet."),
            page("location_create"),
            bool(snapshot.locations) and LOCATIONS not in unmapped,
        ),
        Step(
            _("Say what each item status means"),
            _("Until you do, such a copy counts as unavailable."),
            page("seencode_changelist"),
            is_loaded and MapKind.STATUS not in unmapped,
        ),
        Step(
            _("Let patrons place holds"),
            _("Connect your library system, or give the source the address of its hold page."),
            page("connection_changelist"),
            bool(snapshot.connections) or any(each.hold_url for each in snapshot.sources.values()),
        ),
        Step(
            _("Give your opening hours"),
            _("Patrons see them beside each copy."),
            page("openinghours_changelist"),
            any(any(each.week) for each in current_content().hours.values()),
        ),
        Step(
            _("Choose who is told of trouble"),
            _("They get an email when a load fails."),
            page("catalogue_change", 1) + "#id_alert_emails",
            bool(snapshot.catalogue.alert_emails),
        ),
    ]
