"""Tells the schema of some XML from its first elements."""

import re

from indexing.readers.raw import Serialisation
from indexing.readers.xml.stream import PREFIX


def element(names: bytes) -> re.Pattern[bytes]:
    return re.compile(rb"<" + PREFIX + rb"(?:" + names + rb")[\s/>]")


DC_CONTAINERS = rb"dc|oai_dc|qualifieddc|qdc|dcterms|dublin_core|dim|lrmi"

_DC_ELEMENT = rb"""<(?:%s):\w|<[^<>:\s]+\s[^<>]*?xmlns\s*=\s*["']http://purl\.org/dc/"""
_DC_PREFIX = re.compile(rb"""xmlns:([\w-]+)\s*=\s*["']http://purl\.org/dc/(?:elements|terms)""")
_SIGNS = (
    (Serialisation.MARCXML, element(rb"leader|controlfield|datafield")),
    (Serialisation.LIDO, element(rb"lido")),
    (Serialisation.EAD2002, element(rb"ead|eadheader|archdesc|did")),
    (Serialisation.DUBLIN_CORE, element(DC_CONTAINERS)),
)
_LRMI = element(
    rb"learningResource(?:Type)?|educational(?:Audience|Alignment|Level|Use)|alignmentObject|inLanguage|lrmi"
)
_QUALIFIED = element(rb"qualifieddc|qdc|dcterms|dcvalue|dim|issued|created|abstract|spatial|dct(?:erms)?:\w+")
_EAD3 = re.compile(rb"ead3\.archivists\.org|<" + PREFIX + rb"(?:control|part|daoset|relations|didnote)[\s>]")
_EAD2002 = element(rb"eadheader")


def first_sign(markup: bytes) -> tuple[Serialisation | None, int]:
    """The family of the first element that gives one away, and where that element is."""
    prefixes = b"|".join({b"dc", b"dct", b"dcterms", *_DC_PREFIX.findall(markup)})
    found, position = None, len(markup)
    for schema, sign in (*_SIGNS, (Serialisation.DUBLIN_CORE, re.compile(_DC_ELEMENT % prefixes))):
        if (match := sign.search(markup, 0, position + 200)) and match.start() < position:
            found, position = schema, match.start()
    return found, position


def dublin_core_kind(record: bytes) -> Serialisation:
    if _LRMI.search(record):
        return Serialisation.LRMI
    return Serialisation.QUALIFIED_DC if _QUALIFIED.search(record) else Serialisation.DUBLIN_CORE


def ead_version(markup: bytes) -> Serialisation:
    return (
        Serialisation.EAD3 if _EAD3.search(markup) and not _EAD2002.search(markup) else Serialisation.EAD2002
    )
