"""A part of a page that is kept for all patrons must never show one patron's choices to another."""

import pytest
from django.template import Context, Template
from django.test import RequestFactory

from tests.catalogue import book, item
from tests.discovery.views.pages import Page


@pytest.fixture(autouse=True)
def loaded(catalogue):
    catalogue.load(book("b1", "Tides", item("nm"), item("sq")))


def test_a_part_is_rendered_again_only_for_other_named_values():
    template = Template("{% load once %}{% once named %}{{ named }} {{ unnamed }}{% endonce %}")

    def render(**values):
        context = Context(values)
        context.request = RequestFactory().get("/")
        return template.render(context)

    assert render(named="a", unnamed=1) == render(named="a", unnamed=2) == "a 1"
    assert render(named="<b>", unnamed=3) == render(named="<b>", unnamed=4) == "&lt;b&gt; 3"


def test_each_search_shows_its_own_choices():
    def chosen(query):
        return Page(f"/search?q=tides{query}").attributes("[name=in] [selected], #sort [selected]", "value")

    assert chosen("&in=title&sort=newest") == ["title", "newest"]
    assert chosen("&in=author&sort=title") == ["author", "title"]
    assert chosen("&in=title&sort=newest") == ["title", "newest"]


def test_each_scope_and_language_has_its_own_parts():
    assert Page("/search?scope=north").texts(".brand") == ["North Library"]
    assert Page("/search?scope=south").texts(".brand") == ["South Library"]
    assert Page("/search").texts("label[for=sort]") == ["Sort by"]
    assert Page("/search", **{"Accept-Language": "es"}).texts("label[for=sort]") == ["Ordenar por"]


def test_a_saved_setting_shows_on_the_next_page(catalogue):
    assert Page("/search").texts(".brand") == ["Test Libraries"]
    catalogue.configure('[catalogue]\nname = "Valley Libraries"')
    assert Page("/search").texts(".brand, .footer p") == ["Valley Libraries"] * 2
