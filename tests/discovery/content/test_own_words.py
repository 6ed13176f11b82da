"""Links, notices, promotions and covers, from the settings file to the page."""

import tomllib
from base64 import b64decode
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from admin_config.database.current import current_snapshot
from admin_config.files.settings_file import SettingsError, export_settings
from admin_config.history.reverting import revert
from admin_config.models import Link, Notice, SettingsChange
from discovery.holdings.availability import FormatAvailability
from discovery.pages.covers import shape_of
from tests.confirming import submit
from tests.discovery.pages.pages import Page

CONTENT = """
[[links]]
label = "Events"
label_es = "Actividades"
url = "https://north.example.org/events"
library = "north"

[[links]]
label = "<b>Jobs</b>"
url = "/jobs"
place = "footer"

[[links]]
label = "Suggest it"
url = "https://example.org/buy?title={q}"
place = "no_results"

[[notices]]
text = "Closed for <i>snow</i>."

[[promotions]]
title = "Job club"
text = "Tuesdays at ten."
url = "https://north.example.org/jobs"
words = ["resume", "cover letter"]
"""
DOT = b64decode("R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==")


def test_a_librarys_content_shows_in_its_own_scopes_and_stays_text(site):
    site.configure(CONTENT)
    for scope, links in (("", []), ("north", ["Events"]), ("main", ["Events"]), ("south", [])):
        page = Page(f"/search?scope={scope}")
        assert page.texts(".library-links a") == links
        assert page.texts(".announcements p") == ["Closed for <i>snow</i>."]
        assert "<b>Jobs</b>" in page.texts(".footer a")


def test_spanish_falls_back_to_the_first_wording(site):
    site.configure(CONTENT)
    html = site.client.get("/?scope=north", headers={"Accept-Language": "es"}).text
    assert "Actividades" in html
    assert "Closed for" in html


@pytest.mark.parametrize(("starts", "ends", "shown"), [(0, 0, 1), (1, 2, 0), (-2, -1, 0), (-1, 1, 1)])
def test_a_notice_shows_on_its_first_and_last_days(site, starts, ends, shown):
    first, last = (current_snapshot().today() + timedelta(days) for days in (starts, ends))
    site.configure(f'[[notices]]\ntext = "Snow"\nstarts = {first}\nends = {last}')
    assert len(Page("/").texts(".announcements p")) == shown


@pytest.mark.parametrize(
    ("query", "shown"),
    [("Résumés", 1), ("writing cover letters", 1), ("letter cover", 0), ("presume", 0), ("", 0)],
)
def test_a_promotion_shows_for_any_form_of_its_words(site, query, shown):
    site.configure(CONTENT)
    assert Page(f"/search?q={query}").texts(".promotion h2") == ["Job club"] * shown


def test_only_a_search_with_no_hits_offers_the_librarys_forms(site):
    site.configure(CONTENT)
    found = Page("/search?q=zebra%20%26%20co/x").attributes(".other-ways a", "href")
    assert found == ["https://example.org/buy?title=zebra%20%26%20co%2Fx"]
    assert Page("/search?q=otter").texts(".other-ways a") == []


def test_content_leaves_the_snapshot_and_all_that_is_built_on_it(site):
    before = current_snapshot()
    site.configure(CONTENT + '[[hours]]\nlocation = "main"\n[[shelves]]\ntitle = "All"\nsearch = "q="')
    assert current_snapshot() is before


def test_a_file_with_no_names_can_be_imported_again_and_so_can_the_export(site):
    site.configure(CONTENT)
    exported, changes = export_settings(), SettingsChange.objects.count()
    site.configure(CONTENT)
    site.configure(exported)
    assert (export_settings(), SettingsChange.objects.count()) == (exported, changes)

    site.configure(CONTENT.replace("/events", "/whats-on"))
    assert Link.objects.get(label="Events").url.endswith("/whats-on")
    Notice.objects.update(ends="2031-01-01")
    site.configure(exported)
    assert tomllib.loads(export_settings()) == tomllib.loads(exported)


def test_an_import_of_content_can_be_reverted_and_so_can_that(site):
    before = export_settings()
    site.configure(CONTENT)
    after = export_settings()
    for expected in (before, after):
        revert(SettingsChange.objects.first(), "")
        assert export_settings() == expected


@pytest.mark.parametrize(
    ("toml", "cause"),
    [
        ('[[links]]\nlabel = "X"\nurl = "javascript:alert(1)"', "links > entry 1 > url"),
        ('[[links]]\nlabel = "X"\nurl = "//example.org"', "starts with https://"),
        ('[[links]]\nlabel = "X"\nurl = "/"\nplace = "side"', "not one of the choices"),
        ('[[notices]]\ntext = "X"\nlibrary = "nort"', "Did you mean “north”"),
        ('[[notices]]\ntext = "X"\nstarts = 2031-01-02\nends = 2031-01-01', "cannot come before"),
        ('[[promotions]]\ntitle = "X"', "“words” is missing"),
        ('[[shelves]]\nname = "a/b"\ntitle = "X"', "cannot be a name"),
        ('[[shelves]]\ntitle = "X"\nsearch = "audiense=children"', "Did you mean “audience”"),
        ('[[shelves]]\ntitle = "X"\nsearch = "sort=best"', "must be one of"),
        ('[[shelves]]\ntitle = "X"\nsearch = "q=a"\nrecords = ["ils:b1"]', "either a search or a list"),
        ('[[shelves]]\ntitle = "X"\nrecords = ["b1"]', "not a record’s id"),
        ('[[portals]]\ncode = "north"\nname = "X"', "already has this code"),
        ('[[hours]]\nlocation = "main"\nmonday = "mornings"', "cannot be read as hours"),
        ('[catalogue]\nembedding_sites = ["https://a.example; script-src *"]', "is not a site"),
    ],
)
def test_faults_are_named_and_change_nothing(site, toml, cause):
    before = export_settings()
    with pytest.raises(SettingsError, match=cause):
        site.configure(toml)
    assert export_settings() == before


def test_a_preview_saves_nothing_and_a_notice_that_has_ended_says_so(signed_in):
    client, address = signed_in(), "/admin/admin_config/notice/add/"
    typed = {"text": "<b>Snow</b>", "ends": "2001-01-01"}
    preview = submit(client, address, **typed, _preview="1").text
    assert "&lt;b&gt;Snow&lt;/b&gt;</span>" in preview
    assert "Its last day has passed" in preview
    assert not Notice.objects.exists()
    assert "Its last day has passed" in client.get(submit(client, address, **typed).url).text


def test_cover_services_are_tried_in_order_with_the_numbers_that_a_work_has(site):
    assert Page("/search").attributes(".cover img", "src") == []
    site.configure(
        '[catalogue]\ncover_url = "https://a.example/{isbn}"\nopen_library_covers = true\n'
        'more_cover_urls = ["https://b.example/?i={issn}&u={upc}"]'
    )
    film = Page("/search?q=otter+film")
    assert film.attributes(".cover img", "src") == ["https://b.example/?i=&u=012345678905"]
    assert film.attributes(".cover img", "data-others") == [
        "https://covers.openlibrary.org/b/oclc/77-M.jpg?default=false"
    ]


def test_an_uploaded_cover_shows_on_cards_and_pages(site, signed_in):
    picture = SimpleUploadedFile("dot.gif", DOT)
    submit(signed_in(), "/admin/admin_config/uploadedcover/add/", record="0-306-40615-2", new_picture=picture)
    (address,) = Page("/search?q=otter+tales").attributes(".hit .cover img", "src")
    assert Page("/records/ils/b1").attributes(".work-cover img", "src") == [address]
    assert site.client.get(address).content == DOT


@pytest.mark.parametrize(
    ("code", "shape"),
    [("MusicCassette", "tape"), ("SoundDisc", "disc"), ("Phonograph", "vinyl"), ("VideoCassette", "film")],
)
def test_a_drawn_cover_fits_the_format(site, code, shape):
    known = current_snapshot().format(code)
    assert shape_of(FormatAvailability(known.label, known.category, known.icon, code)) == shape


def test_commas_part_words_and_addresses_as_new_lines_do(signed_in):
    client, catalogue = signed_in(), "/admin/admin_config/catalogue/1/change/"
    submit(client, "/admin/admin_config/promotion/add/", title="Tax help", words="taxes, tax form")
    assert Page("/search?q=tax").texts(".promotion h2") == ["Tax help"]
    assert "“boss” is not an email address" in submit(client, catalogue, alert_emails="boss").text
    submit(client, catalogue, alert_emails="a@example.org, b@example.org")
    assert current_snapshot().catalogue.alert_emails == ["a@example.org", "b@example.org"]
