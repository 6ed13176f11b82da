"""A test catalogue that is connected to a stand-in, and a patron's way round its pages."""

from contextlib import contextmanager

from django.test import Client
from lxml import html

from tests.library_systems.circulation import CARD, PIN, SECRET, USER

SETTINGS = """
[[sources]]
name = "{source}"
{layout}

[[connections]]
source = "{source}"
kind = "{kind}"
address = "{address}"
username = "{user}"
password_variable = "TEST_ILS_PASSWORD"
institution = "MAIN"
poll_seconds = 1
"""


@contextmanager
def connected(catalogue, system, monkeypatch):
    monkeypatch.setenv("TEST_ILS_PASSWORD", SECRET)
    system.source = system.KIND if system.SOURCE else "ils"
    with system.serving() as address:
        layout = system.SOURCE or 'items = {volume = "v"}'
        catalogue.configure(
            SETTINGS.format(source=system.source, layout=layout, kind=system.KIND, address=address, user=USER)
        )
        catalogue.load(*map(system.export, system.library.bibs.values()), source=system.source)
        yield system
    assert system.faults == []


class Page:
    def __init__(self, response):
        self.response, self.tree = response, html.fromstring(response.content)
        self.text = " ".join(self.tree.text_content().split())

    def links(self, selector):
        return [each.get("href") for each in self.tree.cssselect(selector)]

    def forms(self, ending):
        return [
            form
            for form in self.tree.forms
            if form.method == "POST" and form.action and form.action.partition("?")[0].endswith(ending)
        ]


class Patron:
    def __init__(self, **options):
        self.client = Client(enforce_csrf_checks=True, **options)

    def get(self, address, **parameters):
        return Page(self.client.get(address, parameters or None, follow=True))

    def send(self, form, **changes):
        return Page(self.client.post(form.action, dict(form.form_values()) | changes, follow=True))

    def sign_in(self, card=CARD, pin=PIN, start="/account"):
        return self.send(self.get(start).forms("sign-in")[0], card=card, pin=pin)

    def hold_page(self, words):
        return self.get(self.get("/search", q=words).links("a.hold")[0])

    def place_hold(self, words, **choices):
        return self.send(self.hold_page(words).forms("holds/new")[0], **choices)
