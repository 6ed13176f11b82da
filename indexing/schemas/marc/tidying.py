"""Mends titles and headings before they are read: subfields out of order, and `<<The>>`."""

import re

from msgspec.structs import replace

from indexing.records.marc import Field, MarcRecord
from indexing.schemas.punctuation import trim

_PERSON = "a b cq d e t m n r p k l s f vxyz"
_BODY = "a b n d c e t p k l s f vxyz"
_MEETING = "a e n d c j t p k l s f vxyz"
_UNIFORM_TITLE = "a d m n r p k l s o f vxyz"
# The usual order of each field's subfields. Codes that stand together may come in any order.
_ORDERS = {
    "100 600 700 800": _PERSON,
    "110 610 710 810": _BODY,
    "111 611 711 811": _MEETING,
    "130 240 630 730": _UNIFORM_TITLE,
    "245 246 740": "a n p h b c",
    "050 090 092 250": "a b",
    "260 264": "a b c",
    "300": "a b c e",
    "440 490 830": "a n p x v",
    "650 651 655": "a b vxyz",
}
_RANKS = {
    tag: {code: rank for rank, codes in enumerate(order.split()) for code in codes}
    for tags, order in _ORDERS.items()
    for tag in tags.split()
}
_BEFORE_A = "368i"
_IMPRINTS = ("260", "264")
_NON_FILING = re.compile(r"<<([^<>]*)>>")


def tidied(record: MarcRecord) -> MarcRecord:
    """One field that does not start with its $a is a slip. Two show an export that shuffles them all."""
    misplaced, marked = [], []
    for field in record.fields:
        if ranks := _RANKS.get(field.tag):
            if field.subfields and field.subfields[0][0] != "a" and _starts_late(field, ranks):
                misplaced.append(field)
            for _code, text in field.subfields:
                if "<<" in text:
                    marked.append(field)
    if not (misplaced or marked):
        return record
    fields = []
    for field in record.fields:
        is_shuffled = field in misplaced or (len(misplaced) > 1 and _can_be_sorted(field))
        mended = _in_order(field) if is_shuffled else field
        fields.append(_unmarked(mended) if field in marked else mended)
    return MarcRecord(record.leader, fields, record.warnings)


def _starts_late(field: Field, ranks: dict[str, int]) -> bool:
    codes = [code for code, _text in field.subfields if code in ranks]
    return "a" in codes and codes[0] != "a" and _has_one_statement(field)


def _can_be_sorted(field: Field) -> bool:
    """After the title of a work, a code may mean something else than it does before."""
    return field.tag in _RANKS and _has_one_statement(field) and not field.first("t")


def _has_one_statement(field: Field) -> bool:
    """With two publishers or two series in a field, only the order says what belongs together."""
    return len(field.values("b" if field.tag in _IMPRINTS else "a")) <= 1


def _in_order(field: Field) -> Field:
    ranks: dict[str, float] = dict(_RANKS[field.tag])
    if "p" in ranks and len(field.values("np")) > 2:
        ranks["p"] = ranks["n"]
    if field.tag == "245" and any(text.rstrip().endswith((":", "=")) for text in field.values("a")):
        ranks["b"] = 0.5

    def place(subfield: tuple[str, str]) -> tuple[float, bool]:
        """Among equals the punctuation tells which comes last: "Amsterdam ; Philadelphia :"."""
        code, text = subfield[0], subfield[1].strip()
        if code not in ranks:
            return (-1 if code in _BEFORE_A else len(ranks)), False
        if field.tag in _IMPRINTS:
            return ranks[code], not text.endswith(";")
        return ranks[code], code in "vxyz" and text.endswith(".") and trim(text) != text

    return replace(field, subfields=tuple(sorted(field.subfields, key=place)))


def _unmarked(field: Field) -> Field:
    opening = _NON_FILING.match(field.first("a").lstrip())
    subfields = tuple((code, _NON_FILING.sub(r"\1", text)) for code, text in field.subfields)
    return replace(field, subfields=subfields, non_filing=len(opening[1]) if opening else field.non_filing)
