import numpy as np
from playwright.sync_api import expect

from tests.browser.server import settled, upload


def test_each_question_opens_on_an_answer(server, visit):
    page = visit(f"{server}/compare")
    expect(page.locator(".verdict")).to_contain_text("The groups differ")
    for question, answer in (("Are they related?", "correlation would miss it"), ("Has it drifted?", "has drifted")):
        page.get_by_text(question).click()
        expect(page.locator(".verdict")).to_contain_text(answer)
        settled(page)


def test_paired_columns(server, visit):
    page = visit(f"{server}/compare")
    x, noise = np.random.default_rng(0).normal(size=(2, 40))
    upload(page, "twice.csv", "a,b\n" + "\n".join(f"{a},{b}" for a, b in zip(x, x + 0.2 + noise / 9, strict=True)))
    expect(page.get_by_text("the paired test gives").first).to_be_visible()
    page.get_by_text("Paired: each subject was measured twice", exact=True).click()
    expect(page.locator(".verdict")).to_contain_text("The paired values differ")


def test_two_files(server, visit):
    page = visit(f"{server}/compare")
    x, y = np.random.default_rng(0).normal(size=(2, 80))
    upload(page, "before.csv", "\n".join(map(str, x)))
    expect(page.get_by_text("Add the other file")).to_be_visible()
    upload(page, "after.csv", "\n".join(map(str, y + 2)), index=1)
    expect(page.locator(".verdict")).to_contain_text("after.csv")
    expect(page.locator(".verdict")).to_contain_text("The groups differ")


def test_a_table_that_can_mean_two_things_is_asked_about(server, visit):
    page = visit(f"{server}/compare")
    values = np.random.default_rng(0).normal((170, 70), 8, (40, 2))
    rows = (f"{'AB'[i % 2]},{height:.1f},{mass:.1f}" for i, (height, mass) in enumerate(values))
    upload(page, "study.csv", "\n".join(["group,height,mass", *rows]))
    expect(page.get_by_text("ways to read study.csv")).to_be_visible()
    expect(page.locator(".verdict")).to_have_count(0)
    page.get_by_role("button", name="from “mass” by “group”").click()
    expect(page.locator(".verdict")).to_contain_text("Read as 2 groups of 20 values, from “mass” by “group”")
