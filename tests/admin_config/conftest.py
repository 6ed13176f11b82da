from collections.abc import Callable
from pathlib import Path
from typing import Any

import lxml.html
import pytest
from django.contrib.auth.models import Group, User
from django.test import Client

from admin_config.database.defaults import LIBRARIANS, install_defaults
from admin_config.files.settings_file import import_settings


@pytest.fixture
def example_text() -> str:
    return (Path(__file__).parent / "example.toml").read_text(encoding="utf-8")


@pytest.fixture
def defaults(db: None) -> None:
    install_defaults()


@pytest.fixture
def example(defaults: None, example_text: str) -> None:
    import_settings(example_text.encode(), "example.toml")


@pytest.fixture
def librarian(example: None, client: Client) -> Client:
    user = User.objects.create_user("lena", is_staff=True)
    user.groups.add(Group.objects.get(name=LIBRARIANS))
    client.force_login(user)
    return client


@pytest.fixture
def submit(librarian: Client) -> Callable[..., Any]:
    """Opens a page and posts its main form as a browser would, with some fields replaced."""

    def post(url: str, changes: dict[str, Any], meanwhile: Callable[[], object] = lambda: None) -> Any:
        form = lxml.html.fromstring(librarian.get(url).text).xpath("//main//form[@method='post']")[0]
        data: dict[str, list[str]] = {}
        for name, value in form.form_values():
            data.setdefault(name, []).append(value)
        meanwhile()
        return librarian.post(url, data | changes)

    return post
