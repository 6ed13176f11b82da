"""HTTPS behind a proxy, homes side by side, and secrets."""

import logging
import runpy
import secrets

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.test import Client

from admin_config.database.tokens import issue_token
from admin_config.validators.values import validate_harvest_url
from discovery.project import settings as shipped

PROXIED = {"Host": "catalogue.example.org", "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.1"}


@pytest.fixture
def settings_with(monkeypatch):
    def read(**environment):
        for name, value in environment.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(shipped.__file__)

    return read


@pytest.fixture
def https(settings, settings_with):
    for name, value in settings_with(PRESSMARK_HTTPS="1").items():
        if "SECURE" in name:
            setattr(settings, name, value)


def sign_in_through_proxy():
    browser = Client(enforce_csrf_checks=True, headers=PROXIED)
    token = browser.get("/admin/login/").cookies["csrftoken"].value
    form = {"username": "admin", "password": "password", "csrfmiddlewaretoken": token}
    return browser.post("/admin/login/", form, headers={"Origin": "https://catalogue.example.org"})


def test_the_deployment_check_is_clean_behind_https(https, db, capsys, monkeypatch):
    # The browser tests set this for as long as their process lives.
    monkeypatch.delenv("DJANGO_ALLOW_ASYNC_UNSAFE", raising=False)
    call_command("check", deploy=True, fail_level="WARNING")
    assert "no issues (0 silenced)" in capsys.readouterr().out


def test_signing_in_works_behind_a_proxy(https, admin_user, settings):
    response = sign_in_through_proxy()
    assert (response.status_code, response.url) == (302, "/admin/")
    assert settings.SESSION_COOKIE_NAME in response.cookies
    assert all(cookie["secure"] for cookie in response.cookies.values())
    assert Client().get("/").url == "https://testserver/"


def test_without_the_variable_the_forwarded_protocol_is_not_believed(admin_user):
    response = sign_in_through_proxy()
    assert (response.status_code, "PRESSMARK_HTTPS=1" in response.text) == (403, True)


def test_each_home_has_its_own_session_cookie(settings_with, tmp_path):
    names = [settings_with(PRESSMARK_HOME=str(tmp_path / home))["SESSION_COOKIE_NAME"] for home in "aba"]
    assert names[0] == names[2] != names[1]


@pytest.fixture
def all_secrets(catalogue, settings, monkeypatch):
    database, solr = secrets.token_hex(), secrets.token_hex()
    monkeypatch.setitem(settings.DATABASES["default"], "PASSWORD", database)
    settings.SOLR_URL = f"https://pressmark:{solr}@solr.example.org/solr"
    return [database, solr, settings.SECRET_KEY, issue_token("ils", "ILS")]


def test_secrets_stay_out_of_the_log(all_secrets, settings):
    error = OSError(f"https://reader:s3cr@t@oai.example.org/ failed with {all_secrets}")
    logging.getLogger("library").error("Connecting with %s", all_secrets, exc_info=error)
    log = (settings.HOME / "logs" / "pressmark.log").read_text()
    assert "https://reader:[hidden]@oai.example.org/ failed" in log
    assert [secret for secret in all_secrets if secret in log] == []


def test_secrets_stay_out_of_exported_settings(all_secrets, admin_client):
    with pytest.raises(ValidationError, match="Leave the user name and password out"):
        validate_harvest_url("https://reader:secret@oai.example.org/")
    exported = admin_client.get("/admin/admin_config/settingsfile/download/").getvalue().decode()
    assert 'name = "ils"' in exported
    assert [secret for secret in all_secrets if secret in exported] == []
