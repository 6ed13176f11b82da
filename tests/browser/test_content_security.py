from tests.shelves import garden_titles

PATRON_PAGES = [
    "/", "/search?q=garden&facets=genre", "/search/facets/subject", "/search/advanced", "/records/ils/b1",
    "/marc/ils/b1", "/browse", "/list", "/api/v1/", "/nowhere",
]  # fmt: skip
STAFF_PAGES = [
    "/admin/", "/admin/admin_config/format/", "/admin/admin_config/source/add/",
    "/admin/admin_config/formatrule/add/", "/admin/admin_config/library/add/",
    "/admin/admin_config/protection/", "/admin/indexing/load/", "/admin/indexing/load/upload/",
    "/admin/auth/user/add/", "/admin/auth/group/add/", "/staff/formats/", "/staff/formats/records/ils/b1",
]  # fmt: skip
LISTEN = """addEventListener("securitypolicyviolation", (event) =>
    report(`${location.pathname}: ${event.effectiveDirective} ${event.sourceFile}`))"""


def test_pages_keep_to_a_policy_that_stops_inline_code(catalogue, page, sign_in):
    catalogue.configure('[[libraries]]\ncode = "north"\ncolour = "#ffe000"')
    catalogue.load(*garden_titles())
    violations = []
    page.expose_function("report", lambda violation: violations.append(violation))
    page.add_init_script(LISTEN)

    page.goto("/search?scope=north")
    page.locator("[type=checkbox][name=subject]").first.click()
    page.locator(".chips").wait_for()
    page.get_by_role("combobox", name="Search the catalogue").fill("gar")
    page.get_by_role("listbox").wait_for()
    sign_in(page)
    for address in PATRON_PAGES + STAFF_PAGES:
        assert "script-src 'self';" in page.goto(address).headers["content-security-policy"]
    assert violations == []

    with page.expect_console_message(lambda message: "Content Security Policy" in message.text):
        page.evaluate(
            "document.head.append(Object.assign(document.createElement('script'), {text: 'ran = true'}))"
        )
    assert page.evaluate("window.ran") is None
