"""Every chart has a title, and a teacher can find the textbook's names."""

import json
from html import unescape

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from randomness_core.papers.table import Figure
from randomness_lab.explore.figures import experiment_chart
from randomness_lab.lessons.plans import FAKE_A_COIN, P_VALUE
from randomness_lab.paths import page_path
from randomness_lab.ui.charts import LONGEST_TITLE, figure


def open_page(name: str, pasted: str = "", **query: str) -> AppTest:
    page = AppTest.from_file(page_path(name), default_timeout=120)
    page.query_params.update(query)
    if pasted:
        page.session_state[f"{name}_pasted"] = pasted
    return page.run()


def checked_titles(page: AppTest) -> list[str]:
    """The title of each chart, after checking that it fits a phone and that no heading repeats it."""
    assert not page.exception
    titles = [json.loads(chart.proto.spec)["layout"]["title"]["text"] for chart in page.get("plotly_chart")]
    headings = {part.value for part in (*page.header, *page.subheader, *page.caption)}
    for title in titles:
        assert 0 < len(title) <= LONGEST_TITLE, title
        assert title not in headings
    return titles


def captions(page: AppTest) -> str:
    return " ".join(caption.value for caption in page.caption)


def as_column(values: np.ndarray) -> str:
    return "value\n" + "\n".join(map(str, values))


def test_a_figure_needs_a_title_and_keeps_it_as_text():
    with pytest.raises(TypeError, match="title"):
        figure(x="", y="")
    assert figure(title="<b>mass</b>", x="", y="").layout.title.text == "&lt;b&gt;mass&lt;/b&gt;"


def test_the_grade_page_names_its_tests_and_its_ks_plot():
    page = open_page("grade")
    titles = " ".join(checked_titles(page))
    assert "KS plot" in titles
    assert "random walk" in titles
    assert "In this KS plot" in captions(page)
    headings = [heading.value for heading in page.subheader]
    assert "Switching (runs test)" in headings
    assert "Hidden patterns (Walsh-Hadamard)" in headings


def test_the_charts_of_a_die_have_titles():
    page = open_page("grade")
    page.button_group(key="pad_name").set_value("Die").run()
    assert "How often each symbol came up" in checked_titles(page)


@pytest.mark.slow
def test_the_fit_page_gives_its_charts_their_usual_names():
    page = open_page("fit")
    titles = " ".join(checked_titles(page))
    for name in ("KS plot", "Q-Q plot", "Histogram", "Lag plot", "Correlogram", "Periodogram", "first digit"):
        assert name in titles
    assert "In a KS plot" in captions(page)
    assert "In a Q-Q plot" in captions(page)


@pytest.mark.slow
@pytest.mark.parametrize(
    "pasted",
    ["face,count\n1,80\n2,85\n3,75\n4,82\n5,78\n6,200\n", as_column(np.random.default_rng(0).poisson(3, 200))],
    ids=["labels", "events"],
)
def test_the_charts_of_counts_have_titles(pasted):
    assert "Observed and expected counts" in checked_titles(open_page("fit", pasted))


@pytest.mark.slow
def test_a_pile_up_has_a_title():
    rng = np.random.default_rng(0)
    amounts = np.append(rng.lognormal(7, 1.5, 900), rng.uniform(4800, 4999, 100)).round(2)
    assert "Histogram around the pile-up" in checked_titles(open_page("fit", as_column(amounts)))


def test_the_html_report_names_and_explains_its_plots(command, tmp_path):
    data, report = tmp_path / "values.csv", tmp_path / "report.html"
    data.write_text(as_column(np.random.default_rng(0).normal(size=60)), encoding="utf-8")
    command("fit", data, "--dist", "normal", "--html", report)
    page = unescape(report.read_text(encoding="utf-8"))
    for name in ("KS plot", "Q-Q plot"):
        assert f'"text":"{name}"' in page
        assert f"<figcaption>In a {name}" in page
        assert f"<h2>{name}" not in page


def test_groups_are_compared_in_a_ks_plot():
    page = open_page("compare")
    assert "KS plot of the groups" in checked_titles(page)
    assert "In a KS plot" in captions(page)
    page.toggle(key="paired").set_value(True).run()
    assert "The difference within each pair" in checked_titles(page)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "query", "title"),
    [
        ("compare", {"ask": "Are they related?"}, "Scatter plot of the ranks"),
        ("compare", {"ask": "Has it drifted?"}, "Control chart"),
        ("stream", {}, "Each test's p-value as values arrive"),
        ("audit", {}, "Values by row, with the finding marked"),
        ("explore", {"test": "coins.walsh"}, "The Walsh patterns"),
        ("explore", {"test": "values.ssp3", "n": "10"}, "The three pieces of this partition"),
        ("explore", {"view": "power", "runs": "200", "sizes": "20,50"}, "Power curves"),
        ("explore", {"view": "traps", "trap": "many"}, "False alarm rate of each method"),
        ("explore", {"view": "traps", "trap": "fitted"}, "Histogram of the p-values"),
        ("explore", {"view": "traps", "trap": "rounded"}, "Histogram and kernel density"),
        ("explore", {"view": "papers", "paper": "ssp-critical"}, "Our results against the paper's"),
    ],
)
def test_every_other_chart_has_a_title(name, query, title):
    assert title in checked_titles(open_page(name, **query))


def test_an_experiment_without_published_figures_has_a_title():
    chart = experiment_chart([Figure("n = 10", "KS", 5.0, None, 0.1)], "Samples rejected (%)")
    assert chart.layout.title.text == "Our results in each setting"


def test_the_lesson_plans_give_the_textbook_names():
    assert "the runs test" in " ".join(step.do for step in FAKE_A_COIN.steps)
    assert "Heads count (binomial test)" in " ".join(step.do for step in P_VALUE.steps)
