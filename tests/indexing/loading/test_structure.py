"""Finding aids, hosts and parts, holdings records and authorities, as loads store them."""

from itertools import permutations

import pytest

from admin_config.database.current import current_snapshot
from discovery.holdings.scopes import whole_catalogue
from discovery.works.lookup import find_work
from indexing.loading.backlog import catch_up
from indexing.loading.load import load_files
from indexing.models import Load, Record, SupportingRecord
from indexing.structure import children_of, host_of, parts_of, references_between, staff_search
from indexing.structure.cross_references import authorised_forms_of
from indexing.text.folding import filing_key
from tests.catalogue import book, dvd, item
from tests.records import marc

DELETED = "00000dam a2200000 i 4500"


def changes(load):
    return {name: count for name, count in load.counts.items() if count}


def record(number, source="ils"):
    return Record.objects.get(source=source, number=number)


def copies(number):
    shown = find_work(record(number).work, whole_catalogue(current_snapshot()))
    return [(each.copy.location, each.format_label) for each in shown.editions[0].copies]


def holdings(number, for_record, *lines, status="n"):
    return marc(f"001 {number}", f"004 {for_record}", *lines, leader=f"00000{status}x  a22000001n 4500")


def authority(number, *lines, status="n"):
    return marc(f"001 {number}", *lines, leader=f"00000{status}z  a2200000n  4500")


def unit(name, *inner, attributes=""):
    did = f"<did><unittitle>{name}</unittitle></did>"
    return f'<c id="{name}" level="file" {attributes}>{did}{"".join(inner)}</c>'


def aid(name, *components):
    return (
        f'<ead><eadheader><eadid>{name}</eadid></eadheader><archdesc level="collection">'
        f"<did><unittitle>{name}</unittitle></did><dsc>{''.join(components)}</dsc></archdesc></ead>"
    )


def load_texts(catalogue, *texts):
    paths = [catalogue.folder / f"text-{place}.xml" for place in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text)
    return load_files(paths, "ils")


def test_a_tree_is_read_a_page_at_a_time(catalogue):
    hidden = unit("Secret", attributes='audience="internal"')
    load_texts(catalogue, aid("Papers", unit("Z", unit("Z1")), hidden, unit("A"), unit("M")))
    first, second = children_of("ils", "Papers", 0, 2)
    assert (first.title, first.level, first.children, second.title) == ("Z", "File", 1, "A")
    assert [each.title for each in children_of("ils", "Papers", second.position, 2)] == ["M"]
    assert first.work == record(first.number).work


def test_a_finding_aid_loses_what_it_dropped_unless_its_file_is_cut_off(catalogue):
    cut = aid("Cut", unit("C1"), unit("C2"), unit("C3"))
    load_texts(catalogue, aid("Papers", unit("A", unit("A1")), unit("B")), cut, aid("Other", unit("O")))
    load = load_texts(catalogue, aid("Papers", unit("B")), cut[: cut.index("C2<")])
    assert load.deleted == 2
    assert set(catalogue.titles()) == {"Papers", "B", "Cut", "C1", "C2", "C3", "Other", "O"}


def test_deleting_a_unit_deletes_what_lies_under_it(catalogue):
    hidden = unit("Secret", attributes='audience="internal"')
    load_texts(catalogue, aid("Papers", unit("A", unit("A1", unit("A2"))), unit("B"), hidden))
    assert catalogue.load(book("Papers_A", "", leader=DELETED)).deleted == 3
    assert catalogue.load(book("Papers", "", leader=DELETED)).deleted == 3
    assert (catalogue.titles(), children_of("ils", "Papers")) == ([], [])


def test_parts_and_hosts_find_each_other_whichever_came_first(catalogue):
    links = {
        "$wh": (),
        "$w(OCoLC)77": ("035 ## $a(OCoLC)5", "035 ## $a(OCoLC)ocm00000077"),
        "$w(DLC)85-2": ("010 ## $a85000002",),
        "$x0028-0836": ("022 ## $a0028-0836",),
        "$z0306406152": ("020 ## $a9780306406157",),
    }
    catalogue.load(*(book(f"p{n}", f"Part {n}", f"773 0# $tWhole{link}") for n, link in enumerate(links)))
    catalogue.load(book("p5", "Part 5", "022 ## $a0028-0836", "773 0# $x0028-0836"))
    assert {host_of(record(f"p{n}")) for n in range(6)} == {None}
    catalogue.load(book("h", "Whole", *(line for lines in links.values() for line in lines)))
    catalogue.load(book("p6", "Elsewhere", "773 0# $wh"), source="other")
    assert {host_of(record(f"p{n}")) for n in range(6)} == {record("h")}
    assert [part.number for part in parts_of(record("h"))] == [f"p{n}" for n in range(6)]
    assert (list(parts_of(record("p5"))), host_of(record("p6", "other"))) == ([], None)
    catalogue.load(book("p0", "Part 0"), book("p1", "", leader=DELETED))
    assert parts_of(record("h")).count() == 4


@pytest.mark.parametrize("order", list(permutations(range(2))))
def test_holdings_attach_whichever_comes_first(catalogue, order):
    shelf = holdings("1", "1", "852 0# $bsq$hPN1", "866 40 $av.1-4", "856 40 $uhttps://example.org/film")
    for place in order:
        assert changes(catalogue.load((dvd("1", "Otters"), shelf)[place])) == {"read": 1, "added": 1}
    assert (catalogue.titles(), copies("1")) == (["Otters"], [("sq", "DVD")])
    assert catalogue.counts("location") == {"Quayside": 1}
    assert catalogue.counts("availability") == {"Available Now": 1, "Online": 1}
    assert [each.text for each in record("1").description().holdings_statements] == ["v.1-4"]
    assert changes(catalogue.load(shelf)) == {"read": 1, "unchanged": 1}


def test_holdings_move_go_and_outlast_their_record(catalogue):
    catalogue.load(book("a", "Ants"), book("b", "Bees"), holdings("h", "a", "852 ## $bnm"))
    assert changes(catalogue.load(holdings("h", "b", "852 ## $bsq"))) == {"read": 1, "updated": 1}
    assert (copies("a"), catalogue.titles(scope="north")) == ([], ["Ants"])
    catalogue.load(book("b", "", leader=DELETED))
    catalogue.load(dvd("b", "Bees"))
    catch_up(rebuild=True)
    assert (copies("b"), catalogue.counts("location")) == ([("sq", "DVD")], {"Quayside": 1})
    assert changes(catalogue.load(holdings("h", "b", status="d"))) == {"read": 1, "deleted": 1}
    assert (copies("b"), catalogue.counts("location"), len(catalogue.titles())) == ([], {}, 2)


def test_items_in_the_record_are_not_doubled_by_their_shelf(catalogue):
    catalogue.load(book("a", "Ants", item("nm")), holdings("h", "a", "852 ## $bnm", "852 ## $bsq"))
    assert copies("a") == [("nm", "Book"), ("sq", "Book")]


def test_a_full_export_speaks_for_the_kinds_that_it_holds(catalogue):
    titles = [book(f"b{n}", f"Title {n}") for n in range(10)]
    shelves = [holdings(f"h{n}", f"b{n}", "852 ## $bnm") for n in range(10)]
    catalogue.load(*titles, *shelves)
    assert catalogue.load(*titles, full=True).deleted == 0
    assert "5 of the 10 holdings records" in catalogue.load(*shelves[5:], full=True).message
    assert changes(catalogue.load(*shelves[1:], full=True)) == {"read": 9, "unchanged": 9, "deleted": 1}
    assert (catalogue.counts("location"), len(catalogue.titles())) == ({"Main Street": 9}, 10)


def test_holdings_are_read_again_and_bring_out_a_record_that_lacked_copies(catalogue):
    catalogue.load(book("a", "Ants"), book("b", "Bees"), holdings("h", "a", "945 ## $lnm$msq"))
    catalogue.configure(
        '[[sources]]\nname = "ils"\n[sources.items]\ntag = "945"\nlocation = "m"\n'
        "[sources.suppression]\nrecords_without_copies = true"
    )
    catalogue.run_worker()
    assert (catalogue.titles(), catalogue.counts("location")) == (["Ants"], {"Quayside": 1})


def test_staff_fields_are_searched_by_staff_alone(catalogue):
    catalogue.load(book("a", "Ants"), holdings("h", "a", "852 ## $bnm$xWater damage, Zürich"))
    (found,) = staff_search("staff_note", "zurich WATER")
    assert (found.record, found.matches[0].value) == (record("a"), "Water damage, Zürich")
    assert staff_search("location", "water") == staff_search("", "water fire") == []
    assert catalogue.titles(q="water") == []
    assert b"Water" not in bytes(record("a").packed_attachments)


TWAIN = authority(
    "n1",
    "100 1# $aTwain, Mark,$d1835-1910",
    "400 1# $aClemens, Samuel Langhorne,$d1835-1910",
    "500 1# $aSnodgrass, Quintus",
)


def test_authorities_give_cross_references_until_they_are_deleted(catalogue):
    assert changes(catalogue.load(TWAIN)) == {"read": 1, "added": 1}
    twain = "Twain, Mark, 1835-1910"
    for typed in ("CLEMENS, Samuel Langhorne, 1835-1910.", "samuel clemens", "Clemens, Samuel Langhorne"):
        assert authorised_forms_of([typed]) == {typed: [("person", twain)]}
    assert [(each.target, each.see_also) for each in references_between(filing_key("T"), None, "author")] == [
        ("Snodgrass, Quintus", True)
    ]
    listed = references_between(filing_key("C"), filing_key("T"), "author")
    assert [(each.heading[:4], each.target, each.see_also) for each in listed] == [
        ("Clem", twain, False),
        ("Snod", twain, True),
    ]
    assert catalogue.load(authority("n1", status="d")).deleted == 1
    assert authorised_forms_of(["samuel clemens"]) == {"samuel clemens": []}
    assert references_between("", None, "author") == []


def test_a_see_from_form_finds_works_under_the_authorised_heading(catalogue):
    catalogue.load(TWAIN, source="authorities")
    catalogue.load(
        book("a", "Roughing it", author="Twain, Mark, 1835-1910."),
        book("b", "Soups", "650 #0 $aCooking$zFrance."),
        book("c", "Cooking the books"),
    )
    catalogue.load(authority("s1", "150 ## $aCooking", "450 ## $aCulinary arts"), source="authorities")
    for search_type in ("keyword", "author"):
        assert catalogue.titles(q="Samuel Clemens", in_=search_type) == ["Roughing it"]
    assert catalogue.titles(q='author:"Clemens, Samuel"') == ["Roughing it"]
    assert (
        catalogue.titles(q="culinary arts", in_="subject") == catalogue.titles(q="culinary arts") == ["Soups"]
    )
    assert catalogue.titles(q="culinary arts france") == ["Soups"]
    assert catalogue.titles(q="Samuel Clemens", in_="title") == catalogue.titles(q="clemens soups") == []


@pytest.mark.parametrize("folder", ["holdings", "oleml", "authority"])
def test_real_holdings_and_authorities_are_stored_and_load_again_unchanged(catalogue, corpus, folder):
    files = [path for path in sorted((corpus / folder).iterdir()) if path.stat().st_size < 600_000]
    first, second = load_files(files, "ils"), load_files(files, "ils")
    assert first.outcome == Load.Outcome.APPLIED
    assert first.added == SupportingRecord.objects.count() + Record.objects.count()
    assert SupportingRecord.objects.exists()
    assert second.added == second.updated == second.deleted == 0
