import numpy as np
import pytest
from playwright.sync_api import expect

from randomness_core.coins.flips import Flips
from randomness_core.coins.human.game import game_rules
from randomness_core.coins.human.model import shipped_model
from randomness_lab.ui.style import asset


def test_the_browsers_predictor_is_the_numpy_one(browser):
    model, page = shipped_model(), browser.new_page()
    page.add_script_tag(content=asset("predictor.js"))
    follow = "([rules, bits]) => { const p = new Predictor(rules); return bits.map(b => (p.learn(b), p.heads)); }"
    for bits in (*model.simulate(np.random.default_rng(0), 3, 300), np.resize(np.uint8([1, 1, 0, 1, 0, 0, 0]), 300)):
        assert page.evaluate(follow, [game_rules(), bits.tolist()]) == pytest.approx(
            model.chances(bits, 0.5)[1:], abs=1e-4
        )
    page.close()


def test_a_fast_game_is_scored_by_earlier_keys_alone_and_goes_to_the_grader(server, visit):
    page = visit(f"{server}/outguess")
    expect(page.locator(".score")).to_contain_text("I bet")
    bits = np.resize(np.uint8([1, 0, 1, 0, 1, 1, 0]), 70)
    for number, side in enumerate(str(Flips(bits))):
        page.keyboard.press(side.lower())
        page.wait_for_timeout(450 if number % 25 == 24 else 30)
    hits = ((shipped_model().chances(bits, 0.5)[1:-1] > 0.5) == bits[1:]).sum()
    score = page.locator(".score").inner_text()
    assert score.startswith((f"I guessed {hits} of 70", f"I guessed {hits + 1} of 70"))  # the first is a toss
    expect(page.locator(".claim")).to_contain_text("I am beating you")
    expect(page.get_by_text("You switch too often")).to_be_visible()
    page.get_by_role("button", name="Let a real coin play").click()
    expect(page.locator(".score")).to_contain_text("of 1000")
    assert 420 < int(page.locator(".score").inner_text().split()[2]) < 580
    page.reload()
    expect(page.locator(".score")).to_have_text(score)
    page.get_by_role("button", name="Grade my flips").click()
    expect(page.locator(".strip").first).to_have_attribute("aria-label", str(Flips(bits)))
