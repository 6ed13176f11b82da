"""Who a citation credits, and their names taken apart."""

import re
from typing import NamedTuple

from indexing.records.description import Description, Name
from indexing.text.folding import plain_words

_BRACKETED = re.compile(r" ?\([^)]*\)")
_SUFFIX = re.compile(r"(?:Jr|Sr)\.?|I{2,3}|IV")
_EDITED = re.compile(r"\b(?:edit(?:ed|ors?)|eds?|compil\w+|herausgegeben|hrsg)\b")
_TRANSLATED = re.compile(r"\b(?:transl\w*|tradu\w+|ubersetzt)\b")
_READ_BY = re.compile(r"\b(?:read|narrated|performed) by\b", re.IGNORECASE)
_PERSON = r"[A-Z][\w'.-]*(?: [A-Z][\w'.-]*){1,3}"
_READERS = re.compile(rf"\b(?:[Rr]ead|[Nn]arrated) by ({_PERSON}(?:(?:,? and |, ){_PERSON})*)")
_KIND_OF_BODY = re.compile(
    r" ?\((?:[^()]*\b(?:group|band|firm|organi[sz]ation|corporation|choir|ensemble|troupe)\b[^()]*)\)$",
    re.IGNORECASE,
)
_FORM_OF_ADDRESS = re.compile(
    r"(?:Dr|Mr|Mrs|Ms|Miss|Sir|Dame|Lady|Lord|Mother|Father|Sister|Brother|Uncle|Aunt)\.?"
)
_ASSISTED = re.compile(r"\b(?:illus\w*|pictures|photographs|introduction|foreword|read by|narrated)\b")
_ROLES = {
    **dict.fromkeys(("author", "creator", "composer", "cartographer"), "author"),
    **dict.fromkeys(("editor", "editor of compilation", "compiler"), "editor"),
    **dict.fromkeys(("director", "film director", "television director"), "director"),
    "translator": "translator",
    **dict.fromkeys(("narrator", "reader", "speaker"), "narrator"),
}


class Creator(NamedTuple):
    family: str
    """The whole name of a body, or of a person who has no surname."""
    given: str = ""
    suffix: str = ""

    @property
    def inverted(self) -> str:
        return ", ".join(filter(None, self))

    @property
    def natural(self) -> str:
        return " ".join(filter(None, (self.given, self.family, self.suffix)))

    @property
    def initials(self) -> str:
        """Jean-Paul Marie gives "J.-P. M."."""
        names = (re.findall(r"[^\W\d_][^-]*", name) for name in self.given.replace(".", ". ").split())
        return " ".join("-".join(f"{part[0]}." for part in parts) for parts in names if parts)


def creators_by_role(description: Description) -> dict[str, list[Creator]]:
    """Authors, editors, translators, directors and narrators. Others who had a hand in it are not cited."""
    found: dict[str, list[Creator]] = {role: [] for role in _ROLES.values()}
    for name in filter(None, (description.author, *description.contributors)):
        creator = _creator(name)
        roles = {_ROLES[role] for role in name.roles if role in _ROLES}
        if name is description.author:
            roles = {"author"} if "author" in roles or not roles else roles
        elif not name.roles and name.personal:
            roles = _stated_role(creator, description.responsibility) or _narrator(creator, description)
        for role in roles:
            if creator not in found[role]:
                found[role].append(creator)
    found["narrator"] = found["narrator"] or _stated_narrators(description)
    return found


def _stated_narrators(description: Description) -> list[Creator]:
    """A brief record names its readers only in running text: "read by Jim Dale"."""
    for text in (description.responsibility, *description.notes):
        if found := _READERS.search(text):
            names = (name.rstrip(".").rpartition(" ") for name in re.split(r",? and |, ", found[1]))
            return [Creator(family, given) for given, _, family in names]
    return []


def _stated_role(creator: Creator, responsibility: str) -> set[str]:
    """Older records give no roles, but the title page does: "by A and B ; translated by C"."""
    surname = f" {plain_words(creator.family)} "
    for position, statement in enumerate(map(plain_words, responsibility.split(";"))):
        if surname in f" {statement} ":
            if _TRANSLATED.search(statement):
                return {"translator"}
            if _EDITED.search(statement):
                return {"editor"}
            before = f" {statement} ".partition(surname)[0]
            if "directed" in before:
                return {"director"}
            return {"author"} if position == 0 and not _ASSISTED.search(before) else set()
    return set()


def _narrator(creator: Creator, description: Description) -> set[str]:
    credits = (_READ_BY.split(text, maxsplit=1) for text in (description.responsibility, *description.notes))
    return (
        {"narrator"} if any(creator.family in readers for _, *rest in credits for readers in rest) else set()
    )


def _creator(name: Name) -> Creator:
    """Dates, fuller forms and titles of rank are for the catalogue only."""
    if not name.personal:
        return Creator(_KIND_OF_BODY.sub("", name.heading))
    family, *rest = (part.strip() for part in _BRACKETED.sub("", name.heading).split(","))
    if rest and _FORM_OF_ADDRESS.fullmatch(rest[0]):
        return Creator(f"{rest[0]} {family}")
    suffix = next(filter(_SUFFIX.fullmatch, rest), "")
    is_given = rest and rest[0] != suffix and not re.search(r"\d|^(?:of|Saint|King|Queen|Pope)\b", rest[0])
    return Creator(family or name.heading, rest[0] if is_given else "", suffix)
