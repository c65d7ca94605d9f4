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


def test_two_files(server, visit):
    page = visit(f"{server}/compare")
    x, y = np.random.default_rng(0).normal(size=(2, 80))
    upload(page, "before.csv", "\n".join(map(str, x)))
    expect(page.get_by_text("Add the other file")).to_be_visible()
    upload(page, "after.csv", "\n".join(map(str, y + 2)), index=1)
    expect(page.locator(".verdict")).to_contain_text("after.csv")
    expect(page.locator(".verdict")).to_contain_text("The groups differ")
