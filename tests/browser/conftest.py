"""A real browser on a live site, with the background worker running."""

import os
import shutil
import threading

import pytest
from django.db import connections
from playwright.sync_api import sync_playwright

from indexing.worker import run_worker

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="session")
def browser():
    if not (program := next(filter(None, map(shutil.which, BROWSERS)), None)):
        refuse = pytest.fail if os.environ.get("CI") else pytest.skip
        refuse("The browser tests need Chromium, and there is none on the PATH.")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread, which Django mistakes for asynchronous code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        launched = playwright.chromium.launch(executable_path=program, args=FLAGS)
        yield launched
        launched.close()


@pytest.fixture
def open_page(browser, live_server, catalogue):
    """Takes Playwright's options for a context. Any script error fails the test."""
    contexts, errors = [], []

    def opened(**options):
        contexts.append(browser.new_context(base_url=live_server.url, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error))
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not errors


@pytest.fixture
def page(open_page):
    return open_page(viewport={"width": 1280, "height": 900})


@pytest.fixture
def sign_in(django_user_model):
    def signed_in(page):
        django_user_model.objects.create_superuser("librarian", password="a test password")
        page.goto("/admin/login/")
        page.get_by_label("Username").fill("librarian")
        page.get_by_label("Password").fill("a test password")
        page.get_by_role("button", name="Log in").click()
        page.wait_for_url("**/admin/")

    return signed_in


@pytest.fixture
def worker(live_server, catalogue):
    stop = threading.Event()

    def work():
        run_worker(stop)
        connections.close_all()

    thread = threading.Thread(target=work)
    thread.start()
    yield
    stop.set()
    thread.join()
