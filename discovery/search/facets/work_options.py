"""The values of the work facets that have a fixed list of them."""

from functools import partial

from django.utils.translation import gettext_lazy as _
from django.utils.translation import gettext_noop

from discovery.search.context import Context
from discovery.search.date_added import LONGEST_WINDOW, added_within, on_order
from discovery.search.facets.kinds import Option, OptionsOf
from indexing.schemas import resource_types as types
from indexing.solr import fields
from indexing.solr.syntax import has_token

_ADDED_WITHIN = (
    ("day", gettext_noop("Day"), 1),
    ("week", gettext_noop("Week"), 7),
    ("month", gettext_noop("Month"), 30),
    ("2_months", gettext_noop("2 Months"), 60),
    ("quarter", gettext_noop("Quarter"), 90),
    ("six_months", gettext_noop("Six Months"), 180),
    ("year", gettext_noop("Year"), LONGEST_WINDOW),
)
_NEW_WITHIN = {7: _("New from Last Week"), 30: _("New from Last Month"), 90: _("New from Last 3 Months")}

RESOURCE_TYPES = {
    types.BOOKS: _("Books"),
    types.JOURNALS: _("Journals"),
    types.NEWSPAPERS: _("Newspapers"),
    types.ARTICLES: _("Articles"),
    types.BOOK_CHAPTERS: _("Book Chapters"),
    types.DISSERTATIONS: _("Dissertations"),
    types.PROCEEDINGS: _("Conference Proceedings"),
    types.REPORTS: _("Reports"),
    types.TEXTS: _("Text Resources"),
    types.MANUSCRIPTS: _("Manuscripts"),
    types.IMAGES: _("Images"),
    types.AUDIO: _("Audio"),
    types.VIDEO: _("Video"),
    types.MAPS: _("Maps"),
    types.SCORES: _("Scores"),
    types.SOFTWARE: _("Software"),
    types.DATASETS: _("Datasets"),
    types.WEBSITES: _("Websites"),
    types.KITS: _("Kits"),
    types.OBJECTS: _("Objects"),
    types.ARCHIVES: _("Archival Materials"),
    types.LEARNING_MATERIALS: _("Learning Materials"),
    types.OTHER: _("Other"),
}
PREFILTERS = {
    "books": (_("Books"), (types.BOOKS, types.TEXTS, types.DISSERTATIONS, types.PROCEEDINGS, types.REPORTS)),
    "journals": (_("Journals"), (types.JOURNALS, types.NEWSPAPERS)),
    "articles": (_("Articles"), (types.ARTICLES, types.BOOK_CHAPTERS)),
    "images": (_("Images"), (types.IMAGES,)),
    "audio_video": (_("Audio and Video"), (types.AUDIO, types.VIDEO)),
    "maps": (_("Maps"), (types.MAPS,)),
    "scores": (_("Scores"), (types.SCORES,)),
}
"""The choices beside the search box, by their value of `prefilter`: a label, and the resource types."""


def _arrived_within(context: Context, days: int) -> str:
    return f"{fields.DAY_FIRST_SEEN}:[{context.today.toordinal() - days} TO *]"


def _is_of_type(*kinds: str) -> str:
    return has_token(fields.RESOURCE_TYPES, map(fields.token, kinds))


def _fixed(**options: Option) -> OptionsOf:
    return lambda snapshot: options


added = _fixed(
    on_order=Option(_("On Order"), on_order, aliases=("On Order",)),
    **{
        value: Option(_(label), partial(added_within, days=days), aliases=(label,))
        for value, label, days in _ADDED_WITHIN
    },
)
new_records = _fixed(
    **{str(days): Option(label, partial(_arrived_within, days=days)) for days, label in _NEW_WITHIN.items()}
)
resource_types = _fixed(**{kind: Option(label, _is_of_type(kind)) for kind, label in RESOURCE_TYPES.items()})
prefilters = _fixed(
    **{value: Option(label, _is_of_type(*kinds)) for value, (label, kinds) in PREFILTERS.items()}
)
audiences = _fixed(
    children=Option(_("Children"), f"{fields.AUDIENCES}:children", aliases=("Children",)),
    teens=Option(_("Teens"), f"{fields.AUDIENCES}:teens", aliases=("Teens",)),
    adults=Option(_("Adults"), f"{fields.AUDIENCES}:adults", aliases=("Adults",)),
)
fiction = _fixed(
    fiction=Option(_("Fiction"), f"{fields.FICTION}:{fields.YES}", aliases=("Fiction",)),
    nonfiction=Option(_("Non-fiction"), f"{fields.FICTION}:{fields.NO}", aliases=("Non-fiction",)),
)
illustrated = _fixed(
    yes=Option(_("Illustrated"), f"{fields.ILLUSTRATED}:{fields.YES}"),
    picture_book=Option(_("Picture Books"), f"{fields.ILLUSTRATED}:{fields.PICTURE_BOOK}"),
    no=Option(_("Not Illustrated"), f"{fields.ILLUSTRATED}:{fields.NO}"),
)
file_sizes = _fixed(
    tiny=Option(_("Under 1 MB"), f"{fields.KILOBYTES}:[* TO 999]"),
    small=Option(_("1 to 10 MB"), f"{fields.KILOBYTES}:[1000 TO 9999]"),
    medium=Option(_("10 to 100 MB"), f"{fields.KILOBYTES}:[10000 TO 99999]"),
    large=Option(_("100 MB to 1 GB"), f"{fields.KILOBYTES}:[100000 TO 999999]"),
    huge=Option(_("1 GB or More"), f"{fields.KILOBYTES}:[1000000 TO *]"),
)
