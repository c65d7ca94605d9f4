"""A release's links, routes and stored data keep working. Add to these tests; never loosen them."""

import json
import sqlite3
import urllib.error
import urllib.request
from contextlib import closing
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from randomness_core.papers.registry import EXPERIMENTS
from randomness_core.power.sources import SOURCES
from randomness_core.power.subjects import SUBJECTS
from tests.browser.server import serving, settled
from tests.released.surface import SAMPLES, assert_holds, released, shape

FLIPS = "HT" * 10
STORED = json.loads((SAMPLES / "browser_1.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    """Serves a version 1 store: a vote is on, Ana has sent her flips, and Bo has not."""
    folder = tmp_path_factory.mktemp("released")
    with closing(sqlite3.connect(folder / "classrooms.sqlite3")) as db:
        db.executescript((SAMPLES / "classroom_1.sql").read_text(encoding="utf-8"))
    with serving(folder) as (url, _):
        yield url


def post(server, action, student, **fields):
    body = json.dumps({"code": "ABC234", "token": f"{student:032x}", **fields}).encode()
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        with direct.open(f"{server}/api/classroom/v1/{action}", body) as answer:
            return answer.status, json.load(answer)
    except urllib.error.HTTPError as refusal:
        return refusal.code, json.load(refusal)


def with_storage(visit, server, path):
    page = visit(f"{server}/stream")
    page.evaluate(
        """stored => Object.entries(stored).forEach(([store, items]) =>
             Object.entries(items).forEach(([name, value]) => window[store].setItem(name, JSON.stringify(value))))""",
        STORED,
    )
    page.goto(server + path)
    return page


def test_every_name_that_a_link_can_hold_is_still_there():
    then = released()["links"]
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


@pytest.mark.parametrize("query", ["flips=HTHHTTTTTH&bias=0.3", "packed=1.10.sEA&bias=0.3"])
def test_links_to_flips(server, visit, query):
    page = visit(f"{server}/?{query}")
    expect(page.locator(".strip").first).to_have_attribute("aria-label", "HTHHTTTTTH")
    expect(page.locator(".verdict")).to_contain_text("30% chance of heads")


@pytest.mark.parametrize("query", (SAMPLES / "explore_1.txt").read_text(encoding="utf-8").split())
def test_explore_links_keep_every_setting(server, visit, query):
    page = visit(f"{server}/explore?{query}")
    expect(page.locator(".verdict").first).to_be_visible()
    settled(page)
    expect(page.get_by_text("no usable value")).to_have_count(0)
    assert set(parse_qsl(query)) <= set(parse_qsl(urlsplit(page.url).query))


def test_a_browser_keeps_its_game_its_seat_and_its_keys(server, visit):
    expect(with_storage(visit, server, "/outguess").locator(".score")).to_contain_text("3 of 4")
    expect(with_storage(visit, server, "/classroom?room=ABC234").locator(".count")).to_contain_text("7 of 20")
    expect(with_storage(visit, server, "/classroom?board=ABC234").get_by_role("button", name="Manage")).to_be_visible()
    expect(visit(f"{server}/classroom?key=key").get_by_role("button", name="Manage")).to_be_visible()


def test_routes_on_a_stored_room(server):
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
