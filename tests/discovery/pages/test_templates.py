"""Every patron template keeps text as text, and every page is made for the patron who asks."""

import pytest
from django.template import engines
from jinja2 import nodes

from discovery.pages.jinja import DJANGO_FOLDERS
from tests.catalogue import book, item
from tests.discovery.pages.pages import Page

pytestmark = pytest.mark.django_db
TEXTS_TAKEN = {"_": 1, "gettext": 1, "ngettext": 2, "pgettext": 2, "npgettext": 3}


@pytest.fixture(scope="module", autouse=True)
def loaded(module_catalogue):
    module_catalogue.load(book("b1", "Tides", item("nm"), item("sq")))


def test_no_template_lets_a_value_past_the_escaping():
    """The texts that are given to be translated count as markup, so they must be literals."""
    env = engines["jinja2"].env
    names = env.list_templates(filter_func=lambda name: not name.startswith(DJANGO_FOLDERS))
    assert "catalogue/results.html" in names
    for name in names:
        tree = env.parse(env.loader.get_source(env, name)[0])
        assert "safe" not in [each.name for each in tree.find_all(nodes.Filter)], name
        assert not tree.find(nodes.EvalContextModifier), name
        for call in tree.find_all(nodes.Call):
            texts = call.args[: TEXTS_TAKEN.get(getattr(call.node, "name", ""), 0)]
            assert all(isinstance(each, nodes.Const) for each in texts), (name, call.lineno)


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


def test_a_saved_setting_shows_on_the_next_page(module_catalogue):
    assert Page("/search").texts(".brand") == ["Test Libraries"]
    module_catalogue.configure('[catalogue]\nname = "Valley Libraries"')
    assert Page("/search").texts(".brand, .footer p") == ["Valley Libraries"] * 2
