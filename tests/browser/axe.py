"""Checks an open page against WCAG 2.2 AA."""

from axe_playwright_python.sync_playwright import Axe

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


def violations(page, within="html"):
    """A line for each fault, in light and in dark. Assert that it equals []."""
    found = []
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        results = Axe().run(page, within, options={"runOnly": WCAG_22_AA, "resultTypes": ["violations"]})
        found += [
            f"{page.url} ({scheme}): {violation['id']} at {node['target']}: {node['failureSummary']}"
            for violation in results.response["violations"]
            for node in violation["nodes"]
        ]
    return found
