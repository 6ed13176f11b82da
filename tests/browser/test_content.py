"""A library's own pages in a real browser, and a shelf in the library's own website."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.axe import violations
from tests.shelves import garden_titles

CONTENT = """
links = [{ label = "Events", url = "/events" }, { label = "Ask", url = "/ask", place = "no_results" }]
notices = [{ text = "Closed for snow.", url = "/snow" }]
promotions = [{ title = "Garden club", text = "Tuesdays.", url = "/club", words = ["garden"] }]
hours = [{ location = "main", telephone = "555-0100", monday = "9-8", closed_days = ["01-01 to 12-30 Work"] }]
portals = [{ code = "kids", name = "Kids", for_children = true, colour = "#ffe000" }]
shelves = [
    { name = "picks", title = "Picks", records = ["ils:b1", "ils:b5"], notes = { "ils:b1" = "A gem." } },
    { title = "Bees", search = "q=bees", portal = "kids", picture = "paw" },
    { title = "All", search = "q=", portal = "kids" },
]
"""
PAGES = [
    "/?scope=north",
    "/locations",
    "/shelves/picks",
    "/search?q=garden+hours",
    "/search?q=hours",
    "/?scope=kids",
    "/search?scope=kids",
    "/shelves/picks/embed",
]
PICTURE = b'<svg xmlns="http://www.w3.org/2000/svg" width="20" height="30"/>'


@pytest.fixture
def website(catalogue, live_server):
    """The library's own site, which also serves as a cover service with one picture."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            is_picture = self.path.startswith("/has/")
            self.send_response(404 if self.path.startswith("/lacks/") else 200)
            self.send_header("Content-Type", "image/svg+xml" if is_picture else "text/html")
            self.end_headers()
            frame = f'<iframe src="{live_server.url}{self.path}" width="600" height="340"></iframe>'
            self.wfile.write(PICTURE if is_picture else frame.encode())

        def log_message(self, *_arguments):
            pass

    catalogue.configure(CONTENT)
    catalogue.load(*garden_titles())
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_the_pages_meet_wcag_and_fit_a_small_phone(website, open_page):
    page, found = open_page(viewport={"width": 320, "height": 800}), []
    for address in PAGES:
        page.goto(address)
        found += violations(page)
        if page.evaluate("document.documentElement.scrollWidth") > 320:
            found.append(f"{address} scrolls sideways")
    assert found == []


def test_a_named_site_can_embed_a_shelf_whose_links_leave_the_frame(catalogue, website, page):
    title = page.frame_locator("iframe").get_by_role("link", name="The garden hive")
    page.goto(f"{website}/shelves/picks/embed")
    expect(title).to_have_count(0)
    catalogue.configure(f'[catalogue]\nembedding_sites = ["{website}"]')
    page.goto(f"{website}/shelves/picks")
    expect(title).to_have_count(0)
    page.goto(f"{website}/shelves/picks/embed")
    assert page.frames[1].evaluate("document.documentElement.scrollHeight <= innerHeight")
    title.click()
    page.wait_for_url("**/works/*")


def test_a_missing_cover_gives_way_to_the_next_service_and_then_to_the_drawn_one(catalogue, website, page):
    services = f'[catalogue]\ncover_url = "{website}/lacks/{{isbn}}"\n'
    catalogue.configure(services + f'more_cover_urls = ["{website}/has/{{isbn}}"]')
    page.goto("/records/ils/b1")
    expect(page.locator(".work-cover img")).to_have_js_property("naturalWidth", 20)
    catalogue.configure(services + "more_cover_urls = []")
    page.reload()
    expect(page.locator(".work-cover img")).to_have_count(0)
