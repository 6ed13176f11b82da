"""Chooses the mapping for a record that is not MARC."""

from collections.abc import Callable
from hashlib import sha256

from admin_config.snapshot.reading import ReadingSettings
from indexing.readers import Serialisation, UnreadableRecord, parse_marc
from indexing.readers.xml.tree import Element, parse_tree, plain_text
from indexing.records.description import Deletion, Description, NotATitle, Notice
from indexing.schemas import dublin_core, ead, lido, lrmi, oleml, type_words
from indexing.schemas.draft import Draft
from indexing.schemas.finishing import finish
from indexing.schemas.marc.mapping import NO_NUMBER, describe_marc
from indexing.schemas.paths import first

_MAPPINGS: dict[Serialisation, tuple[Callable[[Element, Draft], None], type_words.Schema]] = {
    Serialisation.DUBLIN_CORE: (dublin_core.read, dublin_core.SCHEMA),
    Serialisation.QUALIFIED_DC: (dublin_core.read, dublin_core.SCHEMA),
    Serialisation.LRMI: (lrmi.read, lrmi.SCHEMA),
    Serialisation.LIDO: (lido.read, lido.SCHEMA),
}


def describe_xml(
    serialisation: Serialisation, data: bytes, settings: ReadingSettings
) -> Description | Deletion | NotATitle:
    root, warnings = parse_tree(data)
    draft = Draft(settings, warnings)
    if serialisation in (Serialisation.EAD2002, Serialisation.EAD3):
        return ead.describe_unit(root, draft)
    if serialisation is Serialisation.OLEML:
        for_record = _enclosed_number(root, settings)
        return oleml.read_holdings(root[-1], for_record, _derived_number(root[-1], for_record))
    draft.number = first(root, "header/identifier")
    if serialisation is Serialisation.OAI_DELETION:
        return Deletion(draft.number)
    read, schema = _MAPPINGS[serialisation]
    read(root, draft)
    if not draft.number:
        draft.number = _derived_number(root)
        draft.notices.append(Notice(NO_NUMBER))
    return finish(draft, schema, may_group=schema is dublin_core.SCHEMA)


def _enclosed_number(envelope: Element, settings: ReadingSettings) -> str:
    """Of the record that some OLEML came with."""
    record = envelope.find("record")
    if record is None:
        return ""
    serialisation, data = Serialisation(record.get("serialisation", "")), (record.text or "").encode()
    try:
        if serialisation.is_marc:
            return describe_marc(parse_marc(serialisation, data), settings).number
        return describe_xml(serialisation, data, settings).number
    except UnreadableRecord as error:
        raise UnreadableRecord(f"the record of these holdings cannot be read: {error}") from error


def _derived_number(root: Element, salt: str = "") -> str:
    content = "".join(f"{salt}{plain_text(root)}".split())
    return f"auto-{sha256(content.encode()).hexdigest()[:16]}"
