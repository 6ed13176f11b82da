"""What librarians set for facets takes effect by itself, and with no more indexing than it needs."""

from dataclasses import replace
from datetime import timedelta

import pymarc
import pytest

from admin_config.database.current import current_snapshot
from discovery.search import pipeline
from discovery.search.facets import declared
from discovery.search.facets.kinds import Showing
from discovery.search.facets.panel import facets_on_request, shown_facets
from discovery.search.state import SearchState
from indexing.documents.local_facets import local_values, stored_marc
from indexing.loading.load import load_files
from indexing.loading.publish.affected_works import affects_every_work, mark_affected_works
from indexing.models import PendingWork, Record
from tests.catalogue import book, item, large_print
from tests.records import iso2709, marc


def page(scope=""):
    return pipeline.search(current_snapshot(), SearchState(scope=scope))


def republished(catalogue, settings):
    """The numbers of the records whose works the settings send to Solr again."""
    catalogue.configure(settings)
    assert not affects_every_work(current_snapshot())
    mark_affected_works(current_snapshot())
    marked = set(
        Record.objects.filter(work__in=PendingWork.objects.values("work")).values_list("number", flat=True)
    )
    catalogue.run_worker()
    return marked


def test_a_page_counts_few_facets_and_offers_those_that_have_values(catalogue):
    catalogue.load(
        book("b1", "Otters", "655 #7 $aDiaries.", item("nm")), book("b2", "Voles", "080 ## $a59", item("sq"))
    )
    results = page("north")
    shown = [each.facet.name for each in shown_facets(results.facets)]
    assert shown == ["category", "availability", "format", "added", "library", "location", "author"]
    offered = {facet.name for facet in facets_on_request(results.context.scope, results.facets)}
    assert "genre" in offered
    assert not offered & {"udc", "course_name", "format", "prefilter"}


def test_a_library_changes_a_facet_for_itself_on_top_of_the_catalogue(catalogue):
    catalogue.load(
        book("b1", "Otters", "655 #7 $aSatire.", "655 #7 $aDiaries."), book("b2", "Voles", "655 #7 $aSatire.")
    )
    catalogue.configure(
        '[[facets]]\nfacet = "genre"\nvisible = true\nlimit = 1\n'
        '[[facets]]\nfacet = "genre"\nlibrary = "north"\nlabel = "Kind"\nposition = 1\norder = "label"\n'
        '[[facets]]\nfacet = "format"\nvisible = false\n'
    )
    first = shown_facets(page("hill").facets)[0]
    assert (first.facet.label, [each.value for each in first.values], first.has_more) == (
        "Kind",
        ["Diaries"],
        True,
    )
    assert [each.value for each in page("south").facets["genre"].values] == ["Satire"]
    assert "format" not in page().facets
    assert catalogue.search()["facets"]["format"][0]["count"] == 2


def test_a_facet_can_appear_only_when_results_have_values(catalogue, monkeypatch):
    shipped = [
        replace(each, showing=Showing.WITH_VALUES) if each.name == "era" else each
        for each in declared.SHIPPED_FACETS
    ]
    monkeypatch.setattr(declared, "SHIPPED_FACETS", shipped)
    catalogue.load(book("b1", "Otters", "648 #7 $a1900-1999"), book("b2", "Voles"))
    assert "era" in catalogue.search(q="otters")["facets"]
    assert "era" not in catalogue.search(q="voles")["facets"]


def test_the_patrons_own_library_comes_first_and_apart(catalogue):
    catalogue.configure('[[libraries]]\ncode = "south"\nincludes = ["north"]')
    catalogue.load(book("b1", "Otters", item("nm"), item("sq")), book("b2", "Voles", item("nm")))
    libraries = page("south").facets["library"]
    assert libraries.is_split
    assert [(each.value, each.own) for each in libraries.values] == [("south", True), ("north", False)]
    assert not page().facets["library"].is_split
    catalogue.configure('[[facets]]\nfacet = "library"\norder = "count"')
    assert list(catalogue.counts("library", scope="south")) == ["North Library", "South Library"]


def test_new_records_go_by_the_day_that_a_work_first_arrived(catalogue):
    ages = {"b1": 7, "b2": 8, "b3": 90, "b4": 91}
    catalogue.load(*(book(number, f"Otters {number}") for number in ages))
    for number, days in ages.items():
        Record.objects.filter(number=number).update(first_seen=current_snapshot().today() - timedelta(days))
    catalogue.load(*(large_print(f"{number}-large", f"Otters {number}") for number in ages))
    assert list(catalogue.counts("new_records").values()) == [1, 2, 3]


def test_authors_by_initials_still_take_a_full_heading(catalogue):
    catalogue.load(
        book("b1", "Otters"), book("b2", "Voles", "710 2# $aSmith, Elder & Co.", author="Okafor, Amara")
    )
    catalogue.configure("[catalogue]\nauthors_by_initials = true")
    catalogue.run_worker()
    assert catalogue.counts("author") == {"Okafor, A.": 2, "Smith, Elder & Co.": 1}
    assert catalogue.search(author="Okafor, A.")["total"] == 2
    assert catalogue.titles(author="Okafor, Amara") == ["Voles"]


def test_the_subject_map_republishes_only_the_works_that_have_the_heading(catalogue):
    catalogue.load(
        book("b1", "Otters", "650 #0 $aCookery$xHistory."),
        book("b2", "Voles", "650 #0 $aBees$zBurma."),
        book("b3", "Herons", "650 #0 $aBirds."),
    )
    assert republished(catalogue, '[maps.subject]\n"Cookery" = "Gastronomy"\n"Burma" = "Myanmar"') == {
        "b1",
        "b2",
    }
    assert catalogue.counts("subject") == {"Bees": 1, "Birds": 1, "Gastronomy": 1}
    assert catalogue.counts("place") == {"Myanmar": 1}
    assert catalogue.titles(subject="Gastronomy -- History") == ["Otters"]
    assert catalogue.titles(q="cookery") == catalogue.titles(q="gastronomy") == ["Otters"]


def test_reserves_republish_only_their_own_titles(catalogue):
    catalogue.load(
        book("b1", "Otters"),
        book("b2", "Voles"),
        book("b3", "Herons", "020 ## $a9780306406157"),
        book("b4", "Eels"),
    )
    reserves = "".join(
        f'[[reserves]]\nrecord = "{record}"\ncourse_id = "BIO 1"\ninstructor = "Lund, Per"\n'
        for record in ("ils:b1", "b2", "0-306-40615-2", "other:b4")
    )
    assert republished(catalogue, reserves) == {"b1", "b2", "b3"}
    assert catalogue.counts("course_id") == {"BIO 1": 3}
    assert catalogue.titles(course_instructor="Lund, Per", sort="title") == ["Herons", "Otters", "Voles"]


def test_sixty_local_facets_fill_from_the_stored_records(catalogue):
    (read,) = pymarc.MARCReader(iso2709(book("b2", "Voles", "959 ## $aLund bequest")))
    (path := catalogue.folder / "voles.xml").write_bytes(pymarc.record_to_xml(read, namespace=True))
    load_files(
        [
            path,
            catalogue.export([book("b1", "Otters", *(f"{tag} ## $aLund bequest." for tag in (900, 959)))]),
        ],
        "ils",
    )
    catalogue.configure(
        "".join(
            f'[[local_facets]]\nname = "f{tag}"\nlabel = "Field {tag}"\nfields = ["{tag}a"]\n'
            for tag in range(900, 960)
        )
    )
    catalogue.run_worker()
    assert (catalogue.counts("f900"), catalogue.counts("f959")) == ({"Lund bequest": 1}, {"Lund bequest": 2})
    assert catalogue.titles(not_f900="Lund bequest") == ["Voles"]


@pytest.mark.parametrize(
    ("place", "line", "values"),
    [
        ("690ax", "690 ## $aMills$xHistory.$2local", ["Mills -- History"]),
        ("590a", "590 ## $aSigned.$aBoxed.", ["Signed", "Boxed"]),
        ("008/35-37", f"008 {'nor':>38}", ["nor"]),
        ("LDR/06", "500 ## $aAny.", ["a"]),
        ("526", "526 0# $aReading Club$xAsk Jo$5NO", ["Reading Club"]),
        ("945", "945 ## $aQA76$p19.99$xBorrower 12", ["QA76"]),
        ("541a", "541 0# $aA shy donor", []),
        ("541a", "541 1# $aA proud donor", ["A proud donor"]),
        ("590", "590 0# $aFor staff", []),
    ],
)
def test_what_a_local_facet_takes_from_a_field(place, line, values):
    assert list(local_values(marc(line), (place,))) == values


def test_a_record_in_another_schema_has_no_local_values():
    record = stored_marc(b'<dc xmlns="http://purl.org/dc/elements/1.1/"><title>Otters</title></dc>')
    assert record is None or not record.fields
