"""The little that the splitter must know of an archival unit: what identifies it, and its title."""

from hashlib import blake2b

from indexing.readers.xml.tree import Element, drop, is_internal, plain_text

_INLINE = frozenset((
    "emph", "title", "persname", "corpname", "famname", "name", "geogname", "genreform", "subject",
    "occupation", "function", "date", "num", "abbr", "expan", "ref", "extref", "foreign", "quote",
))  # fmt: skip
_LONGEST_ID = 200


def make_public(unit: Element) -> Element:
    """Drops all that is for staff, and parts the paragraphs. Gives the element with the description."""
    for element in [each for each in unit.iterdescendants("*") if is_internal(each)]:
        drop(element)
    for element in unit.iterdescendants("*"):
        if element.tag not in _INLINE or (element.tail is None and element.getnext() is not None):
            element.tail = f" {element.tail or ''}"
        if element.tag == "unitdate":
            element.text = f" {element.text or ''}"
    return described_part(unit)


def described_part(unit: Element) -> Element:
    archdesc = unit.find("archdesc")
    return unit if archdesc is None else archdesc


def title_of(unit: Element) -> str:
    """The title of a unit that has been made public. Many folders have only their dates or their code."""
    part = described_part(unit)
    places = (
        (part, "did/unittitle"), (part, "unittitle"), (unit, "*/filedesc/titlestmt/titleproper"),
        (part, "did/unitdate"), (part, "did/unitdatestructured"), (part, "did/unitid"),
    )  # fmt: skip
    texts = (plain_text(found) for element, path in places for found in element.iterfind(path))
    return next(filter(None, texts), "").replace(" ,", ",").rstrip(" ,;:")


def institution_of(unit: Element) -> list[str]:
    repository = described_part(unit).find("did/repository")
    if repository is None:
        named = [
            *unit.iterfind("*/maintenanceagency/agencyname"),
            *unit.iterfind("*/*/publicationstmt/publisher"),
        ]
        return [name for name in map(plain_text, named) if name][:1]
    for address in repository.findall("address"):
        drop(address)
    names = [plain_text(each) for each in repository.iter("corpname", "name", "subarea")]
    whole, *departments = list(filter(None, names)) or [plain_text(repository)]
    for department in departments:
        whole = whole.removesuffix(department).rstrip(" .,")
    return [name for name in (whole, *departments) if name]


def collection_id(unit: Element) -> str:
    """A collection's number, from the unit as it came: a header that is for staff still identifies it."""
    eadid = unit.find("eadheader/eadid")
    attributes = [] if eadid is None else [eadid.get(name, "").strip() for name in ("identifier", "url")]
    found = (
        plain_text(eadid),
        plain_text(unit.find("control/recordid")),
        *attributes,
        *(each.get("identifier", "").strip() for each in unit.iterfind("did/unitid")),
        plain_text(described_part(unit).find("did/unitid")),
    )
    name = next(filter(None, found), "")
    if 0 < len(name) <= _LONGEST_ID:
        return name
    return f"auto-{_hash(name, *_marks(described_part(unit)), plain_text(unit.find('.//titleproper')))}"


def component_id(unit: Element, parent: str) -> str:
    """A component's number. It is never its position, which changes when a folder is put in before it."""
    own = unit.get("id", "").strip()
    if 0 < len(own) <= _LONGEST_ID:
        return own
    codes = [text for each in unit.iterfind("did/unitid") if (text := plain_text(each))]
    return _hash(parent, *(codes or _marks(unit)))


def _marks(unit: Element) -> list[str]:
    return [plain_text(each) for name in ("unittitle", "unitdate") for each in unit.iterfind(f"did/{name}")]


def _hash(*parts: str) -> str:
    # Spacing differs from one export to the next.
    return blake2b("".join("|".join(parts).split()).encode(), digest_size=6).hexdigest()
