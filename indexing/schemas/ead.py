"""EAD 2002 and EAD3: one unit of a finding aid, as `indexing.readers.xml.ead_splitter` cuts it."""

from msgspec.structs import replace

from indexing.readers import RawRecord, Serialisation
from indexing.readers.xml import ead_units
from indexing.readers.xml.tree import Element, is_internal, one_line, plain_text
from indexing.records.description import Ancestor, Description, Hierarchy, Notice, Years
from indexing.schemas import type_words
from indexing.schemas.draft import Draft
from indexing.schemas.finishing import finish
from indexing.schemas.paths import Rule, apply, first, in_one_language, select, texts
from indexing.schemas.years import covering

SCHEMA = type_words.Schema("EAD", type_words.VISUAL_KINDS, type_words.ARCHIVAL)

FOR_STAFF = "it is marked audience=“internal”, so patrons do not see it"
UNCLOSED = "the component has no end tag"


def _prose(*names: str) -> str:
    """The paragraphs and list entries of some notes, without their headings."""
    named = " or ".join(f"self::{name}" for name in names)
    blocks = "self::p or self::item or self::chronitem or self::defitem or self::bibref or self::archref"
    note = f"(. | did | descgrp | descgrp/descgrp)/*[{named}]"
    return f"{note}[not(*)] | {note}//*[{blocks}][not(ancestor::*[{blocks}])]"


# Appraisal, acquisition, processing and the place in the stacks are for staff, and are not read.
RULES = (
    Rule("summary", f"did/abstract | {_prose('scopecontent')}", one_language=True),
    Rule("history", _prose("bioghist"), one_language=True),
    Rule("arrangement", _prose("arrangement"), one_language=True),
    Rule("provenance", _prose("custodhist"), one_language=True),
    Rule("access", _prose("accessrestrict", "phystech"), one_language=True),
    Rule("rights", _prose("userestrict"), one_language=True),
    Rule("citation", _prose("prefercite"), one_language=True),
    Rule("related_material", _prose("relatedmaterial", "separatedmaterial", "altformavail", "originalsloc")),
    Rule("note", _prose("odd", "note", "didnote", "materialspec"), one_language=True),
    Rule("contents", "index//indexentry/*[not(self::ref or self::ptrgrp)]"),
    Rule("licence", "userestrict//@href | ../control/rightsdeclaration/*[self::abbr or self::citation]"),
    Rule("language", "did/langmaterial//language/@langcode | did/langmaterial//language[not(@langcode)]"),
    Rule("reference_code", "did/unitid[not(contains(@type, 'aspace') or contains(@localtype, 'aspace'))]"),
    Rule("extent", "did/physdesc[not(extent or physfacet or dimensions)] | did/physdesc/extent", True),
    Rule("measurements", "did//dimensions"),
    Rule("material", "did//physfacet[string-length() < 60]"),
    Rule("note", "did//physfacet[string-length() >= 60]"),
    Rule("other_title", "did/unittitle[position() > 1]"),
    Rule("subject_id", ".//controlaccess/subject/@*[name() = 'identifier' or name() = 'authfilenumber']"),
    Rule("place_id", ".//controlaccess/geogname/@*[name() = 'identifier' or name() = 'authfilenumber']"),
)
HEADINGS = {
    "subject": "subject", "occupation": "subject", "function": "subject", "title": "subject",
    "genreform": "genre", "geogname": "place",
}  # fmt: skip
LEVELS = {"recordgrp": "Record group", "subgrp": "Subgroup"}

_VERSIONS = frozenset((Serialisation.EAD2002, Serialisation.EAD3))
_NAMES = "*[self::persname or self::corpname or self::famname or self::name]"
_THUMBNAIL_ROLES = "@role | @linkrole | @localtype | @label"


def describe_unit(wrapper: Element, draft: Draft) -> Description:
    draft.number = wrapper.get("number", "")
    if is_internal(wrapper):
        # It takes the place of what was public before, and says nothing.
        draft.notices.append(Notice(FOR_STAFF))
        draft.add("title", "[Not public]")
        top = first(wrapper, "ancestor[1]/@number") or draft.number
        return replace(finish(draft, SCHEMA), copies=(), hierarchy=Hierarchy(top, "", (), 0, ""))
    if wrapper.get("unclosed"):
        draft.notices.append(Notice(UNCLOSED))
    unit = wrapper[-1]
    part = ead_units.make_public(unit)
    draft.hierarchy = _hierarchy(wrapper, part, draft.number)
    draft.add("title", ead_units.title_of(unit))
    draft.add("institution", *(ead_units.institution_of(unit) or texts(wrapper, "institution")))
    draft.add("collection", *texts(wrapper, "ancestor[1]"))
    apply(RULES, part, draft)
    draft.add("call_number", draft.first("reference_code"))
    _read_physical(part, draft)
    _read_dates(part, draft)
    _read_names(part, draft)
    _read_headings(part, draft)
    _read_links(unit, part, draft)
    draft.add("type", draft.hierarchy.level)
    # A series of photographs is still a part of an archive; one photograph is a photograph.
    if draft.hierarchy.level == "Item":
        draft.clues += (type_words.Clue("the genreform", genre) for genre in draft.all("genre"))
    return finish(draft, SCHEMA)


def is_collection(raw: RawRecord) -> bool:
    """Whether it is the top unit of a finding aid, told without parsing it."""
    return raw.serialisation in _VERSIONS and not raw.data.partition(b">")[2].startswith(b"<ancestor ")


def _hierarchy(wrapper: Element, part: Element, number: str) -> Hierarchy:
    ancestors = tuple(
        Ancestor(each.get("number", ""), plain_text(each) or "[Untitled]")
        for each in wrapper.iterfind("ancestor")
    )
    level = one_line(part.get("level", ""))
    level = one_line(part.get("otherlevel", "")) if level == "otherlevel" else level
    return Hierarchy(
        top=ancestors[0].number if ancestors else number,
        parent=ancestors[-1].number if ancestors else "",
        ancestors=ancestors,
        position=int(wrapper.get("position", 1)),
        level=LEVELS.get(level, level.capitalize()),
        children=int(wrapper.get("children", 0)),
    )


def _read_physical(part: Element, draft: Draft) -> None:
    for extent in select(part, "did//physdescstructured"):
        draft.add("extent", " ".join(texts(extent, "quantity | unittype")))
    containers = (
        f"{first(each, '@type', '@localtype').capitalize()} {plain_text(each)}".strip()
        for each in select(part, "did/container[normalize-space()]")
    )
    draft.add("container", ", ".join(containers))


def _read_dates(part: Element, draft: Draft) -> None:
    found: list[Years | None] = [
        draft.read_years(each.get("normal", ""), plain_text(each))
        for each in select(part, "did//unitdate | unitdate")
    ]
    for each in select(part, "did/unitdatestructured//*[self::daterange or self::datesingle]"):
        ends = select(each, "fromdate | todate") or [each]
        standard = "/".join(filter(None, (end.get("standarddate") for end in ends)))
        found.append(draft.read_years(standard, plain_text(each)))
    draft.years = covering([years for years in found if years])
    draft.add_dates("creation", draft.years)


def _read_names(part: Element, draft: Draft) -> None:
    for origination in select(part, "did/origination"):
        is_source = origination.get("label", "").lower() == "source"
        for name in select(origination, _NAMES) or [origination]:
            _add_name(name, draft, main=not is_source)
    for name in select(part, f".//controlaccess/{_NAMES}"):
        # Without a role, an access point is what the papers are about.
        if first(name, "@role", "@relator") or name.get("encodinganalog", "")[:1] in ("1", "7"):
            _add_name(name, draft, main=False)
        else:
            draft.add("subject", _name_forms(name, draft)[0])
    for relation in select(part, "relations/relation[@relationtype = 'cpfrelation']"):
        roles = texts(relation, "@arcrole")
        main = "creator" in map(draft.term, roles)
        draft.add_name(
            first(relation, "relationentry"), roles, main=main, identifiers=texts(relation, "@href")
        )


def _add_name(name: Element, draft: Draft, *, main: bool) -> None:
    heading, *variants = _name_forms(name, draft)
    roles = texts(name, "@role | @relator")
    draft.add_name(
        heading,
        roles,
        main=main or "creator" in map(draft.term, roles),
        personal={"persname": True, "corpname": False, "famname": False}.get(str(name.tag)),
        variants=variants,
        identifiers=texts(name, "@identifier | @authfilenumber"),
    )


def _name_forms(name: Element, draft: Draft) -> list[str]:
    """The heading, then its variants. In EAD3 both come in parts."""
    if not (parts := name.findall("part")):
        return [plain_text(name)]
    variants = [each for each in parts if draft.term(each.get("localtype", "")) == "variant name"]
    # Finnish archives add a part for the period of the relation.
    own = [each for each in parts if each not in variants and "kattavuus" not in each.get("localtype", "")]
    pieces, translations = in_one_language(own)
    return [", ".join(piece.rstrip(",") for piece in pieces), *translations, *map(plain_text, variants)]


def _read_headings(part: Element, draft: Draft) -> None:
    for element in select(part, ".//controlaccess/* | did/physdesc/genreform"):
        if target := HEADINGS.get(str(element.tag)):
            pieces, translations = in_one_language(element.findall("part") or [element])
            draft.add(target, "--".join(pieces))
            draft.add("other_text", *translations)
    for each in select(part, ".//controlaccess//geographiccoordinates[normalize-space()]"):
        if "84" in each.get("coordinatesystem", "WGS84"):
            draft.add_area(plain_text(each))


def _read_links(unit: Element, part: Element, draft: Draft) -> None:
    for dao in select(part, ".//*[self::dao or self::daoloc][@href][not(ancestor::bioghist)]"):
        address, roles = first(dao, "@href"), " ".join(texts(dao, _THUMBNAIL_ROLES))
        if "thumb" in roles.lower():
            draft.add_thumbnail(address)
        else:
            label = first(dao, "@title", "@linktitle", "daodesc", "descriptivenote", "../daodesc")
            draft.add_link(address, label, media=first(dao, "@linkrole", "@role"))
    for address in texts(unit, "eadheader/eadid/@url | control/recordid/@instanceurl"):
        draft.add_link(address, "Finding aid", to_resource=False)
