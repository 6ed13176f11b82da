"""LRMI: Dublin Core with the elements that describe learning materials."""

from indexing.readers.xml.tree import Element
from indexing.schemas import dublin_core, type_words
from indexing.schemas.draft import Draft
from indexing.schemas.files import size_in_bytes
from indexing.schemas.paths import Rule, apply, first, select, texts

SCHEMA = type_words.Schema("LRMI", (), type_words.LEARNING_MATERIAL)


def _named(name: str, alignment: str = "") -> str:
    """A value is the element's text, its name, or the target of an alignment of that type."""
    aligned = f".//*[alignmentType='{alignment or name}']/targetName"
    return f".//{name}[not(*)] | .//{name}/name | .//{name}/targetName | {aligned}"


RULES = (
    Rule("title", "name"),
    Rule("subject", "about/thing/name | about[not(*)] | keywords"),
    Rule("subject_id", "about/thing/identifier"),
    Rule("language", "material/inLanguage"),
    Rule("educational_audience", _named("educationalRole")),
    Rule("educational_level", _named("educationalLevel")),
    Rule("educational_subject", _named("educationalSubject")),
    Rule("educational_aim", _named("teaches")),
    Rule("educational_use", _named("educationalUse")),
    Rule("learning_resource_type", "type | .//learningResourceType"),
    Rule("type", ".//learningResourceType"),
    Rule("accessibility", ".//accessibilityFeature | .//accessibilityHazard"),
    Rule("source", "isBasedOn/name"),
    Rule("rights", "useRightsUrl"),
    Rule("other_text", "material/name"),
)


def read(record: Element, draft: Draft) -> None:
    container = dublin_core.container_of(record)
    for person in select(container, "author/person/name | author[not(*)]"):
        draft.add_name(first(person, "."), main=True, personal=True)
    for name in texts(container, "author/organization/legalName"):
        draft.add_name(name, main=True, personal=False)
    dublin_core.read(record, draft)
    apply(RULES, container, draft)
    for material in sorted(select(container, "material | item/material"), key=_position):
        draft.add_link(first(material, "url"), first(material, "name"), media=first(material, "format"))
        draft.file_size = draft.file_size or size_in_bytes(first(material, "filesize"), bare=True)


def _position(material: Element) -> tuple[int, str]:
    digits = first(material, "position")
    return len(digits), digits
