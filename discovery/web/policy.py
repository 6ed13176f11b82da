"""What the site needs to know about a route before its view runs. Each view declares it with `@route`."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, TypeVar

from django.http import HttpRequest
from django.urls import Resolver404, resolve

View = TypeVar("View", bound=Callable[..., Any])

FREE = 0.0
ORDINARY = 1.0
"""The unit of cost: the first page of a search for a word or two."""
COSTLY = 6.0
"""From this cost up, a request counts against the limits for costly searches; at twice this, twice."""

_POLICY = "pressmark.policy"


class Crawl(Enum):
    """What robots.txt says of a route."""

    NEVER = auto()
    WITHOUT_QUERY = auto()
    ALWAYS = auto()


class Errors(Enum):
    """How a route answers a request that cannot be met."""

    PAGE = auto()
    JSON = auto()


@dataclass(frozen=True, kw_only=True)
class Policy:
    """A view that declares nothing is a cheap page that robots are asked to keep off."""

    cost: float | Callable[[HttpRequest], float] = FREE
    crawl: Crawl = Crawl.NEVER
    errors: Errors = Errors.PAGE
    is_limited: bool = True
    busy_status: int = 429
    """The status that tells this route's clients to wait."""
    continues: Callable[[HttpRequest], bool] = lambda _request: False
    """Says whether a request carries on a job that has begun, and so should be let finish."""

    def cost_of(self, request: HttpRequest) -> float:
        return self.cost(request) if callable(self.cost) else self.cost


def route(**declared: Any) -> Callable[[View], View]:
    """Gives a view its `Policy`. Decorators that use `functools.wraps` pass it on."""

    def declare(view: View) -> View:
        vars(view)[_POLICY] = Policy(**declared)
        return view

    return declare


def policy_of_view(view: Callable[..., Any]) -> Policy:
    policy: Policy = getattr(view, _POLICY, Policy())
    return policy


def policy_of(request: HttpRequest) -> Policy:
    """The policy of the route that a request is for. Middleware can ask before Django has found the view."""
    if _POLICY not in request.META:
        try:
            request.META[_POLICY] = policy_of_view(resolve(request.path_info).func)
        except Resolver404:
            request.META[_POLICY] = Policy()
    policy: Policy = request.META[_POLICY]
    return policy
