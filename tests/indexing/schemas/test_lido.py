import pytest

from tests.indexing.schemas.xml_records import entry, facts, oai, read_all, read_one


def lido(*events, kind="Vase", more=""):
    return (
        "<lido><lidoRecID>v1</lidoRecID><descriptiveMetadata><objectClassificationWrap><objectWorkTypeWrap>"
        f"<objectWorkType><term>{kind}</term></objectWorkType></objectWorkTypeWrap></objectClassificationWrap>"
        f"<eventWrap>{''.join(events)}</eventWrap></descriptiveMetadata>{more}</lido>"
    )


def event(kind, name, role, dates):
    return (
        f"<eventSet><event><eventType><term>{kind}</term></eventType><eventActor><actorInRole><actor><nameActorSet>"
        f"<appellationValue>{name}</appellationValue></nameActorSet></actor><roleActor><term>{role}</term>"
        f"</roleActor></actorInRole></eventActor><eventDate><displayDate>{dates}</displayDate></eventDate>"
        "</event></eventSet>"
    )


@pytest.mark.parametrize(
    ("making", "artist", "finding", "finder"),
    [
        ("Production", "painter", "Finding", "finder"),
        ("valmistus", "taiteilija", "löytyminen", "löytäjä"),
        ("Herstellung", "Künstlerin", "Fund", "Finder"),
        ("vervaardiging", "schilder", "Fund", "Finder"),
    ],
)
def test_events_and_roles_in_any_language(making, artist, finding, finder):
    events = event(finding, "Bell, Jo", finder, "1999"), event(making, "Ames, Al", artist, "1880s")
    found = read_one(lido(*events), roles={"vervaardiging": "production", "schilder": "artist"})
    assert (found.author.heading, found.author.roles, found.years.display) == (
        "Ames, Al",
        ("artist",),
        "1880s",
    )
    assert (facts(found, "artist"), facts(found, "finder")) == (["Ames, Al"], ["Bell, Jo"])
    assert [(each.kind, each.years.first) for each in found.date_ranges] == [
        ("creation", 1880),
        ("finding", 1999),
    ]


def test_the_seller_is_not_named():
    assert "Ames" not in repr(read_one(lido(event("Acquisition", "Ames, Al", "seller", "1990"))))


def test_pictures_and_their_licence():
    links = "".join(
        f'<resourceRepresentation type="image_{size}"><linkResource>https://example.org/{size}.jpg</linkResource>'
        "</resourceRepresentation>"
        for size in ("large", "thumb")
    )
    rights = "<rightsResource><rightsType><conceptID>CC BY-ND 4.0</conceptID></rightsType></rightsResource>"
    more = f"<administrativeMetadata><resourceWrap><resourceSet>{links}{rights}</resourceSet></resourceWrap>"
    found = read_one(lido(kind="Gemälde", more=f"{more}</administrativeMetadata>"))
    assert (found.thumbnail, [link.url for link in found.links]) == (
        "https://example.org/thumb.jpg",
        ["https://example.org/large.jpg"],
    )
    assert (found.format.code, found.format_path) == ("Painting", ("Images", "Gemälde"))
    assert found.usage_rights == "No derivatives, also commercial"


def test_objects_with_one_title_stay_apart():
    one, other = read_all(oai(entry("oai:m:1", lido()), entry("oai:m:2", lido())))
    assert (one.number, one.title, one.format.code) == ("oai:m:1", "Vase", "MuseumObject")
    assert one.grouping != other.grouping
