import re

import lxml.html
import pytest
from django.contrib.auth.models import Group, Permission, User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.html import format_html

from admin_config import extensions
from admin_config.database.current import current_snapshot, note_seen_codes
from admin_config.database.defaults import CATALOGUING_STAFF, LIBRARIANS, install_defaults
from admin_config.database.unmapped import unmapped_codes
from admin_config.files.settings_file import export_settings
from admin_config.models import Format, FormatRule, Library, Location, SettingsChange, Source, TranslationMap
from admin_config.snapshot import CodeKind, Status

ROOT = "/admin/admin_config"
UNMAPPED = f"{ROOT}/seencode/"


@pytest.fixture
def status_map(example):
    return f"{ROOT}/translationmap/{TranslationMap.objects.get(kind='status', source=None).pk}"


@pytest.fixture
def seen(example):
    codes = {CodeKind.LOCATION: ["nmfic", "van", ""], CodeKind.STATUS: ["-", "m"], CodeKind.ITEM_TYPE: ["7"]}
    note_seen_codes((kind, "ils", code) for kind in codes for code in codes[kind])


@pytest.fixture
def pages(seen, status_map):
    found = [UNMAPPED, f"{ROOT}/settingsfile/", f"{ROOT}/catalogue/1/change/", f"{ROOT}/settingschange/"]
    found.append(f"{ROOT}/settingschange/{SettingsChange.objects.first().pk}/")
    for model in (Library, Location, Source, TranslationMap, Format, FormatRule):
        listing = f"{ROOT}/{model._meta.model_name}/"
        found += [listing, f"{listing}{model.objects.first().pk}/change/"]
    return found


def test_a_librarian_opens_every_page_and_none_has_inline_script_or_style(librarian, pages, status_map):
    for page in ["/admin/", f"{ROOT}/", f"{status_map}/upload/", f"{ROOT}/source/add/", *pages]:
        response = librarian.get(page)
        assert response.status_code == 200, page
        inline = "//script[not(@src)] | //style | //@style | //@*[starts-with(name(), 'on')]"
        assert not lxml.html.fromstring(response.content).xpath(inline), page


def test_cataloguing_staff_see_no_settings(client, pages, status_map):
    user = User.objects.create_user("carl", is_staff=True)
    user.groups.add(Group.objects.get(name=CATALOGUING_STAFF))
    client.force_login(user)
    assert user.get_all_permissions() == {"indexing.use_workbench", "indexing.group_works"}
    for page in [
        f"{status_map}/download/",
        f"{status_map}/upload/",
        f"{ROOT}/settingsfile/download/",
        *pages,
    ]:
        assert (client.get(page).status_code, client.post(page).status_code) == (403, 403), page


def test_someone_who_may_only_look_changes_nothing(client, pages, status_map):
    user = User.objects.create_user("vera", is_staff=True)
    user.user_permissions.set(Permission.objects.filter(codename__startswith="view_"))
    client.force_login(user)
    for page in pages:
        assert client.get(page).status_code == 200, page
    for page in [UNMAPPED, f"{ROOT}/settingsfile/", f"{status_map}/upload/", f"{ROOT}/settingschange/1/"]:
        assert client.post(page).status_code == 403, page


def test_librarians_load_records_but_do_not_manage_accounts(librarian):
    user = User.objects.get(username="lena")
    assert user.has_perms(["indexing.load_records", "indexing.view_load"])
    assert not user.has_module_perms("auth")


def test_a_permission_taken_from_a_group_stays_away(defaults):
    permissions = Group.objects.get(name=LIBRARIANS).permissions
    permissions.remove(Permission.objects.get(codename="load_records"))
    install_defaults()
    assert not permissions.filter(codename="load_records").exists()


def test_another_app_adds_to_the_first_page(librarian, monkeypatch):
    sections = [lambda request: None, lambda request: format_html("<p>Hello, {}</p>", request.user)]
    monkeypatch.setattr(extensions, "index_sections", sections)
    assert "<p>Hello, lena</p>" in librarian.get("/admin/").text


def test_a_map_goes_out_and_comes_in_as_csv(librarian, status_map):
    data = b"".join(librarian.get(f"{status_map}/download/").streaming_content)
    upload = f"{status_map}/upload/"
    refused = librarian.post(upload, {"file": SimpleUploadedFile("s.csv", data + b"m,gone\r\n")})
    assert "s.csv: line 6" in refused.text
    librarian.post(upload, {"file": SimpleUploadedFile("s.csv", data + b"m,hidden\r\n"), "replace": "on"})
    assert SettingsChange.objects.first().differences == [[["maps", "status", "m"], None, "hidden"]]


def test_the_settings_file_goes_out_and_comes_in(librarian):
    page = f"{ROOT}/settingsfile/"
    text = librarian.get(f"{page}download/").text
    assert text == export_settings()
    assert "s.toml: " in librarian.post(page, {"file": SimpleUploadedFile("s.toml", b"[oops]")}).text
    librarian.post(
        page, {"file": SimpleUploadedFile("s.toml", text.replace("Lakeside", "Lake").encode("utf-16"))}
    )
    assert current_snapshot().locations["lake"].name == "Lake"
    librarian.post(f"{ROOT}/settingschange/{SettingsChange.objects.get(author='lena').pk}/")
    assert export_settings() == text


def test_unmapped_codes_are_mapped_in_one_step(librarian, seen):
    assert [each.code for each in unmapped_codes(current_snapshot())] == ["van", "m", "7"]
    for topic, code, value in [
        ("location", "van", "lake"),
        ("status", "m", "hidden"),
        ("item_type", "7", "Map"),
    ]:
        librarian.post(UNMAPPED, {"topic": topic, "source": "ils", "code": code, "value": value})
    snapshot = current_snapshot()
    assert snapshot.location("ils", "van").code == snapshot.location("ils", "lake").code == "lake"
    assert snapshot.status("ils", "m") == Status.HIDDEN
    assert "Nothing is waiting" in librarian.get(UNMAPPED).text


def test_a_location_code_of_two_sources_is_mapped_for_one(librarian, seen):
    note_seen_codes([(CodeKind.LOCATION, "partner", "van")])
    librarian.post(UNMAPPED, {"topic": "location", "source": "ils", "code": "van", "value": "lake"})
    assert current_snapshot().location("ils", "van")
    assert not current_snapshot().location("partner", "van")


@pytest.mark.parametrize(("value", "message"), [("", "Say what the code means"), ("gone", "not a status")])
def test_a_bad_meaning_is_refused(librarian, seen, value, message):
    data = {"topic": "status", "source": "ils", "code": "m", "value": value}
    assert message in librarian.post(UNMAPPED, data, follow=True).text


def test_counts_show_and_codes_that_are_gone_do_not(librarian, seen, monkeypatch):
    monkeypatch.setattr(extensions, "code_counters", [lambda kind: {("ils", "van"): 1200}])
    page = librarian.get(UNMAPPED).text
    assert "1,200 titles" in page
    assert "<code>m</code>" not in page


def test_the_history_is_counted_in_changes(librarian):
    page = librarian.get("/admin/admin_config/settingschange/").text
    assert re.search(r'class="paginator">\s*\d+ changes?\s', page)
