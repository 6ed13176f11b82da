"""OLEML: Kuali OLE's instances, holdings and items, in the older layout and in the newer."""

import re
from collections.abc import Iterator

from lxml import etree

from admin_config.profiles import SourceProfile
from indexing.readers.marc import marcxml
from indexing.readers.xml.tree import Element, parse_tree
from indexing.records.description import Copy, CopyKind, Fact, Holdings, HoldingsStatement, Link
from indexing.schemas.addresses import web_address
from indexing.schemas.marc import holdings as marc_holdings
from indexing.schemas.marc.spec import distinct
from indexing.schemas.paths import first, select, texts


def _coded(name: str) -> str:
    return f"{name}[not(*)] | {name}/codeValue | {name}/value | {name}/fullValue"


STAFF_FIELDS = {
    "source": ".//*[contains(local-name(), 'esourceIdentifier')]/descendant-or-self::*/@source",
    "record_type": ".//recordType",
    "encoding_level": ".//encodingLevel",
    "receipt_status": ".//receiptStatus",
    "acquisition_method": ".//acquisitionMethod",
    "policy_type": ".//policyType",
    "copies_reported": ".//copiesReported",
    "barcode": ".//barcode | .//barcodeARSL",
    "item_type": _coded(".//itemType"),
    "location": f".//locationLevel/name | {_coded('.//locationName')}",
    "location_status": ".//locationStatus | .//location/@status",
    "shelving_scheme": _coded(".//shelvingScheme"),
    "shelving_order": _coded(".//shelvingOrder"),
    "address": ".//location/address",
    "copy_number": ".//copyNumber",
    "volume_number": ".//volumeNumber",
    "staff_note": ".//nonPublicNote | .//note[@type and @type != 'public'] | .//checkinNote",
}
STATEMENT_KINDS = {"index": "indexes", "supplement": "supplements"}

_HOLDINGS = "descendant-or-self::*[self::oleHoldings or self::eHoldings or self::holdings[not(collection)]]"
_IS_FLAG = "self::staffOnlyFlag or self::staffOnly or contains(name(), 'ressFromPublic')"
_FLAGS = f"(. | extension | extension/*)/*[{_IS_FLAG}]"
_PUBLIC_NOTES = "publicNote | location/publicNote | note[@type = 'public']"
_RECORD_NUMBERS = ("resourceIdentifier", "bib/id", "bibs/*/id", "@resourceIdentifier")
_FORMER_NUMBERS = "formerResourceIdentifiers[not(*)] | formerResourceIdentifier/identifier/identifierValue"
_AGENCY = re.compile(r"^\([^()]*\) ?")


def read_holdings(root: Element, for_record: str, otherwise_numbered: str) -> Holdings:
    """Reads OLEML as holdings. `for_record` is the number of any record in the same envelope."""
    if root.tag == "holdings" and (content := first(root, "content")).startswith("<"):
        root.append(parse_tree(content.encode())[0])
    numbers = distinct([for_record, *(text for path in _RECORD_NUMBERS for text in texts(root, path))])
    numbers = numbers or distinct(_AGENCY.sub("", text) for text in texts(root, _FORMER_NUMBERS))[:1]
    holdings = (select(root, _HOLDINGS) or [root])[-1]
    own = first(root, "instanceIdentifier", "itemIdentifier", "id", ".//holdingsIdentifier")
    public = not (_is_hidden(root) or _is_hidden(holdings))
    links = tuple(_links(holdings)) if public else ()
    items = select(root, "descendant-or-self::item")
    copies = [_copy(item, holdings, links) for item in items or [holdings] if not _is_hidden(item)]
    statements = list(_statements(holdings))
    for source in _source_holdings(root):
        statements += source.statements
        copies = list(source.copies) if root.tag == "sourceHoldings" else copies
    return Holdings(
        # Instances that come with their record are often numbered from 1 in each envelope.
        f"{for_record}_{own}" if for_record and own else own or otherwise_numbered,
        for_record=numbers[0] if numbers else "",
        bound_with=() if for_record else numbers[1:],
        copies=tuple(copies) if public else (),
        statements=distinct(statements) if public else (),
        links=links,
        suppressed=not public or (bool(items) and not copies),
        staff_fields=distinct(
            Fact(kind, text) for kind, path in STAFF_FIELDS.items() for text in texts(root, path)
        ),
    )


def _source_holdings(root: Element) -> Iterator[Holdings]:
    """OLE keeps the MARC holdings that it was loaded from."""
    for record in select(root, "descendant-or-self::sourceHoldings//record[datafield]"):
        yield marc_holdings.read_holdings(
            marcxml.parse(etree.tostring(record, with_tail=False)), SourceProfile()
        )


def _is_hidden(element: Element) -> bool:
    return any(flag.lower() in ("true", "y", "1") for flag in texts(element, _FLAGS))


def _copy(item: Element, holdings: Element, links: tuple[Link, ...]) -> Copy:
    """What an item leaves out, its holdings say."""
    location, collection, shelf = _place(item) if any(_place(item)) else _place(holdings)
    electronic = holdings.tag == "eHoldings" or "electronic" in texts(holdings, "(. | ..)/holdingsType")
    url = web_address(first(item, _coded("accessInformation/uri"))) or (links[0].url if links else "")
    return Copy(
        CopyKind.ITEM,
        format="",
        format_rule="",
        location=location,
        collection=collection,
        shelving_location=shelf,
        status=first(item, _coded("itemStatus")),
        item_type=first(item, _coded("temporaryItemType"), _coded("itemType")),
        call_number=_call_number(item) or _call_number(holdings),
        volume=" ".join(texts(item, "enumeration | chronology")),
        barcode=first(item, "accessInformation/barcode"),
        item_id=first(item, "itemIdentifier"),
        public_note=" ".join(texts(item, _PUBLIC_NOTES)),
        physical=not electronic,
        online=bool(url),
        holdable=not electronic,
        url=url,
    )


def _place(element: Element) -> tuple[str, str, str]:
    """The library, collection and shelf. Without a library, the narrowest level is the location."""
    levels = {
        first(level, "level").lower(): name
        for level in select(element, "location//locationLevel")
        if (name := first(level, "code", "name"))
    }
    for named in select(element, "location/locationName"):
        level = first(named, "following-sibling::levelName[1]/value", "following-sibling::levelName[1]")
        levels[level.lower()] = first(named, "value", ".")
    shelf = next((name for level, name in levels.items() if level.startswith(("shelv", "location"))), "")
    location = levels.get("library") or shelf or next(reversed(levels.values()), "")
    return location, levels.get("collection", ""), "" if shelf == location else shelf


def _call_number(element: Element) -> str:
    parts = "(callNumber | location)/*[self::classificationPart or self::itemPart]"
    number = first(element, "callNumber/number") or " ".join(texts(element, parts))
    return f"{first(element, 'callNumber/prefix')} {number}".strip() if number else ""


def _statements(holdings: Element) -> Iterator[HoldingsStatement]:
    location = _place(holdings)[0]
    for extent in select(holdings, "extentOfOwnership"):
        stated = first(extent, "typeOfOwnership", "type").lower()
        kind = next((kind for word, kind in STATEMENT_KINDS.items() if word in stated), "volumes")
        covered = (
            f"{first(each, 'coverageStartDate')}-{first(each, 'coverageEndDate')}"
            for each in select(extent, "coverages/coverage[normalize-space(coverageStartDate)]")
        )
        for text in (*texts(extent, "textualHoldings"), *covered):
            yield HoldingsStatement(text, kind, location, " ".join(texts(extent, _PUBLIC_NOTES)))


def _links(holdings: Element) -> Iterator[Link]:
    for link in select(holdings, "link | uri"):
        if url := web_address(first(link, "url", "value", "self::*[not(*)]")):
            yield Link(url, first(link, "text"), to_resource=True)
