from urllib.parse import parse_qsl, urlsplit

import pytest

from admin_config.models import Format
from discovery.staff.workbench import reviews, tally
from discovery.staff.workbench.tally import Change
from indexing.models import Load, Record
from tests.catalogue import book, dvd, item, large_print

OVERVIEW = "/staff/formats/"
ONE_FORMAT = "/staff/formats/format"


def rows(client, **parameters):
    return {row.name: row for row in client.get(OVERVIEW, parameters).context["rows"]}


def sizes(client, **parameters):
    return {name: row.size for name, row in rows(client, **parameters).items()}


def test_counts_equal_the_searches_that_they_lead_to(catalogue, staff):
    catalogue.load(
        book("b1", "Tides", item("nm"), item("sq")),
        book("b2", "Tides", item("nh")),
        large_print("b3", "Tides", item("sq")),
        book("b4", "Withdrawn", item("nm", "w")),
        dvd("d1", "Harbour", item("nm")),
    )
    catalogue.load(book("e1", "Orchards"), source="gifts")

    assert sizes(staff) == {"Book": (2, 3), "Large Print": (1, 1), "DVD": (1, 1)}
    assert sizes(staff, scope="south", source="ils") == {"Book": (1, 1), "Large Print": (1, 1)}
    for choice in ({}, {"scope": "north"}, {"scope": "quay"}, {"source": "gifts"}):
        for row in rows(staff, **choice).values():
            assert catalogue.search(**dict(parse_qsl(urlsplit(row.search).query)))["total"] == row.size.works

    Format.objects.filter(code="LargePrint").update(label="Book")
    Format.objects.filter(code="DVD").update(hidden=True)
    assert sizes(staff) == {"Book": (2, 4), "DVD (hidden)": (1, 1)}
    assert rows(staff)["DVD (hidden)"].search == ""


def test_a_catalogue_without_records_has_no_formats(catalogue, staff):
    catalogue.run_worker()
    assert sizes(staff) == {}


def test_a_record_with_copies_under_two_codes_of_one_label_counts_once(catalogue, staff):
    catalogue.configure(
        '[[sources]]\nname = "ils"\n[sources.format]\ntaken_from = "item_type"\n'
        '[maps.code_format]\nbk = "Book"\nlp = "LargePrint"'
    )
    mixed = [f"{item(place)}$t{kind}" for place, kind in (("nm", "bk"), ("nh", "lp"), ("sq", "bk"))]
    catalogue.load(book("b1", "Tides", *mixed), book("b2", "Tides", *mixed), book("b3", "Owls", mixed[1]))
    assert sizes(staff) == {"Book": (1, 2), "Large Print": (2, 3)}

    Format.objects.filter(code="LargePrint").update(label="Book")
    assert sizes(staff) == {"Book": (2, 3)}


def test_a_format_that_grows_or_vanishes_stands_out(catalogue, staff, download):
    catalogue.load(book("b0", "First"), dvd("d1", "Harbour"))
    assert rows(staff)["Book"].change is None

    books = [book(f"b{n}", f"Title {n}") for n in range(6)]
    catalogue.load(*books, large_print("l1", "Tides"), full=True, force=True)
    assert download(staff, OVERVIEW) == [
        ["Book", "6", "6", "5", "Up 500%"],
        ["Large Print", "1", "1", "1", "New"],
        ["DVD", "0", "0", "-1", "Vanished"],
    ]

    catalogue.load(book("e1", "Orchards"), source="gifts")
    assert rows(staff)["Book"].change == (6, 7)
    assert rows(staff, source="ils")["Book"].change == (1, 6)


def test_what_staff_moved_is_told_apart_from_what_the_load_did(catalogue, staff, download):
    def changes(**parameters):
        return {
            name: (row.change.difference, row.by_staff) for name, row in rows(staff, **parameters).items()
        }

    def seen(*numbers):
        return Record.objects.filter(number__in=numbers).values_list("pk", "format_fingerprint")

    catalogue.load(*(book(f"b{n}", f"Title {n}", item("nm" if n else "sq")) for n in range(8)))
    reviews.override(seen("b7"), "DVD", "", "ann")
    catalogue.load(book("b8", "Orchards", item("nm")))
    catalogue.load(book("b9", "Owls", item("nm")))
    reviews.override(seen(*(f"b{n}" for n in range(6))), "Kit", "", "ann")
    reviews.withdraw(seen("b7"))
    catalogue.run_worker()

    assert changes() == {"Book": (1, -5), "Kit": (0, 6), "DVD": (0, -1)}
    assert changes(scope="main") == {"Book": (1, -4), "Kit": (0, 5), "DVD": (0, -1)}
    assert download(staff, OVERVIEW)[0] == ["Kit", "6", "6", "0", "", "6"]
    assert not staff.get(OVERVIEW).context["alerts"]


@pytest.mark.parametrize(
    ("before", "now", "alert"), [(100, 119, ""), (100, 120, "Up 20%"), (100, 50, "Down 50%"), (2, 4, "")]
)
def test_only_a_large_change_is_sudden(before, now, alert):
    assert Change(before, now).alert == alert


def test_a_load_that_changes_nothing_reuses_the_tally_and_old_ones_go(catalogue, monkeypatch):
    first = catalogue.load(book("b1", "Tides", item("nm")))
    monkeypatch.delattr(tally, "count_codes")
    monkeypatch.setattr(tally, "TALLIES_KEPT", 1)
    catalogue.load(book("b1", "Tides", item("nm")))

    assert first.format_tally["scopes"]["main"] == {"ils%3ABook": 1}
    assert list(Load.objects.values_list("format_tally", flat=True)) == [first.format_tally, None]


def test_a_format_lists_its_records_by_rule(catalogue, staff, download):
    editions = [large_print(f"a/{n:02}", f"Title {n}", item("nm"), item("sq")) for n in range(51)]
    catalogue.load(*editions, book("z", "=1+1", f"008 {'d':>24}"), book("b", "Plain"))

    first = staff.get(ONE_FORMAT, {"name": "Large Print"}).context
    assert [size.records for _rule, size in first["rules"]] == [51, 1]
    last = staff.get(ONE_FORMAT, {"name": "Large Print", "page": 99}).context
    assert [record.number for record in last["records"]] == ["a/50", "z"]
    assert len(download(staff, ONE_FORMAT, name="Large Print")) == 52
    assert len(download(staff, ONE_FORMAT, name="Large Print", download="rules")) == 2
    (only,) = download(staff, ONE_FORMAT, name="Large Print", rule=first["rules"][1][0])
    assert only[:3] == ["ils", "z", "'=1+1"]


def test_works_from_separate_loads_are_all_counted(catalogue, staff):
    # Each load makes a segment of the index, in which its one work has the same position.
    catalogue.load(book("b0", "Tides"), *(dvd(f"d{n}", f"Film {n}") for n in range(20)))
    for number, title in enumerate(("Owls", "Moles", "Hares")):
        catalogue.load(large_print(f"l{number}", title))
    assert sizes(staff)["Large Print"] == (3, 3)
