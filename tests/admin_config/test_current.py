import pytest

from admin_config.database.current import current_snapshot, note_seen_codes
from admin_config.database.defaults import install_defaults
from admin_config.models import Format, FormatRule, Library, Location, MapEntry, Source
from admin_config.snapshot import CodeKind

CHANGES = {
    "save": lambda: Library.objects.get(code="south").save(),
    "create": lambda: Library.objects.create(code="west", name="West"),
    "delete": lambda: Location.objects.get(code="lake").delete(),
    "bulk delete": lambda: MapEntry.objects.filter(code="q").delete(),
    "bulk update": lambda: Format.objects.filter(code="Book").update(hidden=True),
    "update through a relation": lambda: Library.objects.get(code="north").locations.update(name="Same"),
    "link": lambda: Library.objects.get(code="south").includes.add(Location.objects.get(code="lake")),
    "unlink": lambda: Source.objects.get(name="partner").libraries.clear(),
    "unlink from the other side": lambda: Format.objects.get(code="Kit").narrowed_rules.clear(),
    "new code": lambda: note_seen_codes([(CodeKind.STATUS, "ils", "m")]),
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_every_change_makes_a_new_snapshot(example, change):
    before = current_snapshot()
    change()
    assert current_snapshot().version != before.version


def test_a_standing_snapshot_costs_one_query(example, django_assert_num_queries):
    note_seen_codes([(CodeKind.STATUS, "ils", "m")])
    before = current_snapshot()
    note_seen_codes([(CodeKind.STATUS, "ils", "m")])
    with django_assert_num_queries(1):
        assert current_snapshot() is before


def test_installing_defaults_again_undoes_nothing(example):
    install_defaults()
    assert Format.objects.get(code="Kit").hidden
    assert FormatRule.objects.get(name="PlayStation 2").enabled
