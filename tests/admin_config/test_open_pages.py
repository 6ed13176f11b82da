"""A page that was left open never overwrites what others saved meanwhile."""

import lxml.html
import pytest
from django.contrib import admin
from django.contrib.auth.models import Group, User
from django.urls import reverse

from admin_config.admin.concurrency import ConcurrentAdmin
from admin_config.admin.merging import merged_list
from admin_config.database.current import current_snapshot
from admin_config.database.unmapped import LOCATIONS, map_code, present_value
from admin_config.models import (
    Catalogue,
    Format,
    Location,
    PushToken,
    SeenCode,
    SettingsChange,
    Source,
    SynonymGroup,
    TranslationMap,
)
from tests.confirming import confirm

FORMATS = "/admin/admin_config/format/"


class Tab:
    """An open page, which posts its main form as a browser would."""

    def __init__(self, client, url):
        self.client, self.url = client, url
        self.show(client.get(url))

    def show(self, response):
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
        self.show(response)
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
    [note] = second.page.find_class("errornote")
    assert note.text_content().startswith("Name: Someone else saved “Theirs”")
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
    assert "“A disc”" in page.page.xpath("string(//ul[@class='messagelist'])")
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


def act(page, action, *rows, **more):
    fields = {"action": action, "index": "0", "_selected_action": [row.pk for row in rows]}
    return page.client.post(page.url, page.data | fields | more, follow=True)


def test_putting_formats_back_spares_a_change_that_was_not_seen(tab):
    dvd = Format.objects.get(code="DVD")
    page = tab(FORMATS)
    Format.objects.filter(pk=dvd.pk).update(label="A disc")
    assert "nothing was put back" in act(page, "restore", dvd).text
    assert fresh(dvd).label == "A disc"
    assert "1 format was changed" in act(tab(FORMATS), "restore", dvd).text
    assert "0 formats were changed" in act(tab(FORMATS), "restore", dvd).text


def test_merging_formats_shows_a_label_that_was_not_seen(tab):
    dvd, book = Format.objects.get(code="DVD"), Format.objects.get(code="Book")
    page = tab(FORMATS)
    page.show(act(page, "merge", dvd, book))
    Format.objects.filter(pk=dvd.pk).update(label="A disc")
    page.show(page.client.post(FORMATS, page.data | {"label": "Things", "merge": "Merge"}))
    assert "“A disc”" in page.page.text_content()
    assert fresh(dvd).label == "A disc"
    page.client.post(FORMATS, page.data | {"merge": "Merge"})
    assert fresh(dvd).label == fresh(book).label == "Things"


def test_select_all_spares_rows_that_came_later(tab, monkeypatch):
    monkeypatch.setattr(admin.site.get_model_admin(Format), "list_per_page", 5)
    page = tab(FORMATS)
    new = Format.objects.create(code="AAA", label="AAA", category="Books")
    assert "nothing was done" in act(page, "hide", new, select_across="1").text
    assert not fresh(new).hidden
    act(tab(FORMATS), "hide", new, select_across="1")
    assert not Format.objects.filter(hidden=False).exists()


@pytest.mark.parametrize("topic", [LOCATIONS, "status"])
def test_a_code_that_someone_else_has_mapped_is_asked_about(tab, topic):
    theirs, mine = (
        Location.objects.values_list("code", flat=True)[:2] if topic == LOCATIONS else ("hidden", "on_order")
    )
    SeenCode.objects.create(kind=topic, source="ils", code="zz")
    page = tab("/admin/admin_config/seencode/")
    map_code(topic, "ils", "zz", theirs)
    assert page.save({"value": mine})
    assert "someone else mapped zz to" in page.page.text_content()
    assert present_value(current_snapshot(), topic, "ils", "zz") == theirs
    assert page.save() == ""
    assert present_value(current_snapshot(), topic, "ils", "zz") == mine


def test_reloading_the_new_token_page_makes_no_second_token(tab, superuser):
    url, fields = "/admin/admin_config/pushtoken/add/", {"name": "Koha", "source": Source.objects.first().pk}
    page = tab(url)
    first, second = (page.client.post(url, page.data | fields).text for _click in range(2))
    assert ("pm_" in first, "pm_" in second, PushToken.objects.count()) == (True, False, 1)
    assert "No second token was made" in second
    PushToken.objects.all().delete()
    page.client.post(url, page.data | fields)
    assert not PushToken.objects.exists()
    for data in (tab(url).data | fields, fields):
        assert "pm_" in page.client.post(url, data).text


def test_an_add_form_that_is_sent_twice_adds_once(tab):
    page, before = tab("/admin/admin_config/synonymgroup/add/"), SynonymGroup.objects.count()
    for words in ("alone", "alone"):
        assert page.client.post(page.url, page.data | {"words": words}).status_code == 200
    for words in ("car\nauto", "car\nauto", "bike\ncycle"):
        assert page.save({"words": words}) == ""
    assert SynonymGroup.objects.count() == before + 2


def test_a_change_that_must_be_confirmed_is_merged_when_it_is_confirmed(tab):
    location = Location.objects.first()
    page = tab(location)
    Location.objects.filter(pk=location.pk).update(name="Theirs")
    question = page.client.post(page.url, page.data | {"code": "recoded"})
    Location.objects.filter(pk=location.pk).update(item_locations=["theirs"])
    assert confirm(question).status_code == 302
    now = fresh(location)
    assert (now.code, now.name, now.item_locations) == ("recoded", "Theirs", ["theirs"])


def test_a_list_counts_only_its_users_own_changes(tab, librarian):
    first, second = tab(FORMATS), tab(FORMATS)
    first.save({first.row(Format.objects.get(code="Book"), "label"): "Printed book"})
    librarian.get(FORMATS)
    second.save({second.row(Format.objects.get(code="DVD"), "label"): "Disc"})
    assert "1 format was changed" in librarian.get(FORMATS).text


@pytest.mark.parametrize(
    ("page", "words"), [("change", ", so nothing was changed."), ("delete", " already.")]
)
def test_a_page_whose_row_has_gone_says_so_on_the_list(librarian, page, words):
    response = librarian.post(f"/admin/admin_config/location/9999/{page}/", {"post": "yes"}, follow=True)
    assert response.redirect_chain == [("/admin/admin_config/location/", 302)]
    assert f"That location has been deleted{words}" in response.text


def test_a_choice_that_has_been_deleted_is_refused_in_plain_words(tab):
    assert "has been deleted since" in tab(Location.objects.first()).save({"library": "9999"})
