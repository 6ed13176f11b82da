"""Lets a patron download, and erase, all that Pressmark keeps of them."""

from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_http_methods, require_safe

from discovery.account.access import Desk, for_patrons
from discovery.models import SavedTitle
from discovery.web.patrons import end_visit
from discovery.web.site import Site


@require_http_methods(["GET", "HEAD", "POST"])
@for_patrons
def data(desk: Desk) -> HttpResponse:
    account = desk.visit.account
    if desk.request.method != "POST":
        titles = SavedTitle.objects.filter(saved_list__account=account).count()
        return desk.page("data", titles=titles, searches=account.searches.count())
    signed_out = Site(desk.site.scope, desk.site.default_scope)
    end_visit(desk.request, response := render(desk.request, "account/erased.html", {"site": signed_out}))
    account.delete()
    return response


@require_safe
@for_patrons
def download(desk: Desk) -> HttpResponse:
    account = desk.visit.account
    kept = {
        "library_system": account.source,
        "hash_of_your_id": account.key,
        "pickup": account.pickup,
        "lists": [
            {"name": each.name, "titles": list(each.titles.values("title", "work", "record"))}
            for each in account.lists.all()
        ],
        "searches": list(account.searches.values("title", "address", "seen")),
    }
    headers = {"Content-Disposition": 'attachment; filename="my-library-data.json"'}
    return JsonResponse(kept, json_dumps_params={"indent": 2, "ensure_ascii": False}, headers=headers)
