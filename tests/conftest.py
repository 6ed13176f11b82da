import os
from pathlib import Path

import pytest
from django.conf import settings
from django.db import transaction
from django.template.base import Template

from discovery.operations.first_use import solr_running
from tests.catalogue import Catalogue
from tests.consortium import CONSORTIUM
from tests.home import Home

SLOW_FIXTURES = {"solr", "browser", "corpus", "own_home"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if SLOW_FIXTURES & set(item.fixturenames):
            item.add_marker("slow")


@pytest.fixture(scope="session", autouse=True)
def _widgets_are_not_recorded(django_test_environment):
    """The test client copies the context of each template, and a form renders one for each of its options."""
    recorded = Template._render

    def render(template, context):
        is_widget = "widgets/" in (template.name or "")
        return template.nodelist.render(context) if is_widget else recorded(template, context)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Template, "_render", render)
        yield


@pytest.fixture(autouse=True)
def _no_index_unless_asked_for(request, monkeypatch):
    """A test that does not ask for Solr must not find the index that an earlier one left."""
    if "solr" not in request.fixturenames:
        monkeypatch.setattr(settings, "SOLR_INDEX", f"{settings.SOLR_INDEX}absent")


@pytest.fixture(scope="session")
def corpus():
    if not (folder := os.environ.get("PRESSMARK_CORPUS")):
        pytest.skip("PRESSMARK_CORPUS does not name a folder of real records.")
    return Path(folder)


@pytest.fixture(scope="session")
def solr():
    with solr_running():
        yield


@pytest.fixture
def catalogue(solr, db, tmp_path):
    """Empty, with the settings of a small consortium. Its first load replaces the last index."""
    fresh = Catalogue(tmp_path)
    fresh.configure(CONSORTIUM)
    return fresh


@pytest.fixture(scope="module")
def module_catalogue(solr, django_db_setup, django_db_blocker, tmp_path_factory):
    """Loaded once for a module whose tests only search. They need the `django_db` mark."""
    with django_db_blocker.unblock(), transaction.atomic():
        fresh = Catalogue(tmp_path_factory.mktemp("catalogue"))
        fresh.configure(CONSORTIUM)
        yield fresh
        transaction.set_rollback(True)


@pytest.fixture
def home(solr, tmp_path):
    return Home.on_the_tests_solr(tmp_path)
