"""Who counts as staff, and the guard that every staff page stands behind."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

View = Callable[..., Any]


def is_staff(request: HttpRequest) -> bool:
    """Whether an active member of staff sent the request. Being signed in is not enough."""
    return admin.site.has_permission(request)


def permitted(request: HttpRequest, *any_of: str) -> bool:
    """Whether staff with one of these permissions sent it. Former staff may still be in their groups."""
    return is_staff(request) and any(map(request.user.has_perm, any_of))


def guarded(view: View, *any_of: str) -> View:
    """Sends all but staff to sign in, and refuses staff who have none of these permissions."""

    @wraps(view)
    def checked(request: HttpRequest, **arguments: Any) -> Any:
        if not permitted(request, *any_of):
            raise PermissionDenied
        return view(request, **arguments)

    return admin.site.admin_view(checked)


def needs_any(*permissions: str) -> Callable[[View], View]:
    """`guarded`, as a decorator."""
    return lambda view: guarded(view, *permissions)
