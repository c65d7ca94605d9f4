import json
import sqlite3
import urllib.error
import urllib.request
from contextlib import closing

import pytest
from playwright.sync_api import expect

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


def test_a_full_round_with_three_students(server, visit):
    teacher, code = new_room(visit, server)
    expect(teacher.get_by_text("Phones cannot reach")).to_be_visible()
    click(teacher, "Start the vote")
    expect(teacher.get_by_text("Nobody has sent")).to_be_visible()
    click(teacher, "Private link")
    with teacher.expect_download() as download:
        click(teacher, "Save it as a file")
    link = download.value.path().read_text().strip()
    assert link.split("key=")[1] not in teacher.content() + teacher.url
    phones = [join(visit, server, code, nickname) for nickname in FLIPS]
    for phone, flips in zip(phones, FLIPS.values(), strict=True):
        phone.keyboard.type(flips[:19])
    phones[0].reload()
    expect(phones[0].locator(".count")).to_have_text("19 of 20 flips")
    for phone, flips in zip(phones, FLIPS.values(), strict=True):
        phone.get_by_role("button", name="Tails" if flips[-1] == "T" else "Heads", exact=True).tap()
        phone.get_by_role("button", name="Submit").dblclick()
    expect(teacher.locator(".verdict")).to_contain_text("3 of 3 students")
    expect(teacher.locator(".roster")).to_contain_text("<b>Ana</b>")
    teacher.reload()
    click(teacher, "Start the vote")
    for phone in phones[1:]:
        phone.locator(".ballot", has=phone.get_by_label(FLIPS["<b>Ana</b>"])).get_by_text("Fake").tap()
    expect(teacher.get_by_text("2 votes so far")).to_be_visible()
    teacher.wait_for_timeout(1500)  # any sooner after the last step counts as a double click
    click(teacher, "Show the grader's calls")
    expect(teacher.get_by_text("It calls 1 of 3 fake")).to_be_visible()
    assert "Ana" not in teacher.get_by_test_id("stMain").inner_text()
    onlooker = phones.pop()
    onlooker.goto(f"{server}/classroom?board={code}")
    expect(onlooker.get_by_text("It calls 1 of 3 fake")).to_be_visible()
    expect(onlooker.get_by_role("button", name="Reveal")).to_have_count(0)
    onlooker.goto(link)
    click(onlooker, "Reveal")
    assert "key=" not in onlooker.url
    expect(teacher.locator(".verdict")).to_contain_text("A draw")
    expect(teacher.get_by_text("✓ right").or_(teacher.get_by_text("✗ wrong")).first).to_be_visible()
    expect(phones[0].locator(".brief")).to_contain_text("A real coin looks this odd")
    click(teacher, "Manage")
    with teacher.expect_download() as download:
        click(teacher, "Export CSV")
    assert all(flips in download.value.path().read_text(encoding="utf-8-sig") for flips in FLIPS.values())
    click(teacher, "Delete the room")
    click(teacher, "Yes, erase it")
    expect(phones[0].get_by_role("alert")).to_contain_text("no room with that code")
    settled(teacher)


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
