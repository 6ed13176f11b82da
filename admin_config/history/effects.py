"""What a change of settings does to the catalogue, in a librarian's words and numbers.

Consequences are found while the change is held open, from the settings alone. They are counted afterwards,
so that a slow search index never holds up other writers.
"""

import hashlib
import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from django.utils.translation import gettext as _

from admin_config import extensions
from admin_config.document import SECTIONS
from admin_config.document.content import ContentSection
from admin_config.extensions import Consequence
from admin_config.history.differences import SYNONYMS, Difference, removed_entries, without
from admin_config.history.wording import topics
from admin_config.snapshot import MapKind, Snapshot

MOST_SENTENCES = 30
_SCOPES = ("libraries", "locations", "portals")
_MAPS_OF_WORDS = (MapKind.SUBJECT, MapKind.ROLE)


@dataclass(frozen=True)
class Effect:
    differences: list[Difference]
    sentences: list[str]

    @property
    def digest(self) -> str:
        """A hash of all that a confirmation page showed."""
        return hashlib.sha256(json.dumps([self.differences, self.sentences]).encode()).hexdigest()


def find_consequences(differences: list[Difference], before: Snapshot, after: Snapshot) -> list[Consequence]:
    finders = [
        *extensions.consequence_finders,
        _new_addresses,
        _lost_content,
        _lost_synonyms,
        _codes_with_commas,
    ]
    return [each for find in finders for each in find(differences, before, after)] if differences else []


def put_in_words(consequences: list[Consequence]) -> list[str]:
    """A sentence for each consequence, apart from those that count nothing."""
    sentences = filter(None, (each.sentence() for each in consequences))
    first = list(islice(sentences, MOST_SENTENCES))
    return [*first, _("There are more effects than can be listed here.")] if any(sentences) else first


def removals(differences: list[Difference]) -> list[str]:
    """A line for each value that has gone, or that a list has lost."""
    lines = []
    for path, before, after in differences:
        lost = before if after is None else None
        if isinstance(before, list) and isinstance(after, list):
            lost = [each for each in before if each not in after]
        if lost and path != SYNONYMS:
            topic = topics([Difference(path, lost, None)])[0]
            words = topic.lines[0]._asdict() | {"subject": topic.subject}
            lines.append(_("Removed from %(subject)s, %(setting)s: %(before)s") % words)
    return lines


def _new_addresses(
    differences: list[Difference], _before: Snapshot, _after: Snapshot
) -> Iterator[Consequence]:
    for each in differences:
        if each.path[0] in (*_SCOPES, "shelves") and each.is_of_name and each.before and each.after:
            text = _(
                "Links and bookmarks with the code “%(old)s” will stop working. The code will be “%(new)s”."
            )
            yield Consequence(text % {"old": each.before, "new": each.after})


def _lost_content(
    differences: list[Difference], _before: Snapshot, _after: Snapshot
) -> Iterator[Consequence]:
    """The shelves, notices and the like that go with a library, a location or a portal."""
    removed = Counter(key for key, _name in removed_entries(differences))
    for key, number in removed.items() if removed.keys() & set(_SCOPES) else ():
        if isinstance(section := SECTIONS[key], ContentSection):
            meta = section.model._meta
            things = meta.verbose_name if number == 1 else meta.verbose_name_plural
            yield Consequence(
                _("%(number)d %(things)s will be deleted too.") % {"number": number, "things": things}
            )


def _lost_synonyms(
    differences: list[Difference], _before: Snapshot, _after: Snapshot
) -> Iterator[Consequence]:
    """The groups that go. One that shares a word with a new group was only edited."""
    for path, old, new in differences:
        if path == SYNONYMS:
            edited = {word for group in without(new, old) for word in group}
            if lost := [", ".join(group) for group in without(old, new) if edited.isdisjoint(group)]:
                nouns = _("group of synonyms"), _("groups of synonyms")
                yield Consequence(_("will be deleted: %s.") % "; ".join(lost), lost.__len__, nouns)


def _codes_with_commas(
    differences: list[Difference], _before: Snapshot, after: Snapshot
) -> Iterator[Consequence]:
    """Warns of new codes with commas, unless a record has such a code."""
    if codes := [code for each in differences for code in _new_codes(each) if "," in code]:
        seen = {name for pairs in after.seen.values() for pair in pairs for name in (pair[1], ":".join(pair))}
        text = _("“%s” will be one code, commas and all, and no record has it. Give each code separately.")
        yield from (Consequence(text % code) for code in dict.fromkeys(codes) if code not in seen)


def _new_codes(difference: Difference) -> list[str]:
    path, before, after = difference
    if path[-3:-2] == ("maps",) and path[-2] not in _MAPS_OF_WORDS:
        return [path[-1]] if before is None else []
    if isinstance(after, list) and path[-1] in ("item_locations", "open_statuses", "sets"):
        return [code for code in after if code not in (before or ())]
    return [after] if difference.is_of_name and path[0] in ("libraries", "locations") and after else []
