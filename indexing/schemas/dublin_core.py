"""Dublin Core: simple, with DCMI's terms, as DSpace qualifies it, and as Europeana extends it."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from indexing.readers.xml.tree import Element, one_line, plain_text
from indexing.records.description import Identifier
from indexing.schemas import identifiers, type_words
from indexing.schemas.addresses import is_address
from indexing.schemas.coordinates import looks_like_coordinates
from indexing.schemas.draft import Draft
from indexing.schemas.files import PICTURES, file_type, file_type_of_address, size_in_bytes
from indexing.schemas.paths import first, select
from indexing.schemas.years import years_in

SCHEMA = type_words.Schema("Dublin Core", type_words.ALL_KINDS, type_words.UNKNOWN)

# fmt: off
# An element, or "element.qualifier", in lower case. A qualifier that is not listed is ignored. A target is a
# field of `Draft`, a kind of fact or one of `_READERS`; nothing means that the value is not for patrons.
TARGETS = {
    "title": "title", "title.alternative": "other_title", "alternative": "other_title",
    "creator": "creator", "contributor.author": "creator", "contributor": "contributor",
    "subject": "subject", "subject.ddc": "class_number", "subject.lcc": "class_number",
    "subject.classification": "class_number",
    "description": "description", "abstract": "description", "description.provenance": "",
    "description.sponsorship": "note", "description.notification": "note", "description.note": "note",
    "tableofcontents": "contents", "description.tableofcontents": "contents",
    "description.version": "note", "edition": "edition", "publisher": "imprint",
    "type": "kind", "type.okm": "", "format": "format", "medium": "format",
    "extent": "format", "language": "language", "inlanguage": "language",
    "identifier": "identifier", "permaddress": "identifier", "identifier.citation": "citation",
    "bibliographiccitation": "citation", "isformatof": "other_form", "relation.isformatof": "other_form",
    "source": "source", "provenance": "provenance",
    "relation": "relation", "relation.ispartofseries": "series", "relation.numberofseries": "host_reference",
    "relation.ispartof": "collection", "ispartof": "collection", "relation.isavailableat": "collection",
    "relation.issn": "related_issn", "relation.ispartofjournal": "host_title",
    "replaces": "former_title", "isreplacedby": "later_title",
    "coverage": "coverage", "coverage.spatial": "coverage", "spatial": "coverage",
    "coverage.geocoding": "coverage", "coverage.temporal": "coverage", "temporal": "coverage",
    "rights": "rights", "license": "rights", "rights.notdisplayable": "", "accessrights": "access",
    "rights.accesslevel": "access", "rightsholder": "rights_holder", "rights.holder": "rights_holder",
    "audience": "educational_audience", "educationlevel": "educational_level",
    "dataprovider": "institution", "isshownat": "link", "isshownby": "link", "file": "file",
    "preview": "thumbnail", "object": "thumbnail",
}
# The first that a record has gives its year. When it was accessioned or modified never does.
DATES = (
    "issued", "date.issued", "date", "created", "date.created", "datecreated", "datecopyrighted",
    "date.copyright", "dateaccepted", "available", "date.available",
)
# fmt: on
NUMBERS: dict[str, Callable[[str], str]] = {
    "isbn": identifiers.normalise_isbn,
    "issn": identifiers.normalise_issn,
    "lccn": identifiers.normalise_lccn,
    "ismn": identifiers.normalise_ismn,
}

_LISTS = frozenset(("creator", "contributor", "subject", "kind", "language", "coverage"))
_EUROPEANA_PARTS = "descendant::*[self::ProvidedCHO or self::Aggregation]"
_NAMED_NUMBER = re.compile(r"(?:urn:)?\(?(isbn|issn|lccn|ismn)\b[): ]*(.+)", re.IGNORECASE)
_BARE_ISBN = re.compile(r"97[89](?:-?[0-9]){10}|[0-9]{1,5}-[0-9]{1,7}-[0-9]{1,7}-[0-9Xx]")
_DOI = re.compile(r"(?:^|doi\.org/|doi: ?)(10\.[0-9]{4,9}/\S+)$", re.IGNORECASE)
_EXTENT = re.compile(r"(?:[0-9\[]|[ivxlc]+,)(?=.{0,80}$).*?(?:\b|[0-9])(?:p|v|l|pages|leaves|vols?|cm)\b")
_HTML = re.compile(r"</?(?:p|br|div|span|i|b|em|strong|a|ul|ol|li|su[bp])(?:\s[^<>]*)?/?>", re.IGNORECASE)
_CLASS = re.compile(r"(?:udc|ddc|lcc):")
# DSpace's word for no qualifier, and notations of dates, which xsi:type names.
_NOT_QUALIFIERS = ("none", "w3cdtf", "iso8601", "edtf")


class Statement(NamedTuple):
    name: str
    qualifier: str
    text: str
    element: Element

    @property
    def key(self) -> str:
        return f"{self.name}.{self.qualifier}" if self.qualifier else self.name


def read(record: Element, draft: Draft) -> None:
    container = container_of(record)
    draft.number = draft.number or first(container, "recordID", "id")
    dates: dict[str, list[str]] = {}
    found = list(_statements(container))
    for statement in found:
        dates.setdefault(statement.key, []).append(statement.text)
        target = TARGETS.get(statement.key, TARGETS.get(statement.name))
        if target is None:
            continue
        # CONTENTdm and others put a list in one element.
        is_list = target in _LISTS and not looks_like_coordinates(statement.text)
        for text in statement.text.split(";") if is_list else [statement.text]:
            if target in _READERS:
                _READERS[target](draft, statement._replace(text=text.strip()))
            elif target and not (is_address(text) and target != "rights"):
                draft.add(target, text.strip())
    draft.years = draft.read_years(*(text for key in DATES for text in dates.get(key, ())))
    draft.add_dates("creation", draft.read_years(*dates.get("created", ()), *dates.get("date.created", ())))
    draft.number = draft.number or _lasting_identifier(found)


def container_of(record: Element) -> Element:
    """The element that holds the statements, under whatever a protocol has put round it."""
    for header in record.findall("header"):
        record.remove(header)
    holders = select(record, "(metadata | recordData)[*]")
    container = holders[0] if holders else record
    while len(container) == 1 and len(container[0]) and container.tag not in ("RDF", "dc"):
        container = container[0]
    return container


def _statements(container: Element) -> Iterator[Statement]:
    labels = {each.get("about"): first(each, "prefLabel") for each in container.iterfind("*[@about]")}
    for part in select(container, _EUROPEANA_PARTS) or container.findall("Description") or [container]:
        for element in part.iterchildren("*"):
            # DSpace keeps its own bookkeeping in schemas beside "dc".
            if element.get("mdschema", part.get("schema", "dc")) not in ("dc", "dcterms"):
                continue
            name = element.get("element") or str(element.tag)
            qualifier = (element.get("qualifier") or element.get("type", "").rpartition(":")[2]).lower()
            qualifier = "" if qualifier in _NOT_QUALIFIERS else qualifier
            resource = one_line(element.get("resource", ""))
            text = plain_text(element) or labels.get(resource) or resource
            if "<" in text:
                text = one_line(_HTML.sub(" ", text))
            if text or name == "file":
                yield Statement(name.lower(), qualifier, text, element)


def _lasting_identifier(statements: list[Statement]) -> str:
    """An ISBN or a shelf mark may be another record's too, so only an address or a URN will do."""
    found = (each.text for each in statements if each.name == "identifier" and len(each.text) <= 300)
    return next(
        (text for text in found if is_address(text) or text.startswith(("urn:nbn", "uuid:", "oai:"))), ""
    )


def _creator(draft: Draft, statement: Statement) -> None:
    draft.add_name(statement.text, main=True, identifiers=[statement.element.get("authority", "")])


def _contributor(draft: Draft, statement: Statement) -> None:
    draft.add_name(statement.text, [statement.qualifier] if statement.qualifier != "other" else [])


def _subject(draft: Draft, statement: Statement) -> None:
    text = statement.text
    draft.add("subject_id" if is_address(text) else "class_number" if _CLASS.match(text) else "subject", text)


def _description(draft: Draft, statement: Statement) -> None:
    text, language = statement.text, statement.element.get("lang", "")
    if is_address(text):
        is_picture = statement.element.get("format", "").startswith("image/")
        if is_picture or file_type_of_address(text) in PICTURES:
            draft.add_thumbnail(text)
        else:
            draft.add_link(text, to_resource=False)
    elif _EXTENT.match(text):
        draft.add("extent", text)
    elif not draft.first("summary"):
        draft.add("summary", text)
        draft.add("summary_language", language)
    elif language and draft.first("summary_language") not in ("", language):
        draft.add("other_text", text)
    else:
        draft.add("summary" if "abstract" in statement.key else "note", text)


def _imprint(draft: Draft, statement: Statement) -> None:
    place, colon, publisher = statement.text.partition(" : ")
    draft.add("publisher", publisher.partition(" : ")[0] if colon else place)
    draft.add("publication_place", place.strip("[]") if colon else "")


def _kind(draft: Draft, statement: Statement) -> None:
    """Vocabularies write "info:eu-repo/semantics/masterThesis", "model:monograph" or "StillImage"."""
    word = re.split("[/:]", statement.text)[-1].strip() if " " not in statement.text else statement.text
    word = re.sub(r"(?<=[a-z])[A-Z](?=[a-z])", lambda capital: f" {capital[0].lower()}", word)
    if word and not re.search(r"peer ?reviewed|version$|_|^other$", word, re.IGNORECASE):
        draft.clues.append(type_words.Clue("the dc:type", word))
        word = word.lower() if word.isupper() else word
        draft.add("type", word)
        draft.add("genre", "" if word.lower() == "text" else word)


def _format(draft: Draft, statement: Statement) -> None:
    text = statement.text
    if size := size_in_bytes(text):
        draft.file_size = draft.file_size or size
    elif "extent" in statement.key or text[0].isdigit():
        draft.add("extent", text)
    else:
        draft.clues.append(type_words.Clue("the dc:format", text))
        if known := file_type(text):
            draft.add("media", known)
        else:
            draft.add("material" if "medium" in statement.key else "other_text", text)


def _identifier(draft: Draft, statement: Statement) -> None:
    text = statement.text
    named = _NAMED_NUMBER.fullmatch(text)
    kind, value = (named[1].lower(), named[2]) if named else (statement.qualifier, text)
    kind = "isbn" if _BARE_ISBN.fullmatch(text) else kind
    if doi := _DOI.search(text):
        draft.identifiers.append(Identifier("doi", doi[1]))
        draft.add_link(f"https://doi.org/{doi[1]}")
    elif kind in NUMBERS:
        draft.identifiers.append(Identifier(kind, NUMBERS[kind](value)))
    elif oclc := identifiers.normalise_oclc(text):
        draft.identifiers.append(Identifier("oclc", oclc))
    elif is_address(text):
        draft.add_link(text)
        if file_type_of_address(text) in PICTURES:
            draft.add_thumbnail(text)
    else:
        draft.add("control_number", text)


def _other_form(draft: Draft, statement: Statement) -> None:
    if _NAMED_NUMBER.fullmatch(statement.text) or _BARE_ISBN.fullmatch(statement.text):
        _identifier(draft, statement)
    else:
        _relation(draft, statement)


def _relation(draft: Draft, statement: Statement) -> None:
    if is_address(statement.text):
        # Repositories put the file itself here, and pages about other things too.
        draft.add_link(statement.text, to_resource=bool(file_type_of_address(statement.text)))
    else:
        draft.add("related_material", statement.text)


def _coverage(draft: Draft, statement: Statement) -> None:
    text = statement.text
    if looks_like_coordinates(text) or statement.qualifier == "geocoding":
        draft.add_area(text, longitude_first=statement.element.get("format", "").startswith("lon"))
    elif "temporal" in statement.key or (text[:1].isdigit() and years_in(text)):
        draft.add("era", text)
        draft.add_dates("coverage", draft.read_years(text))
    else:
        draft.add("place_id" if is_address(text) else "place", text)


def _file(draft: Draft, statement: Statement) -> None:
    element = statement.element
    address, bundle = element.get("href", statement.text), element.get("bundle", "ORIGINAL").upper()
    if bundle == "THUMBNAIL":
        draft.add_thumbnail(address)
    elif bundle == "ORIGINAL":
        draft.add_link(address, one_line(element.get("name", "")), media=element.get("type", ""))
        draft.file_size = draft.file_size or size_in_bytes(element.get("length", ""), bare=True)


_READERS: dict[str, Callable[[Draft, Statement], None]] = {
    "creator": _creator,
    "contributor": _contributor,
    "subject": _subject,
    "language": lambda draft, each: draft.add("language", each.text),
    "description": _description,
    "imprint": _imprint,
    "kind": _kind,
    "format": _format,
    "identifier": _identifier,
    "other_form": _other_form,
    "relation": _relation,
    "coverage": _coverage,
    "link": lambda draft, each: draft.add_link(each.text),
    "thumbnail": lambda draft, each: draft.add_thumbnail(each.text),
    "file": _file,
}
