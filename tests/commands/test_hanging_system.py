"""A library system that hangs must leave the web server's threads to searches."""

from concurrent.futures import ThreadPoolExecutor

import requests

from indexing.ils.consulting import MOST_AT_ONCE
from tests.library_systems.circulation import CARD, PIN, SECRET, USER, Circulation
from tests.library_systems.connected import SETTINGS
from tests.library_systems.koha import Koha
from tests.waiting import wait_for


def test_searches_go_on_while_24_requests_hang(home):
    system = Koha(library := Circulation())
    library.add_title("Otters", {})
    home.environment |= {"TEST_ILS_PASSWORD": SECRET, "PRESSMARK_WEB_PROCESSES": "1"}

    def sign_in(number):
        with requests.Session() as session:
            session.get(f"{site.address}account/sign-in")
            form = {
                "card": f"{CARD}{number}",
                "pin": PIN,
                "csrfmiddlewaretoken": session.cookies["csrftoken"],
            }
            return session.post(f"{site.address}account/sign-in", form).status_code

    with system.serving() as address:
        settings = SETTINGS.format(
            source="koha", layout=system.SOURCE, kind="koha", address=address, user=USER
        )
        home.configure(settings.replace("poll_seconds = 1", "poll_seconds = 0"))
        home.run("index", home.export(map(system.export, library.bibs.values())), "--source", "koha")
        with home.serving() as site, ThreadPoolExecutor(24) as pool:
            work = site.search()["results"][0]["id"]
            library.trouble = "hang"
            attempts = [pool.submit(sign_in, number) for number in range(24)]
            wait_for(
                lambda: sum(each.done() for each in attempts) >= 24 - MOST_AT_ONCE, "the others to be refused"
            )

            assert site.search(q="otters")["total"] == 1
            assert "Availability as of" in requests.get(f"{site.address}works/{work}/status").text
            assert library.requests_seen == MOST_AT_ONCE
            library.released.set()
            assert {each.result() for each in attempts} == {503}
