"""Differences in a librarian's words."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from admin_config.document import SECTIONS, EntrySection
from admin_config.extensions import titles_of
from admin_config.history.differences import (
    SYNONYMS,
    Difference,
    Path,
    added_entries,
    removed_entries,
    without,
)
from admin_config.models.maps import STATUS_NAMES
from admin_config.snapshot import MapKind

ADDED, CHANGED, REMOVED = "added", "changed", "removed"
_LONGEST_IN_A_HEADLINE = 200


class Line(NamedTuple):
    setting: str
    before: str
    after: str
    since: str
    """The present value, if a later change has replaced this one."""


@dataclass
class Topic:
    """The differences of one library, source, map or the like."""

    section: str
    subject: str
    action: str
    lines: list[Line] = field(default_factory=list)
    known_as: str = ""
    """The name that patrons see, where an entry that is added or removed has one."""

    def __str__(self) -> str:
        return f"{self.subject} {_action_words()[self.action]}"

    @property
    def proposal(self) -> str:
        subject = f"{self.subject} ({self.known_as})" if self.known_as else self.subject
        return _("%(subject)s will be %(action)s") % {
            "subject": subject,
            "action": _action_words()[self.action],
        }


def topics(differences: list[Difference], present: dict[Path, Any] | None = None) -> list[Topic]:
    actions = dict.fromkeys(added_entries(differences), ADDED) | dict.fromkeys(
        removed_entries(differences), REMOVED
    )
    found: dict[str, Topic] = {}
    for difference in differences:
        path, before, after = difference
        subject, setting = SECTIONS[path[0]].describe(path[1:])
        action = actions.get(difference.entry, CHANGED) if difference.entry else CHANGED
        topic = found.setdefault(subject, Topic(path[0], subject, action))
        if (
            action != CHANGED
            and path[2:] in (("name",), ("label",), ("title",))
            and not difference.is_of_name
        ):
            topic.known_as = before or after or ""
        if action == CHANGED or before not in (None, "", []) or after not in (None, "", []):
            now = after if present is None else present.get(path)
            if path == SYNONYMS:
                before, after = without(before, after), without(after, before)
                now = [group for group in after + before if group in (now or ())]
            since = "" if now == after else _words(path, now)
            topic.lines.append(Line(setting, _words(path, before), _words(path, after), since))
    return list(found.values())


def headline(differences: list[Difference]) -> str:
    found = topics(differences)
    if len(found) > 3:
        return tally(differences).removesuffix(".")
    if (
        len(differences) == 1
        and len((line := found[0].lines[0]).before + line.after) <= _LONGEST_IN_A_HEADLINE
    ):
        words = line._asdict() | {"subject": found[0].subject}
        return _("%(subject)s, %(setting)s: from %(before)s to %(after)s") % words
    return "; ".join(map(str, found))


def tally(differences: list[Difference], warnings: Sequence[str] = ()) -> str:
    """Sums the differences up, as in "3 libraries added, 1 source changed."."""
    parts = []
    for (key, action), count in Counter((each.section, each.action) for each in topics(differences)).items():
        section = SECTIONS[key]
        if isinstance(section, EntrySection):
            meta = section.model._meta
            things = f"{count} {meta.verbose_name if count == 1 else meta.verbose_name_plural}"
        elif key == "maps":
            things = ngettext("%d translation map", "%d translation maps", count) % count
        else:
            things = key.replace("_", " ")
        parts.append(f"{things} {_action_words()[action]}")
    outcome = f"{capfirst(', '.join(parts))}." if parts else _("Nothing changed.")
    return " ".join([outcome, *(_("Warning: %s") % warning for warning in warnings)])


def _action_words() -> dict[str, str]:
    return {ADDED: _("added"), CHANGED: _("changed"), REMOVED: _("removed")}


def _words(path: Path, value: Any) -> str:
    if value is None:
        follows = path[0] == "locations" and path[-1] == "include_on_order_in_date_added"
        return _("as its library") if follows else _("not set")
    if isinstance(value, bool):
        return _("on") if value else _("off")
    if value in ("", []):
        return _("empty")
    if path[0::2] == ("shelves", "records"):
        value = titles_of(value)
    if isinstance(value, list) and isinstance(value[0], list):
        return "; ".join(_words(path, list(filter(None, each))) for each in value)
    if isinstance(value, list):
        return ", ".join(f"“{each}”" for each in value)
    if path[-3:-1] == ("maps", MapKind.STATUS):
        return str(STATUS_NAMES.get(value, value))
    if isinstance(value, str) and value.startswith("data:image/"):
        return _("an image")
    return f"“{value}”" if isinstance(value, str) else str(value)
