"""Values that follow from the settings, and so are built only once while those stand."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar


@dataclass(frozen=True, eq=False)
class HasDerivedValues:
    """A snapshot, or something that belongs to one. What is built from it goes when it does."""

    _derived: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)


Owner = TypeVar("Owner", bound=HasDerivedValues)
Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


def built_once(
    build: Callable[Concatenate[Owner, Arguments], Value],
) -> Callable[Concatenate[Owner, Arguments], Value]:
    """Like `functools.cache`, for a function whose first argument is a snapshot or a scope.

    Every result is kept, so the other arguments must never come from a visitor.
    """

    @wraps(build)
    def value_of(owner: Owner, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
        key = (build, args, *kwargs.items())
        try:
            value: Value = owner._derived[key]
        except KeyError:
            value = owner._derived.setdefault(key, build(owner, *args, **kwargs))
        return value

    return value_of
