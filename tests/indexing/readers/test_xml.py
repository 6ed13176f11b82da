from xml.sax.saxutils import escape

import pytest

from indexing.readers import Damage, limits
from tests.indexing.readers.samples import (
    FIELDS,
    RECORDS,
    SLIM,
    as_xml,
    numbers,
    read,
    read_fields,
    read_one,
    xml_record,
)
from tests.records import marc

PLAIN = [xml_record(record) for record in RECORDS]
PREFIXED = [xml_record(record, "m:") for record in RECORDS]


def oai(*entries):
    return f'<OAI-PMH xmlns:m="{SLIM}"><ListRecords>{"".join(entries)}</ListRecords></OAI-PMH>'


def oai_entry(identifier, record="", status=""):
    header = f"<header{status}><identifier>{identifier}</identifier></header>"
    return f"<record>{header}{record and f'<metadata>{record}</metadata>'}</record>"


def sru(records):
    body = "".join(f"<zs:record><zs:recordData>{record}</zs:recordData></zs:record>" for record in records)
    count = f"<zs:numberOfRecords>{len(records)}</zs:numberOfRecords>"
    root = "zs:searchRetrieveResponse"
    return f'<{root} xmlns:zs="urn:sru">{count}<zs:records>{body}</zs:records></{root}>'


def with_note(markup):
    return xml_record(marc("001 b9", "500 ## $aNOTE")).replace("NOTE", markup)


@pytest.mark.parametrize(
    "document",
    [
        pytest.param(f"<collection>{''.join(PLAIN)}</collection>", id="no namespace"),
        pytest.param(f'<export xmlns="urn:other">{"".join(PLAIN)}</export>', id="other namespace"),
        pytest.param(f'<m:collection xmlns:m="{SLIM}">{"".join(PREFIXED)}</m:collection>', id="prefix"),
        pytest.param(f"<m:collection>{''.join(PREFIXED)}</m:collection>", id="undeclared prefix"),
        pytest.param("\n".join(PLAIN), id="no root"),
        pytest.param(f"<collection><!-- {PLAIN[0]} -->{''.join(PLAIN)}</collection>", id="comment"),
        pytest.param(oai(*(oai_entry("oai:x:1", record) for record in PREFIXED)), id="OAI-PMH"),
        pytest.param(oai(*(oai_entry("oai:x:1", record) for record in PLAIN)), id="OAI-PMH, no prefix"),
        pytest.param(sru(PLAIN), id="SRU"),
        pytest.param(sru(list(map(escape, PLAIN))), id="SRU, as strings"),
        pytest.param(sru([f"<![CDATA[{record}]]>" for record in PLAIN]), id="SRU, as CDATA"),
    ],
)
def test_records_are_found_in_any_wrapping(document):
    assert read_fields(document) == FIELDS


@pytest.mark.parametrize("metadata", ["", PREFIXED[1]])
def test_a_deleted_oai_header_becomes_a_deletion(metadata):
    deleted = oai_entry("oai:library.example:b2", metadata, ' status="deleted"')
    records, problems = read(oai(oai_entry("1", PREFIXED[0]), deleted, oai_entry("3", PREFIXED[2])))
    assert (numbers(records), problems) == (["b1", "b2", "b3"], [])
    assert [record.leader[5] for record in records] == ["n", "d", "n"]


def test_an_oai_reply_may_hold_only_deletions():
    reply = oai(oai_entry("oai:x:a&amp;b", status=' status="deleted"'))
    asked = reply.replace("<ListRecords>", '<request metadataPrefix="marc21"/><ListRecords>')
    assert read_one(asked).control("001") == "a&b"


@pytest.mark.parametrize("reply", ['<OAI-PMH><error code="noRecordsMatch"/></OAI-PMH>', sru([])])
def test_a_reply_that_nothing_matched_is_no_problem(reply):
    assert read(reply) == ([], [])


def test_a_servers_error_is_passed_on():
    _, (problem,) = read('<OAI-PMH><error code="badVerb">No</error></OAI-PMH>')
    assert problem.damage is Damage.NOT_CATALOGUE_DATA
    assert "badVerb" in problem.cause


def test_a_declared_code_page_is_used():
    document = '<?xml version="1.0" encoding="ISO-8859-2"?>' + with_note("Łódź")
    assert read_one(document.encode("iso-8859-2")).first("500", "a") == "Łódź"


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("Salt & stone", "Salt & stone"),
        ("Caf&eacute;", "Café"),
        ("v. <1990->", "v. <1990->"),
        ("a&#x1B;b", "ab"),
        ("<![CDATA[</record> & so]]>", "</record> & so"),
    ],
)
def test_markup_with_one_reading_is_mended(markup, text):
    assert read_one(with_note(markup)).first("500", "a") == text


@pytest.mark.parametrize("lost", ["</record>", "<record>", "</subfield>"])
def test_a_malformed_record_costs_only_itself(lost):
    records, problems = read(f"<collection>{PLAIN[0]}{PLAIN[1].replace(lost, '')}{PLAIN[2]}</collection>")
    assert (numbers(records), len(problems)) == (["b1", "b3"], 1)


def test_a_truncated_file_names_the_line_and_the_lost_record():
    data = as_xml(RECORDS)
    records, (problem,) = read(data[: data.index(b"society")])
    assert numbers(records) == ["b1"]
    assert (problem.damage, problem.position, problem.number) == (Damage.CUT_OFF, "record 2, line 4", "b2")


def test_small_entities_are_expanded_and_explosive_ones_are_not():
    levels = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(9))
    record = read_one(f'<!DOCTYPE record [<!ENTITY e0 "ha">{levels}]>' + with_note("&e0; &e9;"))
    assert record.first("500", "a").startswith("ha ")
    assert len(record.first("500", "a")) < 2 * limits.ENTITY_BYTES


def test_external_entities_are_never_read(tmp_path):
    (other := tmp_path / "other.txt").write_text("private")
    record = read_one(f'<!DOCTYPE record [<!ENTITY x SYSTEM "{other.as_uri()}">]>' + with_note("&x;"))
    assert record.first("500", "a") == ""
    assert record.warnings == ("an XML entity is external or too large, and was left out: x",)


def test_a_record_nested_too_deep_is_refused():
    deep = with_note("<i>" * 5000 + "</i>" * 5000)
    records, (error,) = read(f"<collection>{deep}{PLAIN[0]}</collection>")
    assert (numbers(records), str(error)) == (["b1"], limits.too_deep("XML"))
