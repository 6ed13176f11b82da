"""The format of a record that is not MARC, from its own word for what it is."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from admin_config.snapshot.reading import ReadingSettings
from indexing.formats import OVERRIDE_RULE
from indexing.formats.choice import FIXED_RULE
from indexing.formats.doubts import NO_EVIDENCE
from indexing.records.format_decision import Doubt, Evidence, FormatDecision, Loser
from indexing.schemas import resource_types as types


class Kind(NamedTuple):
    format: str
    resource_type: str
    words: str = ""
    """A regular expression, in English, Finnish, German and Dutch."""
    online_format: str = ""
    """What it is instead when the record links to the thing itself."""


class Clue(NamedTuple):
    """Text that may say what the thing is."""

    place: str
    text: str


# fmt: off
# The first that any clue names wins, so the particular comes before the general.
VISUAL_KINDS = (
    Kind("Map", types.MAPS, r"maps?|atlas(?:es)?|cartographic|kartta|kartat|(?:land)?karten?"),
    Kind("Painting", types.IMAGES, r"paintings?|maalau(?:s|kset)|gemälde|schilder(?:ij|ing)(?:en)?"),
    Kind("Photo", types.IMAGES, r"photo(?:graph)?s?|negatives?|valokuvat?|foto(?:grafien?|s)?"),
    Kind("Artwork", types.IMAGES, r"drawings?|prints|etchings?|lithographs?|artworks?|piirustus|taideteos"
                                  r"|grafiikka|zeichnung(?:en)?|druckgrafik|tekening(?:en)?|prent(?:en)?"),
    Kind("Artwork", types.OBJECTS, r"sculptures?|veistos|skulptur(?:en)?|beeldhouwwerk(?:en)?"),
    Kind("Video", types.VIDEO, r"moving ?images?|videos?|films?|motion pictures?|elokuvat?", "eVideo"),
    Kind("MusicRecording", types.AUDIO, r"recording, ?musical|music recordings?|musiikkiäänite", "eMusic"),
    Kind("SoundRecording", types.AUDIO, r"sound|audio|recording|ääni|äänite|tonaufnahme"),
    Kind("Image", types.IMAGES, r"(?:still ?)?images?|pictures?|post(?:card|er)s?|kuvat?|bild(?:er)?"),
)
ALL_KINDS = (
    Kind("Thesis", types.DISSERTATIONS, r"(?:doctoral|masters?|bachelors?)?thes[ie]s|dissertations?"
                                        r"|väitöskirja|opinnäyte(?:työ)?|pro gradu|(?:master|diplom)arbeit"),
    Kind("Article", types.BOOK_CHAPTERS, r"book ?(?:chapter|part|section)|chapter"),
    Kind("Article", types.PROCEEDINGS, r"conference ?(?:paper|object|item)"),
    Kind("Article", types.ARTICLES, r"articles?|preprint|artikkeli|artikel|aufsatz"),
    Kind("Report", types.REPORTS, r"reports?|working ?papers?|raportti|bericht"),
    Kind("Dataset", types.DATASETS, r"data ?sets?|tutkimusaineisto|forschungsdaten"),
    Kind("LearningMaterial", types.LEARNING_MATERIALS, r"learning ?(?:object|material)s?|oppimateriaali"),
    Kind("MusicalScore", types.SCORES, r"scores?|sheet music|notated music|nuotti|noten"),
    Kind("Manuscript", types.MANUSCRIPTS, r"manuscripts?|käsikirjoitus|handschrift"),
    Kind("Newspaper", types.NEWSPAPERS, r"newspapers?|sanomalehti|zeitung"),
    Kind("Journal", types.JOURNALS, r"journals?|periodicals?|serials?|aikakauslehti|zeitschrift"),
    Kind("Book", types.BOOKS, r"e?books?|monograph(?:s|ie)?|kirja|buch", "eBook"),
    *VISUAL_KINDS,
    Kind("Software", types.SOFTWARE, r"software|ohjelmisto"),
    Kind("WebContent", types.WEBSITES, r"interactive ?resource|web ?(?:site|page)s?|verkkosivu"),
    Kind("PhysicalObject", types.OBJECTS, r"physical ?objects?|artifacts?|realia|esine"),
    Kind("ArchivalMaterials", types.ARCHIVES, r"collection|archival materials?|fonds"),
    Kind("Document", types.TEXTS, r"presentation|lecture|letters?"),
    Kind("Document", types.TEXTS, r"text(?!/html)|teksti|julkaisu|pdf", "eBook"),
)
# fmt: on
ARCHIVAL = Kind("ArchivalMaterials", types.ARCHIVES)
MUSEUM_OBJECT = Kind("MuseumObject", types.OBJECTS)
LEARNING_MATERIAL = Kind("LearningMaterial", types.LEARNING_MATERIALS)
UNKNOWN = Kind("Document", types.OTHER, online_format="WebContent")

FORMAT_CODES = frozenset(
    code for kind in (*ALL_KINDS, MUSEUM_OBJECT) for code in (kind.format, kind.online_format) if code
)
_PATTERNS = {kind: re.compile(rf"\b(?:{kind.words})\b", re.IGNORECASE) for kind in ALL_KINDS}


class Schema(NamedTuple):
    name: str
    kinds: Sequence[Kind]
    """What its records can be told to be."""
    otherwise: Kind


def decide(schema: Schema, clues: Sequence[Clue], link: str) -> tuple[FormatDecision, str]:
    """The format and the resource type. `link` leads to the thing itself, if anything does."""
    named = [
        (kind, Evidence("XML", clue.place, clue.text, *match.span()))
        for clue in clues
        for kind in schema.kinds
        if (match := _PATTERNS[kind].search(clue.text))
    ]
    # A file type speaks only when the record's type does not: a PDF may hold a map.
    named.sort(key=lambda each: ("format" in each[1].place, schema.kinds.index(each[0])))
    doubts: tuple[Doubt, ...] = ()
    if named:
        kind, evidence = named[0]
        rule = f"{schema.name} type"
    else:
        kind, evidence = schema.otherwise, Evidence("XML", "the schema", schema.name, 0, len(schema.name))
        rule = f"{schema.name} record" + " of no known type" * (kind is UNKNOWN)
        if kind is UNKNOWN:
            doubts = (
                Doubt(NO_EVIDENCE, ", ".join(clue.text for clue in clues[:3]) or "The record has no type"),
            )
    losers = {
        other.format: Loser(other.format, (found,), "another word in the record is more particular")
        for other, found in named
        if other.format != kind.format
    }
    decision = FormatDecision(kind.format, rule, (evidence,), tuple(losers.values()), doubts)
    if link and kind.online_format:
        linked = (evidence, Evidence("XML", "the link to the resource", link, 0, len(link)))
        decision = FormatDecision(kind.online_format, f"{rule}, online", linked, decision.losers, doubts)
    return decision, kind.resource_type


def with_last_word(decision: FormatDecision, settings: ReadingSettings, number: str) -> FormatDecision:
    """Applies a source's fixed format, which beats the record, and the staff's choice, which beats both."""
    choice = settings.profile.format
    fixed = choice.fixed if choice.taken_from == "fixed" else ""
    for code, rule, reason in (
        (fixed, FIXED_RULE, "the source has one fixed format"),
        (settings.overrides.get(number), OVERRIDE_RULE, "staff chose the format"),
    ):
        if code:
            losers = (Loser(decision.code, decision.evidence, reason), *decision.losers)
            decision = FormatDecision(
                code, rule, (), losers, decision.doubts if rule == OVERRIDE_RULE else ()
            )
    return decision
