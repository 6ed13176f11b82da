"""LIDO: museum objects."""

from indexing.readers.xml.tree import Element, drop, plain_text
from indexing.records.description import Identifier, Years
from indexing.schemas import type_words
from indexing.schemas.draft import Draft
from indexing.schemas.files import PICTURES, file_type, file_type_of_address
from indexing.schemas.identifiers import normalise_isbn
from indexing.schemas.paths import Rule, apply, first, in_one_language, select, texts

SCHEMA = type_words.Schema("LIDO", type_words.VISUAL_KINDS, type_words.MUSEUM_OBJECT)

_CLASSES = "descriptiveMetadata/objectClassificationWrap"
_IDENTITY = "descriptiveMetadata/objectIdentificationWrap"
_SUBJECT = "descriptiveMetadata/objectRelationWrap/subjectWrap/subjectSet/subject"
_RESOURCE = "administrativeMetadata/resourceWrap/resourceSet"
_TERM = "term[not(@pref = 'alternate' or @addedSearchTerm = 'yes')]"
# Its terms are notations, such as "23 D 42".
_IS_ICONCLASS = "(.. | conceptID)/@*[contains(translate(., 'I', 'i'), 'iconclass')]"
_BODY = "legalBodyName/appellationValue[1]"

RULES = (
    Rule("title", f"{_IDENTITY}/titleWrap/titleSet/appellationValue[not(starts-with(@pref, 'alternat'))]"),
    Rule("title", f"{_IDENTITY}/titleWrap/titleSet/appellationValue"),
    Rule("type", f"{_CLASSES}/objectWorkTypeWrap/objectWorkType/{_TERM}", one_language=True),
    Rule("classification", f"{_CLASSES}/*/classification[not(@type = 'language')]/{_TERM}", True),
    Rule("language", f"{_CLASSES}/*/classification[@type = 'language']/term"),
    Rule("summary", f"{_IDENTITY}/objectDescriptionWrap/*/descriptiveNoteValue", one_language=True),
    Rule("inscription", f"{_IDENTITY}/inscriptionsWrap/*/inscriptionTranscription", one_language=True),
    Rule("inscription", f"{_IDENTITY}/inscriptionsWrap/*/*/descriptiveNoteValue", one_language=True),
    Rule("inventory_number", f"{_IDENTITY}/repositoryWrap/*/workID[not(@type = 'isbn')]"),
    Rule("edition", f"{_IDENTITY}/displayStateEditionWrap/displayEdition"),
    Rule("subject", f"{_SUBJECT}/subjectConcept[not({_IS_ICONCLASS})]/{_TERM}", one_language=True),
    Rule("subject", f"{_SUBJECT}/subjectActor/actor/nameActorSet[1]/appellationValue[1]"),
    Rule("subject_id", f"{_SUBJECT}/subjectConcept/conceptID[starts-with(normalize-space(), 'http')]"),
    Rule("era", f"{_SUBJECT}/subjectDate/displayDate", one_language=True),
    Rule("other_text", f"{_SUBJECT}/../displaySubject | .//term[@pref = 'alternate' or @addedSearchTerm]"),
    Rule("place_id", f"{_SUBJECT}//placeID | .//eventPlace//placeID"),
    Rule("culture", f".//event/culture/{_TERM}", one_language=True),
    Rule("rights_holder", f"{_RESOURCE}/rightsResource/rightsHolder/{_BODY}"),
    Rule("rights", f"{_RESOURCE}/rightsResource/rightsType/term", one_language=True),
    Rule("licence", f"{_RESOURCE}/rightsResource/rightsType/conceptID"),
)
# By the event's standard term: the kind of its dates, and the fact that its place is.
EVENTS = {
    "production": ("creation", "place_made"),
    "design": ("creation", ""),
    "publication": ("creation", ""),
    "use": ("use", ""),
    "finding": ("finding", "place_found"),
}
_MAKING = ("production", "design", "publication")
_SHOWN_IN_BROWSERS = (*PICTURES, "")


def read(record: Element, draft: Draft) -> None:
    lido = next(record.iter("lido"), record)
    # Where in the stores a valuable thing lies is not for the public.
    for location in select(lido, ".//repositoryLocation"):
        drop(location)
    draft.number = draft.number or first(lido, "lidoRecID", "administrativeMetadata/recordWrap/recordID")
    apply(RULES, lido, draft)
    if not draft.first("title"):
        draft.add("title", draft.first("type").capitalize())
    draft.add("call_number", draft.first("inventory_number"))
    draft.add("genre", draft.first("type"))
    draft.clues += (type_words.Clue("the objectWorkType", text) for text in draft.all("type"))
    isbns = texts(lido, f"{_IDENTITY}/repositoryWrap/*/workID[@type = 'isbn']")
    draft.identifiers += (Identifier("isbn", normalise_isbn(text)) for text in isbns)
    holder = first(
        lido,
        f"{_IDENTITY}/repositoryWrap/*[not(contains(@type, 'former'))]/repositoryName/{_BODY}",
        f"administrativeMetadata/recordWrap/recordSource/{_BODY}",
    )
    draft.add("institution", *map(str.strip, holder.split("/")))
    _read_measurements(lido, draft)
    _read_events(lido, draft)
    for place in select(lido, f"{_SUBJECT}/subjectPlace"):
        _read_place(place, draft)
    for related in select(lido, ".//relatedWorksWrap/relatedWorkSet"):
        is_collection = "collection" in map(draft.term, texts(related, "relatedWorkRelType/term"))
        name = first(related, "relatedWork/displayObject", "relatedWork/object/objectNote")
        draft.add("collection" if is_collection else "related_material", name)
    _read_resources(lido, draft)


def _read_measurements(lido: Element, draft: Draft) -> None:
    for each in select(lido, f"{_IDENTITY}/objectMeasurementsWrap/objectMeasurementsSet"):
        shown, _ = in_one_language(each.findall("displayObjectMeasurements"))
        spelled = (
            " ".join(filter(None, (_word(measure, "Type"), _word(measure, "Value"), _word(measure, "Unit"))))
            for measure in select(each, "*/measurementsSet[normalize-space(measurementValue)]")
        )
        draft.add("measurements", *(shown or spelled))


def _word(measure: Element, part: str) -> str:
    return first(measure, f"measurement{part}/term", f"measurement{part}[not(*)]")


def _read_events(lido: Element, draft: Draft) -> None:
    events = [(_event_term(event, draft), event) for event in select(lido, ".//eventWrap/eventSet/event")]
    # The maker is the author, in whatever order the events come.
    events.sort(key=lambda each: _MAKING.index(each[0]) if each[0] in _MAKING else len(_MAKING))
    for term, event in events:
        if term == "exhibition":
            draft.add("exhibition", first(event, "eventName/appellationValue"))
        # Acquisitions, loans and repairs name private people, and are not read.
        if term not in EVENTS:
            continue
        date_kind, place_fact = EVENTS[term]
        years = _years(event, draft)
        draft.add_dates(date_kind, years)
        for actor in select(event, "eventActor"):
            _read_actor(actor, term, draft)
        for place in select(event, "eventPlace"):
            draft.add(place_fact or "other_text", _read_place(place, draft))
        if term in _MAKING:
            draft.years = draft.years or years
            draft.add("era", first(event, "periodName/term") or (years.display if years else ""))
            _read_materials(event, draft)


def _event_term(event: Element, draft: Draft) -> str:
    terms = [draft.term(word) for word in texts(event, "eventType/term | eventType//prefLabel")]
    return next((term for term in terms if term in EVENTS or term == "exhibition"), "")


def _years(event: Element, draft: Draft) -> Years | None:
    ends = texts(event, "eventDate/date/earliestDate | eventDate/date/latestDate")
    coded = "/".join(end.zfill(4 + end.startswith("-")) for end in ends)
    return draft.read_years(coded, *texts(event, "eventDate/displayDate | periodName/term"))


def _read_actor(actor: Element, event: str, draft: Draft) -> None:
    values = "actorInRole/actor/nameActorSet/appellationValue"
    usual_role = {"design": ["designer"], "finding": ["finder"], "use": ["user"]}.get(event, [])
    kind = first(actor, "actorInRole/actor/@type").lower()
    draft.add_name(
        first(actor, f"{values}[@pref = 'preferred']", values, "displayActorInRole"),
        in_one_language(select(actor, "actorInRole/roleActor/term"))[0] or usual_role,
        main=event in _MAKING,
        personal=True if "person" in kind else False if "corpora" in kind else None,
        variants=texts(actor, values),
        identifiers=[each for each in texts(actor, "actorInRole/actor/actorID") if "://" in each],
    )


def _read_materials(event: Element, draft: Draft) -> None:
    for each in select(event, "eventMaterialsTech"):
        terms = select(each, "materialsTech/termMaterialsTech[normalize-space(term)]")
        for term in terms:
            is_technique = any(word in term.get("type", "").lower() for word in ("techni", "tekniikka"))
            draft.add("technique" if is_technique else "material", first(term, _TERM))
        if not terms:
            draft.add("material", *first(each, "displayMaterialsTech").split(";"))
    draft.add("technique", *in_one_language(select(event, "eventMethod/term"))[0])


def _read_place(place: Element, draft: Draft) -> str:
    """Gives its name."""
    names = texts(
        place, "place/namePlaceSet[1]/appellationValue[1] | .//partOfPlace/*[1]/appellationValue[1]"
    )
    name = first(place, "displayPlace") or ", ".join(names)
    draft.add("place", *(names or name.split(";")))
    for shape in select(place, "place/gml/*"):
        # GML's `coordinates` has longitude first; `pos` and `posList` follow EPSG:4326, with latitude first.
        for each in select(shape, "(.//pos | .//posList | .//coordinates)[normalize-space()]"):
            draft.add_area(plain_text(each), longitude_first=each.tag == "coordinates")
    return name


def _read_resources(lido: Element, draft: Draft) -> None:
    pictures = []
    for representation in select(lido, f"{_RESOURCE}/resourceRepresentation[normalize-space(linkResource)]"):
        address, kind = first(representation, "linkResource"), representation.get("type", "").lower()
        media = first(representation, "linkResource/@formatResource")
        is_picture = (file_type(media) or file_type_of_address(address)) in _SHOWN_IN_BROWSERS
        is_picture = is_picture and not any(word in kind for word in ("3d", "audio", "video", "text", "zoom"))
        is_small = is_picture and any(word in kind for word in ("thumb", "preview", "lido00451"))
        if is_picture:
            pictures.append((not is_small, address))
        if not is_small:
            draft.add_link(address, first(representation, "../resourceDescription"), media=media)
    if pictures:
        draft.add_thumbnail(min(pictures, key=lambda picture: picture[0])[1])
        if not draft.links:
            draft.add_link(draft.thumbnail)
    for address in texts(lido, "administrativeMetadata/recordWrap/recordInfoSet/recordInfoLink"):
        draft.add_link(address, "The museum’s page", to_resource=False)
