"""The settings that decide how records are read. Plain values, so that worker processes can take them."""

from msgspec import Struct, field

from admin_config.profiles import SourceProfile

RANK_FIRST = "first"
RANK_USUAL = "usual"
RANK_LAST = "last"


class LocalRule(Struct, frozen=True, kw_only=True):
    """A librarian's own format rule: a phrase in some subfields means a format."""

    name: str
    tags: tuple[str, ...]
    subfields: str = ""
    """Subfield codes; empty means every subfield."""
    phrases: tuple[str, ...]
    """Any one of them is enough."""
    format: str
    rank: str = RANK_FIRST
    """First (beats every built-in rule), usual (the format's own place in the precedence), last (only when
    nothing but the leader speaks), or the code of the format that it ranks just above."""
    only_formats: tuple[str, ...] = ()
    """When given, the rule applies only to records that the built-in rules give one of these formats."""


class ReadingSettings(Struct, frozen=True, kw_only=True):
    source: str = "main"
    profile: SourceProfile = field(default_factory=SourceProfile)
    local_rules: tuple[LocalRule, ...] = ()
    """Switched-on rules only. Of two with one rank, the earlier wins."""
    code_formats: dict[str, str] = {}
    """A material type, item type, location or collection code (or `*`) to a format code."""
    econtent_formats: dict[str, str] = {}
    """The item type of an eContent item (or `*`) to a format code, ahead of the shipped table."""
    roles: dict[str, str] = {}
    """Librarians' event and role words, each to a standard one. They go on top of the shipped words."""
    groups: dict[str, str] = {}
    """Format code to grouping category, where librarians have moved a format or made one."""
    audiences: tuple[tuple[str, str], ...] = ()
    """An item type, collection, shelf or call number prefix, with the audience that it stands for."""
    fiction: tuple[tuple[str, str], ...] = ()
    """Likewise, with fiction or nonfiction."""
    heading_language: str = "eng"
    """The MARC code of the language whose headings feed the facets. Empty for all."""
    overrides: dict[str, str] = {}
    """Record number to the format code that staff chose for it."""
