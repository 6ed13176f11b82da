"""An account that is limited to North, by every route that could reach South or the whole catalogue."""

import tomllib

import pytest
from django.contrib.auth.models import Permission, User
from django.core.files.uploadedfile import SimpleUploadedFile

from admin_config.files.settings_file import export_settings
from admin_config.models import AccountLimit, Library, Location, Notice, SettingsChange, Shelf
from tests.confirming import confirm, form_values, submit

ADMIN = "/admin/admin_config/"
OTHERS = """
[[notices]]
name = "theirs"
text = "Southern secret"
library = "south"

[[portals]]
code = "their-kids"
name = "Southern kids"
scope = "quay"
"""


@pytest.fixture
def north(site, signed_in):
    site.configure(OTHERS)
    return signed_in("north")


def upload(client, toml):
    response = client.post(f"{ADMIN}settingsfile/", {"file": SimpleUploadedFile("x.toml", toml.encode())})
    return confirm(response) if "Are you sure" in response.text else response


def test_it_sees_only_its_own(north):
    assert north.get(f"{ADMIN}notice/{Notice.objects.get().pk}/change/").status_code == 403
    assert north.get(f"{ADMIN}shelf/").context["cl"].result_count == 0
    for page in (
        "notice",
        "portal",
        "location",
        "library",
        "settingschange",
        "shelf",
        "notice/add",
        "shelf/add",
    ):
        text = north.get(f"{ADMIN}{page}/").text
        assert not [name for name in ("South", "Quayside", "Imported") if name in text], page
    assert "Imported" not in north.get("/admin/").text
    exported = tomllib.loads(north.get(f"{ADMIN}settingsfile/download/").text)
    assert {key: [x["code"] for x in entries] for key, entries in exported.items()} == {
        "libraries": ["north"],
        "locations": ["hill", "main"],
    }


def test_the_whole_catalogues_pages_are_closed_whatever_else_it_is_granted(north):
    User.objects.get().user_permissions.set(Permission.objects.all())
    closed = (
        "catalogue/1/change",
        "source",
        "format",
        "seencode",
        "library/add",
        "connection",
        "location/create",
    )
    for address in (
        *(f"{ADMIN}{each}/" for each in closed),
        "/admin/auth/user/",
        "/staff/formats/",
        "/staff/alerts/",
    ):
        assert north.get(address).status_code == 403, address
    assert north.get("/admin/discovery/usagetally/download/?library=south").status_code == 403
    assert north.get("/admin/discovery/usagetally/?library=").status_code == 403


def test_forms_previews_and_actions_cannot_reach_another_library(north):
    before, theirs, south = export_settings(), Notice.objects.get(), Library.objects.get(code="south")
    for more in ({}, {"_preview": "1"}):
        for library in (south.pk, ""):
            page = submit(north, f"{ADMIN}notice/add/", text="Mine", library=library, **more)
            assert "library" in page.context["adminform"].form.errors
        assert "secret" not in north.post(f"{ADMIN}notice/{theirs.pk}/change/", more, follow=True).text
    north.post(f"{ADMIN}notice/{theirs.pk}/delete/", {"post": "yes"})
    north.post(f"{ADMIN}notice/", {"action": "delete_selected", "_selected_action": theirs.pk, "post": "yes"})
    rows = {"form-TOTAL_FORMS": 1, "form-INITIAL_FORMS": 1, "form-0-id": Shelf.objects.first().pk}
    north.post(f"{ADMIN}shelf/", rows | {"form-0-position": 99, "_save": "1"})
    assert export_settings() == before


@pytest.mark.parametrize(
    "toml",
    [
        '[catalogue]\nname = "Mine"',
        '[[notices]]\ntext = "Everywhere"',
        '[[notices]]\nname = "theirs"\nlibrary = "north"',
        '[[locations]]\ncode = "quay"\nlibrary = "north"',
        '[[locations]]\ncode = "hill"\nlibrary = "south"',
        '[[locations]]\ncode = "hill"\nitem_locations = ["nh*", "sq"]',
        '[[locations]]\ncode = "hill"\nitem_locations = ["nh*", "ils:sq-new"]',
        '[[libraries]]\ncode = "north"\nhost_name = "testserver"',
        '[[libraries]]\ncode = "east"\nname = "East"',
        '[[facets]]\nfacet = "format"\nlabel = "Kinds"',
        '[[facets]]\nfacet = "format"\nlabel = "Kinds"\nlibrary = "south"',
        '[[hours]]\nlocation = "quay"',
        '[[portals]]\ncode = "all"\nname = "All"',
        '[[shelves]]\ntitle = "Mine"\nportal = "their-kids"',
        '[maps.status]\nx = "hidden"',
    ],
)
def test_an_import_that_reaches_beyond_is_refused_whole(north, toml):
    before = export_settings()
    page = upload(north, f'{toml}\n[[links]]\nlabel = "Own"\nurl = "/"\nlibrary = "north"')
    assert "Nothing was changed" in page.text
    assert export_settings() == before


def test_a_form_cannot_take_another_librarys_copies(north):
    address = f"{ADMIN}location/{Location.objects.get(code='hill').pk}/change/"
    page = north.get(submit(north, address, item_locations="nh*\nsq").url).text
    assert "belong to Quayside, in another library" in page
    assert "successfully" not in page
    assert Location.objects.get(code="hill").item_locations == ["nh*"]


def test_it_imports_and_reverts_its_own_and_no_other_change(north):
    before, theirs = export_settings(), SettingsChange.objects.first()
    upload(north, '[[hours]]\nlocation = "main"\n[[facets]]\nfacet = "format"\nlibrary = "north"\nlimit = 3')
    assert export_settings() != before
    assert north.post(f"{ADMIN}settingschange/{theirs.pk}/").status_code == 404
    north.post(f"{ADMIN}settingschange/{SettingsChange.objects.first().pk}/")
    assert export_settings() == before


def test_a_shelf_made_in_another_scope_is_its_own(north):
    north.post("/staff/shelves/new/?q=tales&scope=their-kids")
    shelf = Shelf.objects.get(name="tales")
    assert (shelf.library.code, shelf.portal) == ("north", None)


def test_an_administrator_sets_the_limit_and_losing_the_library_does_not_lift_it(signed_in, admin_client):
    librarian, east = signed_in(), Library.objects.create(code="east", name="East")
    address = f"/admin/auth/user/{User.objects.get(is_superuser=False).pk}/change/"
    assert librarian.get(f"{ADMIN}source/").status_code == 200
    submit(admin_client, address, libraries=[east.pk])
    east.delete()
    submit(admin_client, address, first_name="Lena")
    assert librarian.get(f"{ADMIN}source/").status_code == 403

    unticked = {
        key: value for key, value in form_values(admin_client.get(address)).items() if key != "is_limited"
    }
    admin_client.post(address, unticked)
    assert not AccountLimit.objects.exists()
