from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from indexing.readers import Damage, ReadProblem, UnreadableRecord
from indexing.records.description import Ancestor, Deletion, Hierarchy
from tests.indexing.schemas.described import causes
from tests.indexing.schemas.xml_records import dc, entry, facts, oai, read_all, read_one


def aid(*components, after="", dsc=""):
    return (
        '<ead><eadheader><eadid>ms1</eadid></eadheader><archdesc level="fonds"><did>'
        "<unittitle>Papers</unittitle>"
        "<repository><corpname>Town Archive</corpname></repository></did>"
        f"<dsc {dsc}>{''.join(components)}</dsc>"
        f"{after}</archdesc></ead>"
    )


def c(title, *inside, attributes=""):
    return f"<c {attributes}><did><unittitle>{title}</unittitle></did>{''.join(inside)}</c>"


def by_title(text):
    return {found.title: found for found in read_all(text)}


def test_each_component_knows_its_place():
    series = c("Letters", c("To Al"), c("To Jo", attributes='id="j" level="file"'), attributes='id="s"')
    found = by_title(aid(series, after="<scopecontent><head>Scope</head><p>Of bees.</p></scopecontent>"))
    ancestors = (Ancestor("ms1", "Papers"), Ancestor("ms1_s", "Letters"))
    assert found["To Jo"].number == "ms1_j"
    assert found["To Jo"].hierarchy == Hierarchy("ms1", "ms1_s", ancestors, 2, "File", 0)
    assert (found["To Jo"].institution, facts(found["To Jo"], "collection")) == (
        ("Town Archive",),
        ["Papers"],
    )
    assert found["Papers"].hierarchy == Hierarchy("ms1", "", (), 1, "Fonds", 1)
    assert found["Papers"].summary == "Of bees."


def test_numbers_outlast_an_insertion_and_namesakes_stay_apart():
    before, after = by_title(aid(c("A"), c("B", c("C")))), by_title(aid(c("New"), c("A"), c("B", c("C"))))
    assert all(after[title].number == found.number for title, found in before.items())
    twins = read_all(aid(c("Letters"), c("Letters")))
    assert len({each.number for each in twins}) == len({each.grouping.key for each in twins}) == 3


@pytest.mark.parametrize(
    "text",
    [
        aid(c("Secret", c("Secret too"), attributes='audience="internal"')),
        aid(c("Secret"), c("Secret too"), dsc='audience="internal"'),
        aid(c("Open"), '</dsc><dsc audience="internal">', c("Secret")),
        aid(c('Open</unittitle><unittitle audience="internal">Secret', c("Child"))),
        aid(c('Open <persname audience="internal">Secret</persname>', c("Child"))),
        aid(after='<odd audience="internal"><p>Secret</p></odd><processinfo><p>Secret</p></processinfo>'),
    ],
)
def test_what_is_internal_reaches_no_description(text):
    found = read_all(text)
    assert "Secret" not in repr(found)
    assert found[-1].hierarchy.children == sum(
        bool(each.copies) and each.hierarchy.parent == "ms1" for each in found
    )


def test_internal_text_in_disordered_tags_is_refused():
    with pytest.raises(UnreadableRecord, match="malformed"):
        read_all(aid(c("A", '<odd><p audience="internal"></b>Secret</p></odd>')))


def test_ead3_names_dates_places_and_links():
    found = read_one(
        '<ead><control><recordid>x</recordid></control><archdesc level="item"><did>'
        "<unittitle>Mill</unittitle>"
        '<unitdatestructured><daterange><fromdate standarddate="1901-02"/>'
        '<todate standarddate="1903"/></daterange>'
        '</unitdatestructured><dao href="https://example.org/m.tif" linktitle="Scan"/></did><controlaccess>'
        '<name relator="Valokuvaaja" identifier="n1"><part>Aho, Ilo</part>'
        '<part localtype="Varianttinimi">Aho, I.'
        "</part></name><genreform><part>Valokuva</part></genreform><geogname><part>Vaasa</part>"
        "<geographiccoordinates>63.1, 21.6</geographiccoordinates></geogname>"
        "</controlaccess></archdesc></ead>"
    )
    (name,) = found.contributors
    assert (name.roles, name.variants, name.identifiers) == (("photographer",), ("Aho, I.",), ("n1",))
    assert (found.years.display, found.format.code, found.media) == ("1901–1903", "Photo", ("TIFF",))
    assert (found.places, found.areas[0].west, found.areas[0].north) == (("Vaasa",), 21.6, 63.1)


def test_entities_are_bounded_and_no_file_is_read(tmp_path):
    (tmp_path / "private").write_text("Secret")
    growing = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    doctype = (
        f'<!DOCTYPE ead SYSTEM "ead.dtd" [<!ENTITY town "<emph>Alder</emph>"><!ENTITY e0 "ha">{growing}'
        f'<!ENTITY file SYSTEM "{(tmp_path / "private").as_uri()}">]>'
    )
    component, _ = read_all(doctype + aid(c("&town; &file;&e9;")))
    assert component.title == "Alder"
    assert causes(component) == ["an XML entity is external or too large, and was left out"]


def test_a_file_that_is_cut_off_keeps_its_whole_components():
    text = aid(c("A"), c("B"))
    whole, cut, top = read_all(text[: text.index("B<")])
    assert (whole.title, cut.damage, top.title) == ("A", Damage.CUT_OFF, "Papers")


def test_in_a_reply():
    gone, component, top = read_all(oai(entry("oai:x:1"), entry("oai:x:2", aid(c("A", attributes='id="a"')))))
    assert (gone, component.number, top.number) == (Deletion("oai:x:1"), "oai:x:2_a", "oai:x:2")


def test_a_component_holds_nothing_of_its_siblings():
    *components, top = read_all(aid(*(c(f"Folder {number}") for number in range(1500))))
    assert [each.hierarchy.position for each in components] == list(range(1, 1501))
    assert (top.hierarchy.children, top.summary, top.other_titles) == (1500, "", ())


SAMPLES = [
    aid(c("A", c("B"))),
    oai(entry("1"), entry("2", dc("<dc:title>A</dc:title>"))),
    "<lido><lidoRecID>1</lidoRecID></lido>",
]
SAMPLES.append(
    '<request><requestDocuments><ingestDocument format="oleml">'
    "<content>&lt;item>&lt;/item></content></ingestDocument></requestDocuments></request>"
)
PIECES = [
    "<",
    ">",
    "&",
    '"',
    "</c>",
    "<c>",
    "<c/>",
    "<ead>",
    "</record>",
    "<!--",
    "<![CDATA[",
    "\0",
    "a:",
    " ",
    "",
]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.sampled_from(SAMPLES), st.integers(0, 400), st.integers(0, 12), st.sampled_from(PIECES))
def test_damage_anywhere_is_read_or_reported(sample, start, length, piece):
    start %= len(sample)
    with suppress(UnreadableRecord):
        for found in read_all(sample[:start] + piece + sample[start + length :]):
            assert found.cause if isinstance(found, ReadProblem) else found.number
