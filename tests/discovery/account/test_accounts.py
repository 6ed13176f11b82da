"""What is the same whichever system a patron's library has. These use SIP2, which needs the PIN kept."""

import json
from datetime import date, timedelta

import pytest
from django.core.management import call_command
from django.db import connection
from django.utils import timezone
from pysip2 import routes

from admin_config.files.settings_file import SettingsError, export_settings
from admin_config.models import Connection, SettingsChange
from discovery.models import PatronAccount, PatronSession, SavedTitle
from indexing.ils.connectors.sip2_messages import checksum
from indexing.text.sierra_numbers import bare_number, exported_number
from tests.catalogue import book, item
from tests.confirming import submit
from tests.library_systems.circulation import CARD, PIN, SECRET
from tests.library_systems.connected import Patron, connected
from tests.library_systems.sip2 import Sip2


@pytest.fixture
def system(catalogue, library, monkeypatch):
    with connected(catalogue, Sip2(library), monkeypatch) as running:
        yield running


def whole_database():
    with connection.cursor() as cursor:
        tables = connection.introspection.table_names()
        return repr([(cursor.execute(f'SELECT * FROM "{table}"'), cursor.fetchall())[1] for table in tables])


def test_known_sums():
    assert checksum(b"9900802.00AY1AZ") == b"FCA0"
    assert (exported_number("b", "21759599"), exported_number("b", "1000001")) == (
        ".b217595996",
        ".b1000001x",
    )
    assert [bare_number(each) for each in (".b217595996", "b1000001", "1234")] == [
        "21759599",
        "1000001",
        "1234",
    ]


def test_signing_in_leads_back_but_never_elsewhere(system):
    start = Patron().get("/search", q="otters").links("a.hold")[0]
    assert Patron().sign_in(start=start).forms("holds/new")
    for elsewhere in ("//example.org", "https://example.org/", "/\\example.org"):
        page = Patron().sign_in(start=f"/account/sign-in?next={elsewhere}")
        assert page.response.redirect_chain == [("/account", 302)]


def test_nothing_personal_is_stored_or_cached(patron):
    page = patron.place_hold("otters")
    assert "no-store" in page.response["Cache-Control"]
    assert "no-store" in patron.get("/search").response["Cache-Control"]
    stored = whole_database()
    assert [
        each for each in (PIN, CARD, "Lund", SECRET) if f"'{each}" in stored or f'"{each}' in stored
    ] == []
    assert "Log in" in patron.get("/admin/").text


def test_a_session_ends_when_idle_at_sign_out_and_with_a_new_pin(library, patron):
    PatronSession.objects.update(used_at=timezone.now() - timedelta(minutes=16))
    cookies = patron.sign_in().response.client.cookies.output()
    patron.client.post("/account/sign-out")
    patron.client.cookies.load(cookies)
    patron.sign_in()
    library.patrons[1].pin = "new"
    assert patron.get("/account/loans").forms("sign-in")
    assert not PatronSession.objects.exists()


def test_guessing_is_slowed_and_the_branch_is_not_locked_out(system):
    def at_the_branch(card, pin):
        return Patron(REMOTE_ADDR="192.0.2.7").sign_in(card, pin)

    assert [at_the_branch("21002", "guess").response.status_code for _ in range(6)] == [200] * 5 + [429]
    assert "Hello" in at_the_branch(CARD, PIN).text


def test_the_edition_that_is_in_is_chosen(catalogue, system, library, patron):
    out = {"due": date.today() + timedelta(9), "borrower": 2}
    editions = [library.add_title("Dippers", copy, year=year)[0] for copy, year in ((out, 2020), ({}, 1990))]
    catalogue.load(*map(system.export, editions))
    patron.get(f"/works/{catalogue.search(q='dippers')['results'][0]['id']}/status")
    page = patron.hold_page("dippers")
    assert "Book · 1990 1 of 1 available This edition should reach you soonest." in page.text
    patron.send(patron.get(page.links(".editions a")[0]).forms("holds/new")[0])
    assert [each.bib for each in library.holds.values()] == [editions[0].id]


def test_pages_offer_only_what_the_server_can_do(catalogue, library, monkeypatch):
    plain = Sip2(library, encoding="cp850")
    del plain.handlers[routes.HOLD], plain.handlers[routes.RENEW]
    with connected(catalogue, plain, monkeypatch):
        assert "Hello, Åda Lund" in (patron := Patron()).sign_in().text
        assert patron.get("/account/loans").forms("renew") == []
        assert patron.get("/search").links("a.hold") == []


def test_lists_follow_the_patron_and_can_be_erased(catalogue, patron):
    work = catalogue.search(q="herons")["results"][0]["id"]
    saving = patron.get("/search", q="otters").forms("lists/save")[0]
    patron.send(saving)
    patron.send(saving)
    held = {"works": [{"id": work, "title": "Herons"}], "searches": [{"id": "//example.org", "title": "x"}]}
    token = saving.fields["csrfmiddlewaretoken"]
    left = patron.client.post(
        "/account/lists/adopt", {"csrfmiddlewaretoken": token, "saved": json.dumps(held)}
    )
    assert left.json() == ["//example.org"]

    (phone := Patron()).sign_in()
    holiday = phone.send(phone.get("/list").forms("change")[-1], create="yes", name="Holiday")
    target = holiday.response.request["QUERY_STRING"].removeprefix("list=")
    assert "“Herons” was moved." in phone.send(phone.get("/list").forms("change")[0], to=target).text
    kept = phone.client.get("/account/data/download").json()["lists"]
    assert [(each["name"], [one["title"] for one in each["titles"]]) for each in kept] == [
        ("", ["Otters"]),
        ("Holiday", ["Herons"]),
    ]

    (other := Patron()).sign_in("21002", "other")
    assert other.get("/account/lists", list=target).response.status_code == 404
    erasing = phone.get("/account/data")
    assert "saved titles (2)" in erasing.text
    phone.client.post(
        "/account/data", {"csrfmiddlewaretoken": erasing.tree.cssselect("[name^=csrf]")[0].value}
    )
    assert (SavedTitle.objects.count(), PatronAccount.objects.count()) == (0, 1)
    assert patron.get("/account").forms("sign-in")


def test_a_saved_search_shows_what_is_new(catalogue, patron):
    patron.send(patron.get("/search", q="otters").forms("searches/save")[0])
    assert "Nothing new" in patron.get("/account/searches").text
    catalogue.load(book("n1", "More otters", item()))
    [address] = patron.get("/account/searches").links("a[href*='searches/new']")
    assert [each.text_content() for each in patron.get(address).tree.cssselect(".hit-title")] == [
        "More otters"
    ]
    assert "Nothing new" in patron.get("/account/searches").text


def test_the_secret_is_write_only(system, admin_client, capsys):
    form = f"/admin/admin_config/connection/{Connection.objects.get().pk}/"
    submit(admin_client, f"{form}change/", password=SECRET, password_variable="")
    assert "Works" in admin_client.post(f"{form}test/", {"card": CARD, "pin": PIN}).text
    call_command("doctor")
    assert "accepts the user name and password" in capsys.readouterr().out
    seen = (
        admin_client.get(f"{form}change/").text,
        str(export_settings()),
        repr([*SettingsChange.objects.values()]),
    )
    sealed = Connection.objects.get().sealed_password
    assert SECRET not in whole_database()
    assert [text for text in seen if SECRET in text or sealed in text] == []

    Connection.objects.update(address="tcp://127.0.0.1:9")
    assert "must be typed again" in admin_client.post(f"{form}test/").text


@pytest.mark.parametrize(
    ("lines", "problem"),
    [
        ('kind = "koha"\naddress = "http://ils.example.org"', "https://"),
        ('kind = "sip2"\naddress = "tcp://ils.example.org"', "such as tls://"),
        ('kind = "sample"', "demo alone"),
        (
            'kind = "sip2"\naddress = "tcp://ils.example.org:1"\npassword_variable = "DATABASE_URL"',
            "own secrets",
        ),
        ('kind = "sip2"\npassword = "x"', "password"),
    ],
)
def test_unsound_connections_are_refused(catalogue, lines, problem):
    with pytest.raises(SettingsError, match=problem):
        catalogue.configure(f'[[connections]]\nsource = "ils"\n{lines}')


def test_without_a_connection_cards_have_the_hold_link(catalogue):
    link = "https://example.org/h?{sierra_number}/{bare_number}/{number}/{isbn}/{title}"
    catalogue.configure(f'[[sources]]\nname = "ils"\nhold_url = "{link}"')
    catalogue.load(book(".b217595996", "Q & A", "020 ## $a9780306406157", item()))
    page = Patron().get("/search")
    assert page.links("a.hold") == [
        "https://example.org/h?b21759599/21759599/.b217595996/9780306406157/Q%20%26%20A"
    ]
    assert ("Sign in" in page.text, Patron().get("/account").response.status_code) == (False, 404)
