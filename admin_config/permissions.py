"""The rights of an account that is limited to its own libraries."""

from typing import Any

from django.core.exceptions import PermissionDenied

from admin_config.models import AccountLimit

OWN_MODELS = (
    "location",
    "facetsetting",
    "portal",
    "openinghours",
    "link",
    "notice",
    "shelf",
    "promotion",
    "uploadedcover",
)
_KEPT = {
    *(
        f"admin_config.{action}_{name}"
        for name in OWN_MODELS
        for action in ("view", "add", "change", "delete")
    ),
    *(
        f"admin_config.{action}_{name}"
        for name in ("library", "settingschange")
        for action in ("view", "change")
    ),
    "discovery.view_usagetally",
}


def own_libraries(user: Any) -> frozenset[int] | None:
    """The keys of the libraries that an account is limited to. None if it has no limit."""
    if not hasattr(user, "own_libraries"):
        user.own_libraries = AccountLimit.libraries_of(user.get_username()) if user.is_authenticated else None
    found: frozenset[int] | None = user.own_libraries
    return found


def is_limited(user: Any) -> bool:
    """An account whose last library was deleted has none, and is still limited."""
    return own_libraries(user) is not None


class LibraryLimitBackend:
    """Withholds every right over the whole catalogue from a limited account. It grants nothing itself."""

    def authenticate(self, request: Any, **credentials: Any) -> None:
        return None

    def has_perm(self, user: Any, permission: str, obj: object = None) -> bool:
        if permission not in _KEPT and is_limited(user):
            raise PermissionDenied
        return False
