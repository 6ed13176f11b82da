"""Phrases in a record that a local rule could look for, each with the rule's form filled in."""

import re
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _

from indexing.records.marc import MarcRecord

ADD_RULE = "admin_config.add_formatrule"
MOST_IDEAS = 6

_TELLING_SUBFIELDS = ("245h", "300a", "338a", "347b", "538a", "250a", "655a", "590a", "690a", "500a")
_FIRST_WORDS = re.compile(r"(?<!\w)(?:\d+[^\W\d]|[^\W\d])[\w'’-]*(?: [^\W\d][\w'’-]*){0,4}")
_TRUE_OF_ANY_BOOK = re.compile(
    r"\b(?:p|pp|pages?|leaves|v|vols?|volumes?|ed|edition|includes|[ivxl]+)\b", re.IGNORECASE
)


class RuleIdea(NamedTuple):
    tag: str
    code: str
    phrase: str

    @property
    def name(self) -> str:
        return _("%(tag)s $%(code)s has “%(phrase)s”") % self._asdict()

    @property
    def address(self) -> str:
        initial = {"name": self.name, "tags": self.tag, "subfields": self.code, "phrases": self.phrase}
        return f"{reverse('admin:admin_config_formatrule_add')}?{urlencode(initial)}"


def rule_ideas(record: MarcRecord | None) -> list[RuleIdea]:
    """Suggests rules from the record's telling phrases, the likeliest first."""
    ideas = (
        RuleIdea(place[:3], place[3], words[0])
        for place in _TELLING_SUBFIELDS
        for text in (record.values(place[:3], place[3]) if record else ())
        if (words := _FIRST_WORDS.search(text)) and not _TRUE_OF_ANY_BOOK.search(words[0])
    )
    return list(dict.fromkeys(ideas))[:MOST_IDEAS]
