"""A save that will have no effect says so, and an empty map's download is ready to be filled in."""

import lxml.html
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from admin_config.files.settings_file import import_settings
from admin_config.files.spreadsheets import read_rows
from admin_config.models import Format, SeenCode, Source, TranslationMap


def the_map(kind, source=None):
    owner = source and Source.objects.get(name=source)
    return TranslationMap.objects.get_or_create(kind=kind, source=owner)[0]


def address(target, page="change"):
    return f"/admin/admin_config/translationmap/{target.pk}/{page}/"


def warnings(client, response):
    return lxml.html.fromstring(client.get(response.url).text).xpath("//li[@class='warning']")


def upload(client, target, data):
    return client.post(address(target, "upload"), {"file": SimpleUploadedFile("map.csv", data)})


@pytest.mark.parametrize("way", ["form", "file"])
def test_a_catalogue_entry_that_a_source_overrides_leads_to_the_sources_map(librarian, way):
    general, own = the_map("status_label"), the_map("status_label", "ils")
    own.write({"t": "In transit", "m": "Missing"})
    if way == "form":
        rows = {"rows-code": ["t", "m"], "rows-value": ["On its way", "Missing"]}
        response = librarian.post(address(general), rows)
    else:
        response = upload(librarian, general, b"t,On its way\nm,Missing")
    [warning] = warnings(librarian, response)
    assert "entry for “t” has no effect in the source" in warning.text
    assert warning.xpath("a/@href") == [address(own)]
    assert address(own) in librarian.get(address(general)).text


def test_a_format_label_that_a_source_overrides_says_so(librarian, submit):
    the_map("format", "ils").write({"DVD": "Film"})
    page = f"/admin/admin_config/format/{Format.objects.get(code='DVD').pk}/change/"
    [warning] = warnings(librarian, submit(page, {"label": "Disc"}))
    assert "“DVD” has no effect" in warning.text
    assert warnings(librarian, submit(page, {"icon": "box"})) == []


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ('[maps.status_label]\nt = "On its way"', "“t” has no effect in the source"),
        ('[maps.collection]\n"j*" = "Junior"', "“j*” is matched letter for letter"),
        ('[maps.subject]\n"*" = ""', "“*” is matched letter for letter"),
        ('[maps.collection]\njuv = "Junior"', "no record has “juv”, but some have “JUV”"),
        (
            '[[locations]]\ncode = "x"\nname = "X"\nlibrary = "north"\nitem_locations = ["up down"]',
            "as one code",
        ),
        ('[[facets]]\nfacet = "genre"\nlimit = 9', "has its own setting for the facet “Genre”"),
    ],
)
def test_a_settings_file_warns_once_of_what_has_no_effect(example, settings, words):
    the_map("status_label", "ils").write({"t": "In transit"})
    SeenCode.objects.create(kind="collection", source="ils", code="JUV")
    SeenCode.objects.create(kind="location", source="ils", code="UP")
    import_settings(b'[[facets]]\nfacet = "genre"\nlibrary = "north"\nlimit = 5', "own.toml")
    assert words in import_settings(settings.encode(), "new.toml")
    assert import_settings(settings.encode(), "new.toml") == "Nothing changed."


@pytest.mark.parametrize(
    ("kind", "seen", "values", "filled"),
    [
        ("status", "status", ["", ""], {"007": "available"}),
        ("status_label", "status", ["", ""], {"007": "available"}),
        ("collection", "collection", ["-", "007"], {"-": "-", "007": "available"}),
    ],
)
def test_an_empty_map_downloads_with_the_codes_in_use(librarian, kind, seen, values, filled):
    Source.objects.create(name="new")
    for source, code in [("new", "007"), ("new", "-"), ("new", ""), ("ils", "elsewhere")]:
        SeenCode.objects.create(kind=seen, source=source, code=code)
    target = the_map(kind, "new")
    data = librarian.get(address(target, "download")).getvalue()
    assert [row.cells for row in read_rows(data)] == [["code", "value"], ["-", values[0]], ["007", values[1]]]
    upload(librarian, target, data.rpartition(b",")[0] + b",available\n")
    assert target.read() == filled
