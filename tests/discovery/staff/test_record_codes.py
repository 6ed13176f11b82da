"""An empty map downloads with the headings, roles and codes that stored records have."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from admin_config.files.settings_file import import_settings
from admin_config.files.spreadsheets import read_rows
from admin_config.models import TranslationMap
from discovery.staff import record_codes
from tests.catalogue import book

pytestmark = pytest.mark.django_db
SOURCE = '[[sources]]\nname = "ils"\n'


@pytest.fixture(scope="module", autouse=True)
def loaded(module_catalogue):
    module_catalogue.configure(SOURCE + 'items.tag = "945"\nitems.shelving_location = "k"')
    common = ("650 #0 $aVoles$xHabits.", "700 1# $aLee, Al,$etranslator.", "998 ## $dz", "945 ## $lm$kup$fq")
    rare = ("650 #0 $aBees.", "700 1# $aNg, Bo,$eeditor.", "998 ## $da", "945 ## $lm$kdown$fb")
    module_catalogue.load(book("a", "A", *rare), book("b", "B", *common), book("c", "C", *common))


def address(kind, page):
    target = TranslationMap.objects.get(kind=kind, source=None)
    return f"/admin/admin_config/translationmap/{target.pk}/{page}/"


@pytest.mark.parametrize(
    ("kind", "profile", "rows"),
    [
        ("subject", "", [["Voles", "Voles"], ["Bees", "Bees"]]),
        ("role", "", [["translator", ""], ["editor", ""]]),
        ("shelving_location", "", [["up", ""], ["down", ""]]),
        (
            "code_format",
            'format = {taken_from = "material_type", material_type = "998d"}',
            [["z", ""], ["a", ""]],
        ),
        (
            "code_format",
            'format = {taken_from = "item_subfield", item_subfield = "f"}',
            [["q", ""], ["b", ""]],
        ),
    ],
)
def test_the_commonest_come_first_and_only_filled_rows_are_imported(admin_client, kind, profile, rows):
    import_settings((SOURCE + profile).encode(), "profile.toml")
    data = admin_client.get(address(kind, "download")).getvalue()
    assert [row.cells for row in read_rows(data)] == [["code", "value"], *rows]
    file = SimpleUploadedFile("map.csv", data.rpartition(b",")[0] + b",DVD\n")
    admin_client.post(address(kind, "upload"), {"file": file})
    assert TranslationMap.objects.get(kind=kind, source=None).read() == {rows[-1][0]: "DVD"}


def test_the_list_is_bounded_and_keeps_to_its_source(monkeypatch):
    assert record_codes.commonest_codes("subject", "other") == []
    monkeypatch.setattr(record_codes, "MOST_CODES", 1)
    assert record_codes.commonest_codes("subject", "ils") == ["Voles"]
    monkeypatch.setattr(record_codes, "MOST_RECORDS", 1)
    assert record_codes.commonest_codes("subject", "ils") == ["Bees"]
