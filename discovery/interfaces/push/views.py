"""Each answers 200 when the change is searchable, and 202 when it is safely stored but not searchable yet."""

from collections.abc import Callable, Collection
from datetime import datetime
from functools import wraps
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt

from admin_config.database.tokens import bearer_token, source_of_token
from discovery.interfaces.push.bodies import BadPush, deletions_in, records_in, status_changes_in
from discovery.web.policy import Errors, route
from indexing.loading.failed_works import failed_records
from indexing.loading.pushes.immediate import publish_promptly, take_push
from indexing.loading.pushes.waiting_statuses import take_statuses
from indexing.loading.report import NOT_INDEXED
from indexing.models import WaitingPush

View = Callable[[HttpRequest, str], JsonResponse]

QUEUED = "The change is stored and queued behind other work. It becomes searchable without being sent again."
PARTLY_INDEXED = "The change is stored, but the records under “problems” could not be indexed yet."


def _push_route(view: View) -> View:
    @route(errors=Errors.JSON)
    @csrf_exempt
    @never_cache
    @wraps(view)
    def guarded(request: HttpRequest, source: str) -> JsonResponse:
        if request.method != "POST":
            return JsonResponse(
                {"error": "This route takes only POST."}, status=405, headers={"Allow": "POST"}
            )
        try:
            _check_token(request, source)
            return view(request, source)
        except BadPush as error:
            headers = {"WWW-Authenticate": "Bearer"} if error.status == 401 else {}
            return JsonResponse({"error": str(error)}, status=error.status, headers=headers)

    return guarded


def _check_token(request: HttpRequest, source: str) -> None:
    if (token := bearer_token(request.headers.get("Authorization", ""))) is None:
        raise BadPush("Send a push token, as “Authorization: Bearer TOKEN”.", 401)
    if (allowed := source_of_token(token)) is None:
        raise BadPush("The token is unknown, or has been revoked.", 401)
    if allowed != source:
        raise BadPush("The token is for another source.", 403)


@_push_route
def records(request: HttpRequest, source: str) -> JsonResponse:
    return _take(WaitingPush(source=source, records=records_in(request)))


@_push_route
def deletions(request: HttpRequest, source: str) -> JsonResponse:
    return _take(WaitingPush(source=source, deletions=deletions_in(request)))


@_push_route
def items(request: HttpRequest, source: str) -> JsonResponse:
    changes, began = status_changes_in(request), timezone.now()
    skipped, waiting = take_statuses(source, changes)
    problems = [f"items[{place}]: {cause}" for place, cause in skipped.items()]
    if skipped and len(skipped) == len(changes):
        return JsonResponse(
            {"error": f"Nothing was changed. {problems[0]}.", "problems": problems}, status=404
        )
    counts = {"updated": len(changes) - len(skipped) - waiting, "waiting": waiting, "skipped": len(skipped)}
    searchable = publish_promptly() and not waiting
    return _answer({**counts, "problems": problems}, searchable, _not_indexed(source, began))


def _take(push: WaitingPush) -> JsonResponse:
    report, searchable = take_push(push)
    outcome = {**report.load.counts, "problems": list(map(str, report.unsaved))} if report else {}
    if report and report.load.read == report.load.skipped > 0:
        return JsonResponse({"error": "None of the records could be read.", **outcome}, status=400)
    return _answer(
        outcome, searchable, _not_indexed(push.source, push.pushed_at, report.titles) if report else []
    )


def _not_indexed(source: str, since: datetime, titles: Collection[str] = ()) -> list[str]:
    """The records whose works failed during this push, and those of its titles that had failed before."""
    return [
        f"number {record.number}: {NOT_INDEXED}: {record.cause}"
        for record in failed_records()
        if record.source == source and (record.failed_at >= since or record.number in titles)
    ]


def _answer(outcome: dict[str, Any], searchable: bool, not_indexed: list[str]) -> JsonResponse:
    if not_indexed:
        outcome = outcome | {"problems": outcome["problems"] + not_indexed}
        return JsonResponse({"searchable": False, "message": PARTLY_INDEXED, **outcome}, status=202)
    if searchable:
        return JsonResponse({"searchable": True, **outcome})
    return JsonResponse({"searchable": False, "message": QUEUED, **outcome}, status=202)
