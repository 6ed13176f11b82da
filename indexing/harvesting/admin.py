"""The admin's page that shows how each source's harvest stands, and asks for one."""

from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import PageAdmin
from admin_config.database.current import current_snapshot
from admin_config.models import Source
from indexing.harvesting.schedule import next_time, request_harvest
from indexing.models import Harvest


@admin.register(Harvest)
class HarvestAdmin(PageAdmin[Harvest]):
    summary = _(
        "Sources that are fetched from a repository: how the last harvest went, and when the next is."
    )

    def get_urls(self) -> list[URLPattern]:
        return [path("", self.admin_site.admin_view(self.overview), name="indexing_harvest_changelist")]

    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        return {"view": self.has_view_permission(request)}

    def overview(self, request: HttpRequest) -> HttpResponse:
        """Posting a source's name asks for its harvest."""
        may_ask = request.user.has_perm("indexing.load_records")
        if not (may_ask if request.method == "POST" else self.has_view_permission(request)):
            raise PermissionDenied
        sources = {source.name: source for source in Source.objects.exclude(harvest_url="")}
        if request.method == "POST":
            if (name := request.POST.get("source", "")) not in sources:
                raise Http404
            request_harvest(name)
            self.message_user(request, gettext("%s will be harvested in the background.") % sources[name])
            return redirect("admin:indexing_harvest_changelist")
        states = Harvest.objects.in_bulk(list(sources))
        rows = [_row(source, states.get(name)) for name, source in sources.items()]
        zone = current_snapshot().time_zone
        return self.page(
            request,
            "harvests",
            gettext("Harvests"),
            rows=rows,
            may_ask=may_ask,
            zone=zone,
            summary=self.summary,
        )


def _row(source: Source, state: Harvest | None) -> dict[str, Any]:
    return {"source": source, "harvest": state, "next": next_time(state, source.harvest_every_hours)}
