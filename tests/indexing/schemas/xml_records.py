"""Small records in the schemas other than MARC, read from their bytes."""

from admin_config.snapshot.reading import ReadingSettings
from indexing.readers import RawRecord, read_bytes
from indexing.schemas import describe

DC = 'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/"'


def read_all(text, **settings):
    """What each record gives, with the problems in their places."""
    data = text.encode() if isinstance(text, str) else text
    return [
        describe(each.serialisation, each.data, ReadingSettings(**settings))
        if isinstance(each, RawRecord)
        else each
        for each in read_bytes(data, "test.xml")
    ]


def read_one(text, **settings):
    (found,) = read_all(text, **settings)
    return found


def dc(*elements):
    return f"<dc {DC}>{''.join(elements)}</dc>"


def oai(*records, request=""):
    return f"<OAI-PMH><request {request}/><ListRecords>{''.join(records)}</ListRecords></OAI-PMH>"


def entry(identifier, metadata=None):
    """Without metadata, a deletion."""
    if metadata is None:
        return f'<record><header status="deleted"><identifier>{identifier}</identifier></header></record>'
    return (
        f"<record><header><identifier>{identifier}</identifier></header>"
        f"<metadata>{metadata}</metadata></record>"
    )


def facts(found, kind):
    return [fact.value for fact in found.facts if fact.kind == kind]
