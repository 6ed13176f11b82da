"""A page that was left open never overwrites what others saved meanwhile."""

import lxml.html
import pytest
from django.contrib import admin
from django.contrib.auth.models import Group, User
from django.urls import reverse

from admin_config.admin.concurrency import ConcurrentAdmin
from admin_config.admin.merging import merged_list
from admin_config.models import Catalogue, Format, Location, SettingsChange, Source, TranslationMap
from admin_config.unmapped import LOCATIONS, map_code

FORMATS = "/admin/admin_config/format/"


class Tab:
    """An open page, which posts its main form as a browser would."""

    def __init__(self, client, url):
        self.client, self.url = client, url
        self._show(client.get(url))

    def _show(self, response):
        self.page = lxml.html.fromstring(response.text)
        self.data = {}
        for name, value in self.page.xpath("//main//form[@method='post']")[0].form_values():
            self.data.setdefault(name, []).append(value.removeprefix("\n"))

    def row(self, row, field):
        """The name of a field in an editable list."""
        key = next(
            name for name, value in self.data.items() if name.endswith("-id") and value == [str(row.pk)]
        )
        return key.removesuffix("id") + field

    def save(self, changes=None):
        """Returns the errors. If there are any, the tab shows the page that came back."""
        response = self.client.post(self.url, self.data | (changes or {}) | {"_save": "Save"})
        if response.status_code == 302:
            return ""
        self._show(response)
        return " ".join(self.page.xpath("//*[contains(@class, 'errorlist')]//text()")) or "refused"


@pytest.fixture
def tab(librarian):
    def open_(what):
        if not isinstance(what, str):
            what = reverse(f"admin:{what._meta.app_label}_{what._meta.model_name}_change", args=[what.pk])
        return Tab(librarian, what)

    return open_


@pytest.fixture
def superuser(librarian):
    User.objects.update(is_superuser=True)


def fresh(row):
    return type(row).objects.get(pk=row.pk)


def test_every_admin_merges():
    assert [x for x in admin.site._registry.values() if not isinstance(x, ConcurrentAdmin)] == []


def test_saving_any_untouched_form_changes_nothing(tab, superuser):
    entries = SettingsChange.objects.count()
    for model in (Catalogue, Location, Source, Format, TranslationMap, Group, User):
        assert tab(model.objects.first()).save() == "", model
    assert SettingsChange.objects.count() == entries


def test_two_people_change_different_fields(tab):
    first, second = tab(Catalogue.objects.get()), tab(Catalogue.objects.get())
    assert first.save({"name": "Town", "authors_by_initials": "on", "max_deleted_percent": "33"}) == ""
    assert second.save({"contact_email": "desk@example.org"}) == ""
    now = Catalogue.objects.get()
    assert (now.name, now.authors_by_initials, now.max_deleted_percent) == ("Town", True, 33)
    assert now.contact_email == "desk@example.org"


@pytest.mark.parametrize("choice", ["Mine", "Theirs"])
def test_a_conflict_shows_both_values_and_can_be_settled_either_way(tab, choice):
    first, second = tab(Catalogue.objects.get()), tab(Catalogue.objects.get())
    first.save({"name": "Theirs", "max_deleted_percent": "33"})
    errors = second.save({"name": "Mine", "contact_email": "desk@example.org"})
    assert "“Theirs”" in errors
    assert "“Mine”" in errors
    assert (Catalogue.objects.get().name, Catalogue.objects.get().contact_email) == ("Theirs", "")
    assert second.save({"name": choice}) == ""
    now = Catalogue.objects.get()
    assert (now.name, now.max_deleted_percent, now.contact_email) == (choice, 33, "desk@example.org")


def test_a_second_click_on_save_is_no_conflict(tab):
    page = tab(Catalogue.objects.get())
    assert page.save({"name": "Town"}) == page.save({"name": "Town"}) == ""


def test_a_page_that_came_back_with_an_error_still_merges(tab):
    page = tab(Catalogue.objects.get())
    Catalogue.objects.update(name="Theirs")
    assert page.save({"contact_email": "no address"})
    Catalogue.objects.update(max_deleted_percent=33)
    assert page.save({"contact_email": "desk@example.org"}) == ""
    assert (Catalogue.objects.get().name, Catalogue.objects.get().max_deleted_percent) == ("Theirs", 33)


@pytest.mark.parametrize("shown", [[], ["not JSON"], ["[1]"]])
def test_a_post_that_does_not_say_what_was_shown_is_saved_as_it_stands(tab, shown):
    page = tab(Catalogue.objects.get())
    Catalogue.objects.update(name="Theirs")
    assert page.save({"name": "Mine", "_shown": shown}) == ""
    assert Catalogue.objects.get().name == "Mine"


def test_an_open_location_keeps_a_code_mapped_in_another_tab(tab):
    location = Location.objects.exclude(item_locations=[]).first()
    page = tab(location)
    map_code(LOCATIONS, "ils", "theirs", location.code)
    assert page.save({"item_locations": "\r\n".join([*location.item_locations, "mine"])}) == ""
    assert fresh(location).item_locations == [*location.item_locations, "theirs", "mine"]


@pytest.mark.parametrize(
    ("typed", "present", "merged"),
    [("ac", "abcd", "acd"), ("abcx", "bc", "bcx"), ("cba", "abcd", "cbad"), ("abcx", "cba", "cbax")],
)
def test_lists_keep_both_peoples_changes(typed, present, merged):
    assert merged_list(list("abc"), list(typed), list(present)) == list(merged)


def test_a_sources_options_merge(tab):
    source = Source.objects.get(name="ils")
    first, second = tab(source), tab(source)
    assert first.save({"items-barcode": "q", "label": "Theirs"}) == ""
    assert second.save({"items-call_number": "k"}) == ""
    items = fresh(source).read_profile().items
    assert (fresh(source).label, items.barcode, items.call_number) == ("Theirs", "q", "k")


def test_two_people_save_the_formats_list(tab):
    book, dvd = Format.objects.get(code="Book"), Format.objects.get(code="DVD")
    first, second = tab(FORMATS), tab(FORMATS)
    first.save({first.row(book, "label"): "Printed book", first.row(dvd, "hidden"): "on"})
    assert second.save({second.row(dvd, "label"): "Film disc"}) == ""
    assert (fresh(book).label, fresh(dvd).label, fresh(dvd).hidden) == ("Printed book", "Film disc", True)


def test_a_conflict_in_a_list_stands_on_its_own_row(tab):
    dvd = Format.objects.get(code="DVD")
    page = tab(FORMATS)
    Format.objects.filter(pk=dvd.pk).update(label="A disc")
    Format.objects.create(code="AAA", label="AAA", category="Books")
    assert "“A disc”" in page.save({page.row(dvd, "label"): "Film disc"})
    assert page.page.xpath("//tr[.//input[@value='Film disc']]/th//text()") == ["DVD"]
    assert page.save() == ""
    assert fresh(dvd).label == "Film disc"


def test_a_list_is_saved_though_one_of_its_rows_has_gone(tab, librarian):
    gone, dvd = (
        Format.objects.create(code="AAA", label="AAA", category="Books"),
        Format.objects.get(code="DVD"),
    )
    page = tab(FORMATS)
    gone.delete()
    assert page.save({page.row(dvd, "label"): "Film disc"}) == ""
    assert fresh(dvd).label == "Film disc"
    assert "deleted 1 row" in librarian.get(FORMATS).text


@pytest.mark.parametrize("theirs", ["Theirs", None])
def test_a_conflict_in_a_map_is_about_one_row(tab, theirs):
    names = TranslationMap.objects.get(kind="collection", source=None)
    names.write(dict.fromkeys(names.read()) | {"a": "Adult", "j": "Junior"})
    page = tab(names)
    names.write({"a": theirs, "j": "Children"})
    errors = page.save({"rows-value": ["Mine", "Junior", "", ""]})
    assert errors.startswith(f"“a”: Someone else saved {'“Theirs”' if theirs else 'no value'}")
    assert "“j”" not in errors
    assert page.save() == ""
    assert names.read() == {"a": "Mine", "j": "Children"}


def test_an_open_account_does_not_give_back_what_was_taken_away(tab, superuser):
    user = User.objects.create_user("carl", is_staff=True)
    old, new = Group.objects.create(name="Old"), Group.objects.create(name="New")
    user.groups.add(old)
    page = tab(user)
    user.groups.clear()
    User.objects.filter(pk=user.pk).update(is_staff=False, last_login="2031-01-02T03:04:05Z")
    assert page.save({"first_name": "Carl", "groups": [old.pk, new.pk]}) == ""
    user = fresh(user)
    assert (user.first_name, user.is_staff, list(user.groups.all())) == ("Carl", False, [new])
    assert user.last_login.isoformat() == "2031-01-02T03:04:05+00:00"
