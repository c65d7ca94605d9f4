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
