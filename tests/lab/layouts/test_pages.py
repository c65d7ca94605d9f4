"""The controls with which a visitor says what a table means."""

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from randomness_lab.paths import page_path

pytestmark = pytest.mark.slow

RNG = np.random.default_rng(0)


def page_with(name, text):
    page = AppTest.from_file(page_path(name), default_timeout=120)
    page.session_state[f"{name}_pasted"] = text
    return page.run()


def verdict(page):
    assert not page.exception
    return " ".join(part.proto.body for part in page.get("html") if 'role="status"' in part.proto.body)


def labelled(widgets, start):
    return next(widget for widget in widgets if widget.label.replace("\\", "").startswith(start))


def test_the_layout_and_a_role_can_be_changed():
    page = page_with("fit", "goals,frequency\n0,30\n1,50\n2,45\n3,20\n4,8\n5,3\n")
    assert "Read as 156 values of “goals”" in verdict(page)
    labelled(page.selectbox, "Layout").set_value("column").run()
    assert "Read as 6 values in “frequency”" in verdict(page)

    page = page_with("fit", "age,mass\n" + "".join(f"{RNG.integers(20, 70)},{x:.2f}\n" for x in RNG.normal(70, 9, 30)))
    assert "in “age”; set aside “mass”" in verdict(page)
    labelled(page.selectbox, "Role").set_value("free text").run()
    assert "in “mass”; set aside “age”" in verdict(page)


def test_a_question_takes_one_click_and_pairs_are_then_matched_by_subject():
    rows = [f"S{i},{time},{RNG.normal(130, 9):.1f},{RNG.normal(20, 2):.1f}" for i in range(12) for time in ("a", "b")]
    page = page_with("compare", "\n".join(["subject,time,bp,fat", *RNG.permutation(rows)]))
    assert not verdict(page)
    labelled(page.button, "2 groups of 12 values, from “fat”").click().run()
    assert "from “fat” by “time”" in verdict(page)
    page.toggle(key="paired").set_value(True).run()
    assert "matched by “subject”" in verdict(page)
