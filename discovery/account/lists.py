"""A signed-in patron's lists of titles."""

import msgspec
from django.db import IntegrityError, transaction
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from discovery.account.access import Desk, came_from, for_patrons
from discovery.account.searches import keep_search
from discovery.browse.works import hits_by_id
from discovery.models import PatronAccount, SavedList, SavedTitle
from discovery.search.hits import wherever_shown
from discovery.search.state import BadSearch, read_number
from discovery.web.errors import refusal
from discovery.web.patrons import Notice
from discovery.works.public_records import present_ids

MOST_LISTS = 50
MOST_TITLES = 200
"""On one list: as many as can be cited or downloaded at once."""


class _InBrowser(msgspec.Struct):
    id: str
    title: str = ""
    record: str | None = None


def _usual_list(account: PatronAccount) -> SavedList:
    return SavedList.objects.get_or_create(account=account, name="")[0]


def _own_list(desk: Desk, name: str) -> SavedList:
    asked = desk.request.POST if desk.request.method == "POST" else desk.request.GET
    number = read_number(asked, name, 1, 10**9 - 1)
    return (
        get_object_or_404(desk.visit.account.lists, pk=number) if number else _usual_list(desk.visit.account)
    )


def _printable(text: str, most: int) -> str:
    return "".join(filter(str.isprintable, text)).strip()[:most]


def _keep_title(saved_list: SavedList, work: str, title: str, record: str) -> bool:
    """False if the list is full."""
    work = _printable(work, 36)
    if saved_list.titles.exclude(work=work).count() >= MOST_TITLES:
        return False
    saved_list.titles.get_or_create(
        work=work, defaults={"title": _printable(title, 300), "record": _printable(record, 400)}
    )
    return True


@require_safe
@for_patrons
def lists(desk: Desk) -> HttpResponse:
    shown, scope = _own_list(desk, "list"), desk.site.scope
    saved = list(shown.titles.all())
    present = present_ids([each.work for each in saved])
    hits = hits_by_id(scope, present.values())
    rows = [(each, wherever_shown(hits.get(present.get(each.work, "")), scope)) for each in saved]
    selection = [("work", hit.id) for _each, hit in rows if hit]
    selection += [("edition", each.record) for each, hit in rows if hit and each.record]
    _usual_list(desk.visit.account)
    return desk.page(
        "lists",
        lists=list(desk.visit.account.lists.all()),
        shown=shown,
        rows=rows,
        shared_address=reverse("exports:list", query=[*desk.site.blank.parameters(), *selection])
        if selection
        else "",
    )


@require_POST
@for_patrons
def save(desk: Desk) -> HttpResponse:
    """The form says which state it wants, so a second tap does not undo the first."""
    work, title, record = (desk.request.POST.get(name, "") for name in ("work", "title", "record"))
    if not desk.request.POST.get("saved"):
        SavedTitle.objects.filter(saved_list__account=desk.visit.account, work=work).delete()
    elif not _keep_title(_usual_list(desk.visit.account), work, title, record):
        return refusal(desk.request, _("Your list is full. Remove something from it first."), 400)
    if "HX-Request" in desk.request.headers:
        return render(
            desk.request, "account/save_button.html", {"work": work, "title": title, "record": record}
        )
    return redirect(back) if (back := came_from(desk.request)) else desk.go_to("lists")


@require_POST
@for_patrons
def change(desk: Desk) -> HttpResponse:
    """Makes, renames or deletes a list, or moves or removes one of its titles."""
    asked, account = desk.request.POST, desk.visit.account
    name = _printable(asked.get("name", ""), 100)
    if "create" in asked:
        if not name or account.lists.count() >= MOST_LISTS:
            return desk.go_to("lists", ("error", _("A list needs a name, and you can have %d.") % MOST_LISTS))
        return desk.go_to("lists", list=account.lists.get_or_create(name=name)[0].pk)
    if not account.lists.filter(pk=read_number(asked, "list", 1, 10**9 - 1) or 0).exists():
        return desk.go_to("lists", ("warning", _("That list has been deleted.")))
    shown = _own_list(desk, "list")
    if "delete" in asked:
        shown.delete()
        return desk.go_to("lists", ("success", _("That list has been deleted.")))
    notices = _rename(shown, name) if "rename" in asked else _move_or_remove(desk, shown)
    return desk.go_to("lists", *notices, list=shown.pk)


def _rename(shown: SavedList, name: str) -> list[Notice]:
    try:
        with transaction.atomic():
            SavedList.objects.filter(pk=shown.pk).update(name=name or shown.name)
    except IntegrityError:
        return [("error", _("You already have a list with that name."))]
    return []


def _move_or_remove(desk: Desk, shown: SavedList) -> list[Notice]:
    if not (title := shown.titles.filter(work=desk.request.POST.get("work", "")).first()):
        return []
    target = _own_list(desk, "to") if desk.request.POST.get("to") else None
    if target and not _keep_title(target, title.work, title.title, title.record):
        return [("error", _("That list is full."))]
    if target != shown:
        title.delete()
    return [("success", (_("“%s” was moved.") if target else _("“%s” was removed.")) % title.title)]


@require_POST
@for_patrons
def adopt(desk: Desk) -> HttpResponse:
    """Takes over what the browser had saved. Answers with the ids that found no room, which it keeps."""
    try:
        saved = msgspec.json.decode(desk.request.POST.get("saved", ""), type=dict[str, list[_InBrowser]])
    except msgspec.DecodeError as error:
        raise BadSearch(_("The catalogue could not make sense of the request.")) from error
    usual = _usual_list(desk.visit.account)
    works, searches = (saved.get(kind, [])[:MOST_TITLES][::-1] for kind in ("works", "searches"))
    left = [each.id for each in works if not _keep_title(usual, each.id, each.title, each.record or "")]
    left += [each.id for each in searches if not keep_search(desk, each.id, each.title)]
    return JsonResponse(left, safe=False)
