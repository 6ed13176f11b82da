"""The kinds of map, the kinds of code on copies, and what a status can mean."""

from enum import StrEnum


class MapKind(StrEnum):
    STATUS = "status"
    STATUS_LABEL = "status_label"
    FORMAT = "format"
    SUBJECT = "subject"
    COLLECTION = "collection"
    ITEM_TYPE = "item_type"
    SHELVING_LOCATION = "shelving_location"
    CODE_FORMAT = "code_format"
    ECONTENT_FORMAT = "econtent_format"
    ROLE = "role"
    AUDIENCE = "audience"
    FICTION = "fiction"


class CodeKind(StrEnum):
    """The kinds of code that the loader notes as it meets them."""

    LOCATION = "location"
    STATUS = "status"
    COLLECTION = "collection"
    ITEM_TYPE = "item_type"
    FORMAT = "format"


class FirstLoadDates(StrEnum):
    """The day on which a title counts as added, if it came in its source's first load and has no date."""

    FIRST_SEEN = "first_seen"
    RECORD_CREATED = "record_created"
    ALREADY_HELD = "already_held"


class Status(StrEnum):
    AVAILABLE = "available"
    LIBRARY_USE = "library_use"
    UNAVAILABLE = "unavailable"
    ON_ORDER = "on_order"
    HIDDEN = "hidden"
