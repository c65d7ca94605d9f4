"""A release's links, routes and stored data keep working. Add to these tests; never loosen them."""

import csv
import json
import sqlite3
import urllib.error
import urllib.request
from contextlib import closing, contextmanager
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from randomness_core.papers.registry import EXPERIMENTS
from randomness_core.power.sources import SOURCES
from randomness_core.power.subjects import SUBJECTS
from tests.browser.no_browser import run_page
from tests.browser.server import serving, settled
from tests.released.surface import RELEASES, SAMPLES, assert_holds, released, shape

pytestmark = pytest.mark.slow

FLIPS = "HT" * 10
ROLLS = "12345612345612345612"


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


@contextmanager
def serving_store(folder, name):
    with closing(sqlite3.connect(folder / "classrooms.sqlite3")) as db:
        db.executescript(sample(name))
    with serving(folder) as (url, _):
        yield url


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Serves a version 1 store: a vote is on, Ana has sent her flips, and Bo has not."""
    with serving_store(tmp_path_factory.mktemp("version_1"), "classroom_1.sql") as url:
        yield url


@pytest.fixture(scope="module")
def server_2(tmp_path_factory):
    """Serves a version 2 store. It holds that room too, and the others that the top of its file lists."""
    with serving_store(tmp_path_factory.mktemp("version_2"), "classroom_2.sql") as url:
        yield url


def post(server, action, student, **fields):
    body = json.dumps({"code": "ABC234", "token": f"{student:032x}", **fields}).encode()
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        with direct.open(f"{server}/api/classroom/v1/{action}", body) as answer:
            return answer.status, json.load(answer)
    except urllib.error.HTTPError as refusal:
        return refusal.code, json.load(refusal)


def with_storage(visit, server, path, name="browser_1.json"):
    page = visit(f"{server}/join")  # the lightest page that shares the app's storage
    page.evaluate(
        """stored => Object.entries(stored).forEach(([store, items]) =>
             Object.entries(items).forEach(([name, value]) => window[store].setItem(name, JSON.stringify(value))))""",
        json.loads(sample(name)),
    )
    page.goto(server + path)
    return page


@pytest.mark.parametrize("release", RELEASES)
def test_every_name_that_a_link_can_hold_is_still_there(release):
    then = released(release)["links"]
    assert set(then["papers"]) <= set(EXPERIMENTS)
    for kind, names in then["tests"].items():
        assert set(names) <= set(SUBJECTS[kind])
        assert all(SUBJECTS[kind][name].lesson for name in then["lessons"][kind])
        for name, ends in then["sources"][kind].items():
            knob = SOURCES[kind][name].knob
            assert not ends or knob.low <= ends[0] < ends[1] <= knob.high


@pytest.mark.parametrize("path", ["fit", "compare?ask=Are+they+related%3F", "stream", "outguess", "classroom"])
def test_pages_keep_their_addresses(server, visit, path):
    page = visit(f"{server}/{path}")
    expect(page.get_by_text("Page not found")).to_have_count(0)
    expect(page.locator("h1")).not_to_contain_text("Can you fake a coin?")


@pytest.mark.parametrize(
    "path", ["", "outguess", "lessons", "classroom", "explore", "audit", "fit", "compare", "stream"]
)
def test_each_address_leads_to_its_own_page(server, path):
    assert run_page(f"{server}/{path}").path == path


def test_a_link_to_a_paired_comparison(server, visit):
    page = visit(f"{server}/compare?paired=true")
    expect(page.locator(".st-key-paired input")).to_be_checked()
    expect(page.locator(".verdict")).to_be_visible()


@pytest.mark.parametrize("query", ["ask=Are+they+related%3F", "ask=Has+it+drifted%3F"])
def test_links_to_the_questions_of_compare(server, query):
    """Streamlit takes a choice that it does not know out of the address."""
    assert parse_qsl(run_page(f"{server}/compare?{query}").query) == parse_qsl(query)


@pytest.mark.parametrize(
    "query", ["symbols=316245&alphabet=123456", "symbols=RPSSRP&alphabet=RPS", "symbols=314159&alphabet=0123456789"]
)
def test_links_to_symbols_keep_their_alphabet(server, query):
    assert set(parse_qsl(query)) <= set(parse_qsl(run_page(f"{server}/?{query}").query))


def test_a_link_to_symbols_fills_the_pad(server, visit):
    page = visit(f"{server}/?symbols=316245&alphabet=123456")
    expect(page.locator(".strip").first).to_have_text("316245")
    expect(page.locator(".side[data-side='6']")).to_be_visible()


@pytest.mark.parametrize("query", ["flips=HTHHTTTTTH&bias=0.3", "packed=1.10.sEA&bias=0.3"])
def test_links_to_flips(server, visit, query):
    page = visit(f"{server}/?{query}")
    expect(page.locator(".strip").first).to_have_attribute("aria-label", "HTHHTTTTTH")
    expect(page.locator(".verdict")).to_contain_text("30% chance of heads")


@pytest.mark.parametrize("query", sample("explore_1.txt").split())
def test_explore_links_keep_every_setting(server, visit, query):
    page = visit(f"{server}/explore?{query}")
    expect(page.locator(".verdict").first).to_be_visible()
    settled(page)
    expect(page.get_by_text("no usable value")).to_have_count(0)
    assert set(parse_qsl(query)) <= set(parse_qsl(urlsplit(page.url).query))


@pytest.mark.parametrize("query", sample("explore_caa99fc.txt").split())
def test_explore_links_of_every_kind_keep_every_setting(server, query):
    """A value that the page refuses is replaced in the address by the default."""
    answer = run_page(f"{server}/explore?{query}")
    assert "verdict" in answer.text  # the class of the banner that gives the answer
    assert set(parse_qsl(query)) <= set(parse_qsl(answer.query))


def test_a_browser_keeps_its_game_its_seat_and_its_keys(server, visit):
    expect(with_storage(visit, server, "/outguess").locator(".score")).to_contain_text("3 of 4")
    expect(with_storage(visit, server, "/classroom?room=ABC234").locator(".count")).to_contain_text("7 of 20")
    expect(with_storage(visit, server, "/classroom?board=ABC234").get_by_role("button", name="Manage")).to_be_visible()
    expect(visit(f"{server}/classroom?key=key").get_by_role("button", name="Manage")).to_be_visible()


def test_a_link_chooses_the_game_and_a_tab_keeps_each_one(server, visit):
    page = with_storage(visit, server, "/outguess?game=coin", "browser_caa99fc.json")
    expect(page.locator(".tape")).to_have_text("HTTHT")
    for game, played in (("rps", "RPSSR"), ("digits", "31415")):
        page.goto(f"{server}/outguess?game={game}")
        expect(page.locator(".tape")).to_have_text(played)


def test_a_phone_keeps_its_rolls_its_unsent_votes_and_its_cookie(server_2, visit):
    page = with_storage(visit, server_2, "/join?room=DEF567", "browser_caa99fc.json")
    expect(page.locator(".tape")).to_have_text("3162452")

    # The cookie alone brings Kit back, and the vote kept under Kit's token is sent.
    page.evaluate(
        """() => {
          sessionStorage.clear();
          localStorage.removeItem("randomness-lab-classroom-1:DEF567");
        }"""
    )
    page.context.add_cookies([{"name": "seat_DEF567", "value": f"{22:032x}", "domain": "127.0.0.1", "path": "/join"}])
    with page.expect_response(lambda response: response.url.endswith("vote")):
        page.reload()
    expect(page.locator(".who")).to_contain_text("Kit")
    assert post(server_2, "state", 22, code="DEF567")[1]["ballot"][0]["call"] == "fake"


def test_a_stored_die_room_opens_whole_for_its_teacher(server_2, visit):
    page = visit(f"{server_2}/classroom?key=finished-key")
    page.get_by_role("button", name="Manage").click()
    page.get_by_role("tab", name="The room").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Export CSV").click()
    now = csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines())
    then = csv.DictReader(sample("classroom_2_export.csv").splitlines())
    for found, stored in zip(now, then, strict=True):
        # The grader's p-values and calls are not stored, and the name of a simulated die is wording.
        for column in ("round", "number", "truth", "rolls", "class", "votes real", "votes fake"):
            assert found[column] == stored[column]
        if not stored["nickname"].startswith("("):
            assert found["nickname"] == stored["nickname"]


def test_a_stored_die_room_opens_whole_for_a_student(server_2):
    state = post(server_2, "state", 10, code="DEF234")[1]
    assert_holds(state, {"length": 20, "bias": 0.5, "alphabet": "123456", "round": 2, "phase": "revealed"})
    assert_holds(state, {"closed": True, "nickname": "Di", "role": "fake", "flips": "54155332623254111165"})
    assert_holds(state, {"number": 1, "seconds": None})
    assert_holds(shape(state), {"alias": "text", "result": {"headline": "text", "lines": [], "pvalue": "number"}})
    assert [(vote["number"], vote["flips"], vote["call"], vote["truth"]) for vote in state["result"]["review"]] == [
        (2, "13524613524613524613", "fake", "fake"),
        (3, "31234344443655146424", "fake", "fake"),
        (4, "22662543263213144122", "fake", "real"),
        (5, "55522642665161566662", "real", "real"),
    ]


def test_routes_on_a_stored_die_room(server_2):
    def ask(action, student, **fields):
        return post(server_2, action, student, code="DEF567", **fields)

    room = {"length": 20, "alphabet": "123456", "round": 1, "phase": "voting", "closed": False}
    assert_holds(ask("state", 20)[1], room | {"nickname": "Ida", "flips": ROLLS, "seconds": 0, "alias": None})
    assert_holds(ask("state", 23)[1], {"nickname": None, "claim": "0323"})
    assert_holds(shape(ask("claim", 24, nickname="Ida")[1]), {"nickname": "null", "claim": "text"})
    assert ask("claim", 24, nickname="Nobody")[0] == 404
    assert_holds(ask("join", 25, nickname="Noor")[1], {"nickname": "Noor", "flips": None})
    assert ask("submit", 25, round=1, flips=FLIPS)[0] == 400
    assert_holds(ask("submit", 25, round=1, flips="6543" * 5)[1], {"flips": "6543" * 5, "number": 3})
    ballot = [{"number": 1, "flips": ROLLS, "call": "real"}]
    assert_holds(ask("held_vote", 25, round=1, number=1, call="real")[1], {"ballot": ballot})


def test_only_a_held_vote_is_taken_once_the_calls_are_showing(server_2):
    vote = {"code": "GHJ234", "round": 1, "number": 2, "call": "real"}
    assert post(server_2, "vote", 30, **vote)[0] == 400
    status, state = post(server_2, "held_vote", 30, **vote)
    assert (status, state["phase"], state["bias"], state["nickname"]) == (200, "calls", 0.3, "Lu")


@pytest.mark.parametrize("store", ["server", "server_2"])
def test_routes_on_a_stored_room(request, store):
    server = request.getfixturevalue(store)
    room = {"length": 20, "bias": 0.5, "round": 1, "phase": "voting", "closed": False}
    assert_holds(post(server, "state", 9)[1], room | {"nickname": None})
    assert_holds(post(server, "state", 0)[1], room | {"nickname": "Ana", "role": "fake", "flips": FLIPS, "number": 1})
    assert_holds(post(server, "state", 1)[1], {"ballot": [{"number": 1, "flips": FLIPS, "call": "fake"}]})
    assert_holds(post(server, "join", 2, nickname="Cy")[1], {"nickname": "Cy", "flips": None})
    for _ in range(2):
        assert_holds(post(server, "submit", 2, round=1, flips="HHTT" * 5)[1], {"flips": "HHTT" * 5, "number": 2})
    assert_holds(post(server, "vote", 2, round=1, number=1, call="real")[1], {"ballot": [{"call": "real"}]})
    for status, (found, answer) in (
        (400, post(server, "submit", 1, round=1, flips="H")),
        (404, post(server, "state", 0, code="ZZZZZZ")),
    ):
        assert (found, shape(answer)) == (status, {"error": "text"})
