"""Checks an open page against WCAG 2.2 AA."""

from axe_playwright_python.base import AXE_SCRIPT

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
# Only the violations come back: the checks that passed take long to send.
RUN = """async ([within, runOnly]) =>
    (await axe.run(within, {runOnly, resultTypes: ["violations"]})).violations"""


def violations(page, within="html"):
    """A line for each fault, in light and in dark. Assert that it equals []."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    found = []
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        found += [
            f"{page.url} ({scheme}): {violation['id']} at {node['target']}: {node['failureSummary']}"
            for violation in page.evaluate(RUN, [within, WCAG_22_AA])
            for node in violation["nodes"]
        ]
    return found
