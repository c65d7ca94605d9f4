"""What a phone with an empty cache fetches before its owner can type, on a 2 Mbit/s line, in Chromium."""

import os
import shutil
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from randomness_lab.classroom.game import teaching
from tests.browser.server import BROWSER_FLAGS, serving

PAD = ".side.H"
NICKNAME = "input[name=nickname]"
_LINE = {"offline": False, "latency": 40, "downloadThroughput": 250_000, "uploadThroughput": 125_000}
_WHEN_SHOWN = """(selector) => {
  const hosts = [...document.querySelectorAll("[data-testid=stBidiComponentIsolated]")];
  const roots = [document, ...hosts.map((host) => host.shadowRoot)];
  return roots.some((root) => root?.querySelector(selector)?.offsetHeight) && Date.now() / 1000;
}"""


@dataclass
class Load:
    seconds: float
    files: dict[str, int]
    """The bytes of everything asked for by then, headers included, each counted whole even if still on its way."""
    pushed: int
    """Bytes over the WebSocket."""

    @property
    def size(self) -> int:
        return sum(self.files.values()) + self.pushed


def first_load(browser: Browser, url: str, ready: str, *, slow: bool = True) -> Load:
    """Until the selector `ready` shows."""
    asked: list[dict] = []
    sizes: dict[str, int] = {}
    frames: list[dict] = []
    with browser.new_context(viewport={"width": 390, "height": 844}) as context:
        page = context.new_page()
        line = context.new_cdp_session(page)
        line.on("Network.requestWillBeSent", lambda e: asked.append(e))
        line.on("Network.loadingFinished", lambda e: sizes.update({e["requestId"]: e["encodedDataLength"]}))
        line.on("Network.loadingFailed", lambda e: sizes.update({e["requestId"]: 0}))
        line.on("Network.webSocketFrameReceived", lambda e: frames.append(e))
        line.send("Network.enable")
        if slow:
            line.send("Network.emulateNetworkConditions", _LINE)
        start = time.time()
        page.goto(url, wait_until="commit")
        shown = page.wait_for_function(_WHEN_SHOWN, arg=ready, timeout=90_000).json_value()
        by_then = shown - asked[0]["wallTime"] + asked[0]["timestamp"]  # on the browser's clock
        pushed = sum(len(e["response"]["payloadData"]) * 3 // 4 for e in frames if e["timestamp"] <= by_then)
        early = [e for e in asked if e["timestamp"] <= by_then and e["request"]["url"].startswith("http")]
        before = {e["requestId"]: e["request"]["url"] for e in early}
        while before.keys() - sizes.keys():
            page.wait_for_timeout(50)
    return Load(
        shown - start, {f"{address} ({request})": sizes[request] for request, address in before.items()}, pushed
    )


def new_room() -> str:
    """Its path for students. The store is the one that `RANDOMNESS_LAB_DATA` names."""
    return f"/join?room={teaching.room_of(teaching.create_room(100, 0.5, 'benchmark')).code}"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as (url, _), sync_playwright() as playwright:
        os.environ["RANDOMNESS_LAB_DATA"] = folder
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=BROWSER_FLAGS)
        for path, ready in {"/": PAD, new_room(): NICKNAME}.items():
            first_load(browser, url + path, ready, slow=False)  # the server's first visitor also pays for its imports
            load = sorted((first_load(browser, url + path, ready) for _ in range(3)), key=lambda run: run.seconds)[1]
            print(f"{path}: {load.size / 1e3:,.0f} KB, {len(load.files)} requests, {load.seconds:.1f} s", flush=True)


if __name__ == "__main__":
    main()
