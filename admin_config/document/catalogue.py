from collections.abc import Collection
from itertools import zip_longest
from typing import Any

from django.utils.translation import gettext as _

from admin_config.document.checking import Position, Table
from admin_config.document.entries import Later, SingleSection
from admin_config.models import SynonymGroup

_SYNONYMS = "synonyms"


class CatalogueSection(SingleSection):
    """The `[catalogue]` table. Its synonyms are one value, which a file replaces whole."""

    def known_keys(self) -> Collection[str]:
        return (*self.fields, _SYNONYMS)

    def state(self) -> Table:
        return super().state() | {_SYNONYMS: _groups()}

    def store(self, row: Any, table: Table, position: Position, later: Later) -> None:
        super().store(row, table, position, later)
        if _SYNONYMS in table:
            _replace_synonyms(table[_SYNONYMS], position.at(_SYNONYMS))

    def title(self, key: str) -> str:
        return _("Synonyms") if key == _SYNONYMS else super().title(key)


def _groups() -> list[list[str]]:
    return list(SynonymGroup.objects.values_list("words", flat=True))


def _replace_synonyms(value: Any, position: Position) -> None:
    if not isinstance(value, list) or not all(isinstance(group, list) and group for group in value):
        raise position.error(_('This must be a list of lists, such as [["car", "automobile"]].'))
    groups = []
    for number, words in enumerate(value, 1):
        here = position.at(_("entry %d") % number)
        groups.append(SynonymGroup(words=[word.strip() for word in here.typed(words, list)]))
        with here.validating():
            groups[-1].clean_fields()
    wanted = [group.words for group in groups]
    # Rows stay where they can, since someone may have a group's form open.
    rows = list(SynonymGroup.objects.all())
    known, kept = {tuple(row.words) for row in rows}, set(map(tuple, wanted))
    spare = [row for row in rows if tuple(row.words) not in kept]
    for row, new in zip_longest(spare, [group for group in groups if tuple(group.words) not in known]):
        if new:
            SynonymGroup(pk=row.pk if row else None, words=new.words).save()
        else:
            row.delete()
    if wanted != _groups():
        SynonymGroup.objects.all().delete()
        SynonymGroup.objects.bulk_create(groups)
