import io
from datetime import date

import pymarc

from admin_config.snapshot import Snapshot
from discovery.interfaces.exports.bibtex import bibtex
from discovery.interfaces.exports.citations import STYLES
from discovery.interfaces.exports.marc import iso2709, marcxml_collection
from discovery.interfaces.exports.references import reference_to
from discovery.works.public_records import PublicRecord
from indexing.documents.work import Edition
from indexing.readers import RawRecord, UnreadableRecord, parse_marc, read_paths
from indexing.records.description import Description
from indexing.schemas import describe_marc
from indexing.schemas.marc.public import public_record


def parsed(folder):
    for raw in read_paths([folder]):
        if isinstance(raw, RawRecord) and raw.serialisation.is_marc:
            try:
                yield parse_marc(raw.serialisation, raw.data)
            except UnreadableRecord:
                continue


def test_odd_real_records_are_written_soundly_and_cited(corpus):
    snapshot = Snapshot()
    settings = snapshot.reading_settings("odd")
    records = [
        public_record(each, settings.profile) for each in parsed(corpus / "marc-odd") if each.get("245")
    ]
    assert records
    from_iso = list(pymarc.MARCReader(b"".join(map(iso2709, records))))
    from_xml = pymarc.parse_xml_to_array(io.BytesIO(marcxml_collection(records)))
    for record, *read_back in zip(records, from_iso, from_xml, strict=True):
        assert {len(each.get_fields("245")) for each in read_back} == {len(record.get("245"))}
        if isinstance(description := describe_marc(record, settings), Description):
            reference = reference_to(PublicRecord(None, Edition("odd", "1", date.min, description), snapshot))
            italics = [style.cite(reference)[1::2] for style in STYLES.values()]
            assert all(italics)
            entry = bibtex([(reference, "")])
            assert entry.count("{") == entry.count("}")
