"""Simulated students against a real server and board on 127.0.0.1: `python -m benchmarks.load_classroom [SECONDS]`.

Each opens the page, joins, polls as a phone does, and submits twice. They arrive over SECONDS.
"""

import json
import secrets
import shutil
import sqlite3
import sys
import tempfile
import threading
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from randomness_core.coins.examples import real_coin
from randomness_lab.classroom.api import PATH
from tests.browser.server import BROWSER_FLAGS, serving

STUDENTS = 200
_PATIENCE = 60
_WATCH_BOARD = """() => {
    window.shown = [];
    const note = () => shown.push([Date.now() / 1000, +document.querySelector("h1").innerText.match(/\\d+/)]);
    new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
}"""


class Class:
    def __init__(self, host: str, code: str, arrival: float) -> None:
        self.host, self.code, self.arrival = host, code, arrival
        self.seconds: dict[str, list[float]] = defaultdict(list)
        self.acknowledged: list[float] = []
        self.over = threading.Event()

    def post(self, action: str, token: str, **fields: object) -> None:
        start = time.time()
        with closing(HTTPConnection(self.host, timeout=_PATIENCE)) as http:
            http.request("POST", f"/{PATH}/{action}", json.dumps({"code": self.code, "token": token, **fields}))
            answer = http.getresponse()
            assert answer.status == 200, answer.read()
        self.seconds[action].append(time.time() - start)

    def student(self, number: int) -> None:
        time.sleep(self.arrival * number / STUDENTS)
        token, flips, start = secrets.token_hex(16), str(real_coin(100, 0.5, number)), time.time()
        with closing(HTTPConnection(self.host, timeout=_PATIENCE)) as http:
            http.request("GET", f"/join?room={self.code}")
            assert b"nickname" in http.getresponse().read()
        self.seconds["page"].append(time.time() - start)
        self.post("state", token)
        self.post("join", token, nickname=str(number))
        time.sleep(2)
        self.post("submit", token, round=1, flips=flips)
        self.acknowledged.append(time.time())
        self.post("submit", token, round=1, flips=flips)
        while not self.over.wait(2):
            self.post("state", token)


def main(arrival: float = 10) -> None:
    with tempfile.TemporaryDirectory() as folder, serving(folder) as (url, process), sync_playwright() as playwright:
        board = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=BROWSER_FLAGS).new_page()
        board.goto(f"{url}/classroom")
        board.get_by_role("button", name="Create a room").click()
        board.get_by_text("Waiting for students").wait_for()
        board.evaluate(_WATCH_BOARD)
        server, group = psutil.Process(process.pid), Class(url.removeprefix("http://"), board.url[-6:], arrival)
        memory, start = [server.memory_info().rss], time.time()
        with ThreadPoolExecutor(STUDENTS) as pool:
            running = [pool.submit(group.student, number) for number in range(STUDENTS)]
            while board.evaluate("shown.at(-1)?.[1] ?? 0") < STUDENTS and time.time() < start + _PATIENCE:
                memory.append(server.memory_info().rss)
                time.sleep(0.25)
            group.over.set()
        for student in running:
            student.result()
        times, counts = np.array(board.evaluate("shown")).T
        with closing(sqlite3.connect(Path(folder) / "classrooms.sqlite3")) as db:
            stored = db.execute("SELECT nickname, flips FROM entries JOIN students s ON s.id = student").fetchall()
    assert sorted(stored) == sorted((str(i), str(real_coin(100, 0.5, i))) for i in range(STUDENTS))
    print(f"{STUDENTS} students, none lost or doubled, in {max(group.acknowledged) - start:.1f} s (target: 30 s)")
    lag = [times[np.argmax(counts > sent)] - moment for sent, moment in enumerate(sorted(group.acknowledged))]
    for name, seconds in {**group.seconds, "board behind (target: 2 s)": lag}.items():
        print(name, "median {:.3f} s, 95% {:.3f} s, worst {:.3f} s".format(*np.percentile(seconds, [50, 95, 100])))
    print(f"server memory: {memory[0] / 1e6:.0f} MB before, {max(memory) / 1e6:.0f} MB at the peak")


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
