import json
import re
import sqlite3
import urllib.error
import urllib.request
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.browser.axe import assert_accessible
from tests.browser.server import serving, settled, upload

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}
FLIPS = {"<b>Ana</b>": "HT" * 10, "Bo": "HHHHTTHTTTTTHHTHHHTT", "=Cy": "TTHTHHHHHTTHTTTTHHHT"}


def click(page, name):
    page.get_by_role("button", name=name).first.click()


def new_room(visit, server):
    teacher = visit(f"{server}/classroom")
    teacher.get_by_label("Flips each").fill("20")
    click(teacher, "Create a room")
    teacher.wait_for_url("**board=*")
    return teacher, teacher.url[-6:]


def join(visit, server, code, nickname):
    student = visit(f"{server}/classroom?room={code}", **PHONE)
    student.get_by_label("Your nickname").fill(nickname)
    click(student, "Join")
    expect(student.locator(".brief")).to_contain_text("Your secret task")
    return student


def assert_fits_the_projector(board):
    spill = """[...document.querySelectorAll(".board *")].filter((node) => {
        const box = node.getBoundingClientRect(), floor = document.querySelector(".bar").getBoundingClientRect().top;
        const small = node.matches(":not(svg *)") && node.innerText && parseFloat(getComputedStyle(node).fontSize) < 18;
        const bottom = node.closest(".stage") ? floor : innerHeight;
        return box.width && (small || box.right > innerWidth || box.bottom > bottom);
    }).map((node) => node.outerHTML.slice(0, 80))"""
    assert board.evaluate(spill) == []


def test_a_full_round_with_three_students(server, visit):
    teacher, code = new_room(visit, server)
    headline = teacher.locator("h1")
    expect(teacher.get_by_text("Phones cannot reach")).to_be_visible()
    click(teacher, "Start the vote")
    expect(teacher.get_by_text("Nobody has sent")).to_be_visible()
    click(teacher, "Manage")
    teacher.get_by_role("tab", name="Private link").click()
    with teacher.expect_download() as download:
        click(teacher, "Save it as a file")
    link = download.value.path().read_text().strip()
    assert link.split("key=")[1] not in teacher.content() + teacher.url
    teacher.reload()
    phones = [join(visit, server, code, nickname) for nickname in FLIPS]
    for phone, flips in zip(phones, FLIPS.values(), strict=True):
        phone.keyboard.type(flips[:19])
    assert_accessible(phones[0])
    phones[0].reload()
    expect(phones[0].locator(".count")).to_have_text("19 of 20 flips")
    click(teacher, "+1 min")
    expect(phones[0].get_by_role("timer")).to_contain_text("0:")
    for phone, flips in zip(phones, FLIPS.values(), strict=True):
        phone.get_by_role("button", name="Tails" if flips[-1] == "T" else "Heads").tap()
        phone.get_by_role("button", name="Submit").dblclick()
    expect(headline).to_contain_text("3 of 3 students")
    expect(teacher.locator(".roster")).to_contain_text("<b>Ana</b>")
    teacher.get_by_role("button", name="Start the vote").dblclick()
    for phone in phones[1:]:
        fake = phone.locator(".ballot", has=phone.get_by_label(FLIPS["<b>Ana</b>"])).get_by_text("Fake")
        fake.press("Enter")
        expect(phone.get_by_text("✓ sent")).to_be_visible()
        expect(fake).to_be_focused()
    assert_accessible(phones[1])
    expect(headline).to_contain_text("2 of 6 votes")
    teacher.keyboard.press("PageDown")
    expect(teacher.get_by_role("alert")).to_contain_text("3 still voting")
    teacher.keyboard.press("PageDown")
    expect(headline).to_contain_text("calls 1 of 3 fake")
    assert "Ana" not in teacher.locator(".board").inner_text()
    onlooker = phones.pop()
    onlooker.goto(f"{server}/classroom?board={code}")
    expect(onlooker.locator("h1")).to_contain_text("calls 1 of 3 fake")
    expect(onlooker.get_by_role("button", name="Reveal")).to_have_count(0)
    onlooker.goto(link)
    click(onlooker, "Reveal")
    assert "key=" not in onlooker.url
    expect(headline).to_contain_text("A draw")
    expect(phones[0].locator(".brief")).to_contain_text("of 2 classmates")
    expect(phones[1].locator(".brief")).to_contain_text("of 1 right")
    assert_accessible(phones[1])
    click(teacher, "Manage")
    teacher.get_by_role("tab", name="The room").click()
    with teacher.expect_download() as download:
        click(teacher, "Export CSV")
    assert all(flips in download.value.path().read_text(encoding="utf-8-sig") for flips in FLIPS.values())
    click(teacher, "Delete the room")
    click(teacher, "Yes, erase it")
    expect(phones[0].get_by_role("alert")).to_contain_text("no room with that code")
    settled(teacher)


@pytest.mark.parametrize(("scheme", "length"), [("light", 100), ("dark", 300)])
def test_every_slide_fits_a_projector_and_follows_the_arrow_keys(server, visit, scheme, length):
    board = visit(f"{server}/classroom", viewport={"width": 1280, "height": 720}, color_scheme=scheme)
    board.get_by_label("Flips each").fill(str(length))
    click(board, "Rehearse")
    first = [
        "Flips in",
        "Which are real",
        "grader calls",
        re.compile("wins|draw"),
        "who faked",
        "switched",
        "streak",
        "podium",
    ]
    for number, words in enumerate([*first, "tricks", *first, "Who improved"]):
        expect(board.locator("h1")).to_contain_text(words)
        assert_fits_the_projector(board)
        if number > len(first):
            assert_accessible(board)
        for _ in range(1 + (words == "tricks")):
            board.keyboard.press("ArrowRight")
    for _ in range(9):
        board.keyboard.press("ArrowLeft")
    expect(board.locator("h1")).to_contain_text(first[3])


def test_a_round_with_a_die(server, visit):
    board = visit(f"{server}/classroom", viewport={"width": 1280, "height": 720})
    board.get_by_text("Die", exact=True).click()
    expect(board.get_by_label("Rolls each")).to_have_value("30")
    click(board, "Create a room")
    board.wait_for_url("**board=*")
    phones = [join(visit, server, board.url[-6:], name) for name in ("Ana", "Bo")]
    faker, roller = sorted(phones, key=lambda phone: phone.locator(".toss").is_visible())
    rolls = "135246" * 5
    faker.keyboard.type(f"HT07{rolls[:-1]}")
    faker.get_by_role("button", name="6", exact=True).tap()
    for _ in range(3):
        roller.get_by_role("button", name="Roll the app's die").tap()
    for phone in phones:
        click(phone, "Submit")
    expect(board.locator("h1")).to_have_text("Rolls in from 2 of 2 students")
    click(board, "Start the vote")
    for phone in phones:
        click(phone, "Fake")
    for words in ("2 of 2 votes", "grader calls", re.compile("wins|draw"), "who faked", "repeat", "all six", "podium"):
        expect(board.locator("h1")).to_contain_text(words)
        assert_fits_the_projector(board)
        assert not re.search("coin|flip", board.locator(".board").inner_text(), re.IGNORECASE)
        board.keyboard.press("ArrowRight")
    expect(faker.locator(".brief")).to_contain_text("The grader caught you")
    expect(faker.get_by_role("link")).to_have_attribute("href", f"./?symbols={rolls}&alphabet=123456")
    assert_accessible(faker)


def test_a_phone_loses_nothing_and_nothing_moves(server, visit):
    teacher, code = new_room(visit, server)
    phone, other = (join(visit, server, code, name) for name in ("Ana", "Bo"))
    name = "Ana"
    if phone.locator(".toss").is_visible():  # were the only early sequence a fake, a simulated coin would join it
        phone, other, name = other, phone, "Bo"
    heads = phone.get_by_role("button", name="Heads")
    place, stale = heads.bounding_box(), phone.context.new_page()
    stale.goto(phone.url)
    expect(stale.locator(".count")).to_have_text("0 of 20 flips")
    phone.keyboard.type("HT" * 7)
    expect(stale.locator(".count")).to_have_text("14 of 20 flips")
    stale.keyboard.type("H")
    expect(phone.locator(".count")).to_have_text("15 of 20 flips")
    stale.close()
    for _ in range(2):
        other.locator(".toss").tap()
    expect(other.locator(".count")).to_contain_text("20 of 20")
    click(other, "Submit")
    expect(teacher.locator("h1")).to_contain_text("1 of 2")
    click(teacher, "Start the vote")
    expect(phone.get_by_role("alert")).to_contain_text("Voting has started")
    assert heads.bounding_box() == place
    phone.keyboard.type("H" * 5)
    click(phone, "Submit")
    expect(phone.locator(".ballot")).to_have_count(1)
    phone.context.set_offline(True)
    click(phone, "Real")
    expect(phone.get_by_role("alert")).to_contain_text("Your votes are kept")
    expect(phone.get_by_role("alert")).to_be_in_viewport()
    phone.context.set_offline(False)
    expect(teacher.locator("h1")).to_contain_text("1 of 2 votes")

    phone.evaluate("localStorage.clear(); sessionStorage.clear()")  # as Safari does after a week
    phone.reload()
    expect(phone.locator(".who")).to_contain_text(f"You are {name}")
    new = visit(f"{server}/join", **PHONE)
    new.get_by_label("Room code").fill(code.lower())
    click(new, "Enter the room")
    new.get_by_label("nickname").fill(name.lower())
    click(new, "Ask for that seat back")
    expect(new.locator("h1:visible")).to_contain_text("Show your teacher")
    expect(teacher.get_by_role("alert")).to_contain_text(new.locator("h1:visible").inner_text()[-4:])
    click(teacher, "Allow")
    expect(new.get_by_role("button", name="Real")).to_have_attribute("aria-pressed", "true")


def test_the_landing_page_leads_to_the_light_seat(server, visit):
    _, code = new_room(visit, server)
    student = visit(f"{server}/classroom", **PHONE)
    student.get_by_label("Room code").fill(code)
    click(student, "Enter the room")
    student.wait_for_url(f"**/join?room={code}")
    expect(student.get_by_label("nickname")).to_be_visible()
    assert student.evaluate("performance.getEntriesByType('navigation')[0].transferSize") < 100_000


def test_flips_outlive_a_lost_connection_a_locked_store_and_a_killed_server(visit, tmp_path):
    with serving(tmp_path) as (server, process):
        teacher, code = new_room(visit, server)
        click(teacher, "Import from paper")
        upload(teacher, "paper.csv", f"name,flips,truth\nDee,{FLIPS['Bo']},real\n")
        click(teacher, "Add 1 sequence")
        expect(teacher.locator(".roster")).to_contain_text("Dee ✓")
        phone = join(visit, server, code, "Bo")
        phone.context.set_offline(True)
        phone.keyboard.type(FLIPS["Bo"])
        click(phone, "Submit")
        expect(phone.locator(".problem")).to_contain_text("No connection. Still trying. Your flips are kept")
        with closing(sqlite3.connect(tmp_path / "classrooms.sqlite3")) as db:
            db.execute("BEGIN IMMEDIATE")
            phone.context.set_offline(False)
            expect(phone.locator(".problem")).to_contain_text("locked")
        expect(phone.locator(".brief")).to_contain_text("Your flips are saved")
        process.kill()
    with serving(tmp_path, port=int(server.rpartition(":")[2])):
        teacher.reload()
        expect(teacher.locator(".verdict")).to_contain_text("2 of 2 students")


@pytest.mark.parametrize(
    ("action", "body", "status"),
    [
        ("state", b"not json", 400),
        ("state", b"[" * 3000, 400),
        ("state", b" " * 5000 + b"{}", 400),
        ("submit", b'{"code": "A", "token": "a", "round": "1", "flips": "H"}', 400),
        ("state", b'{"code": "\\ud800", "token": "\\ud800"}', 404),
        ("delete", b"{}", 404),
    ],
    ids=range(6),
)
def test_a_bad_request_gets_a_message(server, action, body, status):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError) as refusal:
        direct.open(f"{server}/api/classroom/v1/{action}", body)
    assert (refusal.value.code, list(json.load(refusal.value))) == (status, ["error"])


def test_a_removed_students_card_leaves_the_phones(server, visit):
    teacher, code = new_room(visit, server)
    phones = [join(visit, server, code, nickname) for nickname in ("Ana", "Bo", "Cy")]
    for phone, flips in zip(phones, FLIPS.values(), strict=True):
        phone.keyboard.type(flips)
        click(phone, "Submit")
    expect(teacher.locator("h1")).to_contain_text("3 of 3 students")
    click(teacher, "Start the vote")
    expect(phones[1].locator(".ballot")).to_have_count(2)
    click(teacher, "Manage")
    teacher.get_by_role("tab", name="Students").click()
    teacher.get_by_role("combobox", name="Student").click()
    teacher.get_by_role("option", name="Ana").click()
    click(teacher, "Remove, with their flips")
    expect(phones[1].locator(".ballot")).to_have_count(1)
