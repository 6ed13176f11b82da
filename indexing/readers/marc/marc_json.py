"""Parses one MARC-in-JSON record."""

import json
import re
from typing import Any

import msgspec

from indexing.readers.builder import RecordBuilder, indicator, is_control_tag, plain_number
from indexing.readers.charsets import decode_record
from indexing.readers.raw import UnreadableRecord
from indexing.records.marc import MarcRecord

_NUMBER = re.compile(rb'"001"\s*:\s*"([^"\\]*)"')


def parse(data: bytes) -> MarcRecord:
    builder = RecordBuilder()
    record = _load(data, builder)
    if not isinstance(record, dict) or not isinstance(record.get("fields"), list):
        raise UnreadableRecord("the record has no list of fields")
    leader = _text(record.get("leader"))
    for field in record["fields"]:
        for tag, content in _members(field):
            if isinstance(content, dict):
                _add_data_field(builder, tag, content)
            elif tag == "LDR":
                leader = leader or _text(content)
            elif tag.isdigit() and not is_control_tag(tag.zfill(3)):
                builder.add_delimited(tag, "  " + _text(content), [])
            else:
                builder.add_control(tag, _text(content))
    return builder.finish(leader)


def salvage_number(data: bytes) -> str:
    match = _NUMBER.search(data)
    return plain_number(match[1]) if match else ""


def _load(data: bytes, builder: RecordBuilder) -> Any:
    try:
        return msgspec.json.decode(data)
    except (ValueError, RecursionError):
        pass
    try:
        # The standard parser is slower, but lets control characters and lone surrogates through.
        return json.loads(decode_record(data, builder), strict=False)
    except (ValueError, RecursionError) as error:
        raise UnreadableRecord(f"the JSON is malformed: {error}") from error


def _add_data_field(builder: RecordBuilder, tag: str, content: dict[str, Any]) -> None:
    listed = content.get("subfields") or []
    subfields = [
        (code, _text(text))
        for subfield in (listed if isinstance(listed, list) else [listed])
        for code, value in _members(subfield)
        for text in (value if isinstance(value, list) else (value,))
    ]
    if len(tag) == 3 and is_control_tag(tag):
        builder.add_control(tag, "".join(text for _, text in subfields))
        return
    indicators = indicator(_text(content.get("ind1"))) + indicator(_text(content.get("ind2")))
    # FOLIO writes a blank indicator as MARCMaker does.
    builder.add_data(tag, indicators.replace("\\", " "), subfields)


def _members(value: Any) -> Any:
    if not isinstance(value, dict):
        raise UnreadableRecord("a field or subfield is not laid out as MARC-in-JSON")
    return value.items()


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, dict | list):
        raise UnreadableRecord("a field or subfield is not laid out as MARC-in-JSON")
    return "" if value is None else str(value)
