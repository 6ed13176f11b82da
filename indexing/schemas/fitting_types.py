"""The resource types that each format can have, so that format, pre-filter and export type agree."""

from admin_config.shipped.formats import FORMATS
from indexing.schemas import resource_types as types

_BOOK = (types.BOOKS, types.PROCEEDINGS, types.DISSERTATIONS, types.ARTICLES, types.BOOK_CHAPTERS)
_SERIAL = (types.JOURNALS, types.NEWSPAPERS)
_ANY_TEXT = (*_BOOK, *_SERIAL)

_BY_CATEGORY = {
    "Books": _ANY_TEXT,
    "Audio Books": (types.AUDIO,),
    "Music": (types.AUDIO,),
    "Movies": (types.VIDEO,),
}
_BY_ICON = {
    "game": (types.SOFTWARE,),
    "map": (types.MAPS,),
    "image": (types.IMAGES,),
}
_BY_CODE = {
    "Book BoardBook BookClubKit eBook eComic": _BOOK,
    "Braille": (*_ANY_TEXT, types.SCORES),
    "Journal Serial eMagazine": _SERIAL,
    "Newspaper": (types.NEWSPAPERS,),
    "Thesis": (types.DISSERTATIONS,),
    "Manuscript": (types.MANUSCRIPTS, types.DISSERTATIONS),
    "MusicalScore": (types.SCORES,),
    "Globe": (types.MAPS,),
    "Kit": (types.KITS,),
    "PhysicalObject LibraryOfThings SeedPacket": (types.OBJECTS,),
    "ArchivalMaterials MixedMaterials": (types.ARCHIVES,),
}

FITTING_TYPES: dict[str, tuple[str, ...]] = {
    each.code: fitting
    for each in FORMATS
    if (fitting := _BY_CATEGORY.get(each.category) or _BY_ICON.get(each.icon))
} | {code: fitting for codes, fitting in _BY_CODE.items() for code in codes.split()}
"""By format code, with the usual type first. Microfilm and the like can hold anything, so are left out."""
