import numpy as np
import pytest
from playwright.sync_api import expect

from randomness_core import predict_symbol
from randomness_core.coins.flips import Flips
from randomness_core.coins.human.game import game_rules
from randomness_core.coins.human.model import shipped_model
from randomness_core.symbols.human import game as symbols
from randomness_lab.ui.style import asset
from tests.browser.axe import assert_accessible


@pytest.fixture(scope="module")
def scripts(browser):
    """A blank page with the game's rules and none of its drawing."""
    page = browser.new_page()
    page.add_script_tag(content=asset("symbol_predictor.js") + asset("match.js"))
    yield page
    page.close()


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


@pytest.mark.parametrize("alphabet", ["RPS", "0123456789"])
def test_the_browsers_predictor_is_predict_symbol(scripts, alphabet):
    rules, k = symbols.game_rules(alphabet), len(alphabet)
    follow = """([rules, codes]) => {
      const p = new SymbolPredictor(rules);
      return [p.chances, ...codes.map((code) => (p.learn(code), p.chances))];
    }"""
    n = len(rules["winning"]) - 1
    for codes in (np.random.default_rng(0).integers(0, k, n), np.resize([0, 1, 2, 2, 1, k - 1, 0], n)):
        found, typed = scripts.evaluate(follow, [rules, codes.tolist()]), "".join(alphabet[code] for code in codes)
        for length in (*range(30), 100, n):
            assert found[length] == pytest.approx(predict_symbol(typed[:length], alphabet), abs=1e-4)


def test_the_machine_plays_the_best_reply_and_seldom_calls_a_random_player_beaten(scripts):
    play = """([rules, players]) => players.map((moves) => {
      const game = new Game(rules);
      for (const move of moves) game.play(move);
      return [game.wonAt, game.hits.at(-1), game.losses, [...moves].map((_, i) => game.move(i)).join("")].join();
    })"""
    players = ["".join(moves) for moves in np.random.default_rng(0).choice(list("RPS"), (300, 100))]
    games = [game.split(",") for game in scripts.evaluate(play, [symbols.game_rules("RPS"), players])]
    won_at, wins, losses = np.array([game[:3] for game in games], int).T
    assert (won_at > 0).mean() <= 0.05
    assert [wins.mean(), losses.mean()] == pytest.approx([100 / 3] * 2, abs=1)
    payoff = np.array([[0, -1, 1], [1, 0, -1], [-1, 1, 0]])  # by the machine's move and the player's
    for i, move in enumerate(games[0][3]):
        worth = payoff @ predict_symbol(players[0][:i], "RPS")
        assert worth["RPS".index(move)] == pytest.approx(worth.max(), abs=1e-4)


def test_the_machine_claims_nothing_while_it_loses_more_rounds_than_it_wins(scripts):
    play = "(rules) => { const g = new Game(rules, 'SR'.repeat(50), 'R'.repeat(100)); return [g.beyondLuck, g.wonAt]; }"
    assert scripts.evaluate(play, symbols.game_rules("RPS")) == [True, 0]


def test_a_phone_plays_rock_paper_scissors_and_digits_and_keeps_both(server, visit):
    page = visit(f"{server}/outguess?game=rps", viewport={"width": 390, "height": 844}, has_touch=True)
    expect(page.locator(".score")).to_have_text("I bet I can beat you")
    places = "(buttons) => buttons.map((button) => JSON.stringify(button.getBoundingClientRect()))"
    before = page.locator(".pad button").evaluate_all(places)
    page.get_by_role("button", name="Rock", exact=True).tap()
    page.keyboard.type("r" * 39)
    expect(page.locator(".claim")).to_contain_text("I am beating you")
    expect(page.locator(".move")).to_have_text(["Rock", "Paper"])
    tally = page.locator(".tally").all_inner_texts()
    assert sum(map(int, tally)) == 40
    assert page.locator(".pad button").evaluate_all(places) == before
    assert_accessible(page)

    page.get_by_text("Digits", exact=True).tap()
    expect(page).to_have_url(f"{server}/outguess?game=digits")
    expect(page.locator(".score")).to_contain_text("your next digit")
    page.keyboard.type("31r4")
    expect(page.locator(".score")).to_contain_text("of 3 ")
    page.get_by_text("Rock-paper-scissors", exact=True).tap()
    expect(page.locator(".tally")).to_have_text(tally)
    page.get_by_role("button", name="Grade my moves").tap()
    expect(page).to_have_url(f"{server}/?symbols={'R' * 40}&alphabet=RPS")


def test_arrows_flip_the_coin_until_a_keyboard_reaches_the_choice_of_game(server, visit):
    page = visit(f"{server}/outguess?game=unknown")
    expect(page.locator(".score")).to_contain_text("your next flip")
    page.get_by_role("radio", name="Coin").click()
    for key in ("ArrowRight", "ArrowLeft"):
        page.keyboard.press(key)
    expect(page.locator(".tape")).to_have_text("TH")
    page.keyboard.press("Tab")
    page.get_by_role("radio", name="Coin").focus()
    for key in ("ArrowRight", "Space"):
        page.keyboard.press(key)
    expect(page).to_have_url(f"{server}/outguess?game=rps")
