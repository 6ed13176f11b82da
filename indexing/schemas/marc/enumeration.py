"""Spells out coded holdings (863-865) with their captions (853-855): "v.1:no.1 (1990:Jan.)-v.3"."""

from indexing.records.marc import Field, MarcRecord

_MONTHS = ("Jan.", "Feb.", "Mar.", "Apr.", "May", "June", "July", "Aug.", "Sept.", "Oct.", "Nov.", "Dec.")
_PERIODS = {
    **{f"{number:02}": month for number, month in enumerate(_MONTHS, 1)},
    "21": "Spring",
    "22": "Summer",
    "23": "Autumn",
    "24": "Winter",
}


def enumeration(record: MarcRecord, field: Field) -> str:
    link = _link(field)
    captions = next((each for each in record.get(f"85{field.tag[2]}") if _link(each) == link), Field(""))
    first, last = (_issue(field, captions, end) for end in (0, -1))
    return first if first == last else f"{first}-{last}"


def _link(field: Field) -> str:
    return field.first("8").partition(".")[0].strip()


def _issue(field: Field, captions: Field, end: int) -> str:
    """The first or last issue of a range. The last of an open range is nothing."""
    numbering, dating = (
        ":".join(
            _captioned(captions.first(code).strip(), value)
            for code, text in field.subfields
            if code in codes and (value := text.split("-")[end].strip())
        )
        for codes in ("abcdef", "ijkl")
    )
    return f"{numbering} ({dating})" if numbering and dating else numbering or dating


def _captioned(caption: str, value: str) -> str:
    if caption in ("(month)", "(season)"):
        return "/".join(_PERIODS.get(part.zfill(2), part) for part in value.split("/"))
    # A caption in parentheses is not for display.
    if not caption or caption.startswith("("):
        return value
    return f"{caption}{value}" if caption.endswith(".") else f"{caption} {value}"
