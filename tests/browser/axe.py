"""axe-core, from the copy that a development dependency bundles."""

from importlib.resources import files

_AXE = (files("axe_playwright_python") / "axe.min.js").read_text(encoding="utf-8")
_OPTIONS = {
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
    "rules": {"heading-order": {"enabled": True}, "label-content-name-mismatch": {"enabled": True}},
    "resultTypes": ["violations"],
    "preload": False,
}
# A colour caught halfway through a transition is nobody's colour.
_RUN = """async (options) => {
  const fading = document.getAnimations().filter((animation) => animation instanceof CSSTransition);
  await Promise.allSettled(fading.map((animation) => animation.finished));
  return (await axe.run(document, options)).violations;
}"""


def violations(page):
    """A line for each node that breaks a rule."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(_AXE)
    return [
        f"{rule['id']}: {node['html'][:200]} at {node['target']}: {' '.join(node['failureSummary'].split())}"
        for rule in page.evaluate(_RUN, _OPTIONS)
        for node in rule["nodes"]
    ]


def assert_accessible(page):
    """WCAG 2.2 AA, headings in order and labels in names, for the page as it stands."""
    found = violations(page)
    assert not found, "\n".join([f"{len(found)} faults at {page.url}", *found])
