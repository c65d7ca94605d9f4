"""The real server and browser, on 127.0.0.1."""

import os
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager

from playwright.sync_api import expect

BROWSER_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@contextmanager
def serving(folder, command=(sys.executable, "-m", "randomness_lab"), port=0, **environment):
    """Yields the address and the process."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    environment = {**os.environ, "RANDOMNESS_LAB_DATA": str(folder), **environment}
    process = subprocess.Popen([*command, "serve", "--port", str(port), "--no-browser"], cwd=folder, env=environment)
    url = f"http://127.0.0.1:{port}"
    root = f"{url}/{environment.get('STREAMLIT_SERVER_BASE_URL_PATH', '')}".rstrip("/")
    try:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(300):
            assert process.poll() is None, "the server stopped"
            try:
                direct.open(f"{root}/_stcore/health", timeout=5).close()
                break
            except OSError:
                time.sleep(0.1)
        yield url, process
    finally:
        process.kill()
        process.wait()


def settled(page):
    """Wait for the page's script to finish, and check that it raised nothing."""
    page.locator("h1:visible").first.wait_for()
    if "/join" in page.url:  # a plain page
        return
    page.wait_for_timeout(500)
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.get_by_test_id("stException")).to_have_count(0)


def upload(page, name, content, index=0):
    data = content.encode() if isinstance(content, str) else content
    page.locator("input[type=file]").nth(index).set_input_files({"name": name, "mimeType": "text/csv", "buffer": data})
