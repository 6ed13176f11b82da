"""Finds what was merged, split or undone after a page was made, so that its forms never overrule it."""

from datetime import UTC, datetime

from django.db.models import Max, Q, QuerySet
from django.http import HttpRequest

from indexing.models import WorkDecision

_NEVER = datetime(1970, 1, 1, tzinfo=UTC)


def last_decided() -> str:
    """When anything was last decided or undone. A form sends it back as `last_decided`."""
    times = WorkDecision.objects.aggregate(Max("made_at"), Max("undone_at"))
    return max(filter(None, times.values()), default=_NEVER).isoformat()


def unseen(request: HttpRequest, decisions: QuerySet[WorkDecision]) -> list[WorkDecision]:
    """Those of the decisions that were made or undone after the posted form was shown."""
    if "last_decided" not in request.POST:
        return []
    try:
        shown_at = datetime.fromisoformat(request.POST["last_decided"]).astimezone(UTC)
    except (ValueError, OverflowError):
        shown_at = _NEVER
    return list(decisions.filter(Q(made_at__gt=shown_at) | Q(undone_at__gt=shown_at)))
