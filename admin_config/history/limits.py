"""Holds an account that is limited to its own libraries to those, whichever way it changes settings."""

from collections.abc import Collection, Iterator

from django.utils.translation import gettext as _

from admin_config.document import SECTIONS, SettingsError
from admin_config.history.differences import Difference, State
from admin_config.models import Library
from admin_config.snapshot import CodeKind, Snapshot, SourceCode


class OutsideOwnLibraries(SettingsError):
    """A change that reaches beyond the libraries of whoever makes it."""


def owners_of(difference: Difference, before: State, after: State) -> set[int | None]:
    """The keys of the libraries whose setting it was or is. None stands for the whole catalogue."""
    if difference.path[0::2] == ("libraries", "host_name"):
        # A library that took the catalogue's own host name would be what every patron first sees.
        return {None}
    entry = difference.path[:2]
    former = (entry[0], difference.before) if difference.is_of_name and difference.before else entry
    return {state.owners[at] for state, at in ((before, former), (after, entry)) if at in state.owners} or {
        None
    }


def libraries_changed(differences: list[Difference], before: State, after: State) -> list[int]:
    """Empty if a setting of the whole catalogue is among them."""
    owners = {owner for each in differences for owner in owners_of(each, before, after)}
    return [] if None in owners else sorted(filter(None, owners))


def require_own_settings(
    own: Collection[int], differences: list[Difference], before: State, after: State
) -> None:
    for each in differences:
        if not all(owner in own for owner in owners_of(each, before, after)):
            subject, _setting = SECTIONS[each.path[0]].describe(each.path[1:])
            raise OutsideOwnLibraries(_("%s: your account can change only its own libraries.") % subject)


def require_own_copies(own: Collection[int], before: Snapshot, after: Snapshot) -> None:
    """A location's codes could take copies from another library, without changing any setting of that."""
    others = set(Library.objects.exclude(pk__in=own).values_list("code", flat=True))
    seen = before.seen.get(CodeKind.LOCATION, ())
    for source, code in {*seen, *_listed_codes(before), *_listed_codes(after)}:
        old, new = before.location(source, code), after.location(source, code)
        if old and old.library in others and (not new or new.code != old.code):
            message = _("The copies with the code “%(code)s” belong to %(location)s, in another library.")
            raise OutsideOwnLibraries(message % {"code": code, "location": old.name})


def _listed_codes(snapshot: Snapshot) -> Iterator[SourceCode]:
    """The codes that locations name, whether or not a copy has them yet."""
    for location in snapshot.locations.values():
        for pattern in location.item_locations or [location.code]:
            source, _colon, code = pattern.partition(":")
            if source in snapshot.sources and code:
                yield source, code
            else:
                yield from ((each, pattern) for each in snapshot.sources or [""])
