"""Compression and `serve --classroom`. Every server here listens on loopback addresses only."""

import gzip
import http.client
import os
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect
from streamlit.file_util import get_static_dir

from benchmarks.first_load import NICKNAME, PAD, first_load, new_room
from randomness_core import InputError
from randomness_lab.classroom import address
from randomness_lab.cli.serve import serve_command
from randomness_lab.paths import APP
from randomness_lab.server import interfaces, listening
from tests.browser.server import serving, settled, upload

SCRIPT = max(Path(get_static_dir()).glob("static/js/index.*.js"), key=lambda path: path.stat().st_size)
# The real interfaces are hidden as well, so that no slip can put the server on them.
ON_TWO_NETWORKS = """
import psutil, sys, webbrowser
from randomness_lab.cli.main import main
from randomness_lab.paths import APP
from randomness_lab.server import interfaces
psutil.net_if_addrs = dict
interfaces.for_phones = lambda: [interfaces.Interface("127.0.0.2", "wlan0"), interfaces.Interface("127.0.0.3", "eth0")]
webbrowser.open = lambda url: print("Opened", url, flush=True)
sys.argv[sys.argv.index("--no-browser")] = "--classroom"
sys.stdout = open("said.txt", "w")
main()
"""


def fetch(url, accept="gzip, deflate", method="GET"):
    parts = urlsplit(url)
    connection = http.client.HTTPConnection(parts.netloc, timeout=30)
    connection.request(method, parts.path, headers={"Accept-Encoding": accept})
    with connection.getresponse() as answer:
        return answer.headers, answer.read()


def listening_at(process):
    sockets = psutil.Process(process.pid).net_connections()
    return {tuple(held.laddr) for held in sockets if held.status == psutil.CONN_LISTEN}


@pytest.fixture(scope="module")
def classroom(browser, tmp_path_factory):
    """At three addresses."""
    try:
        socket.create_server(("127.0.0.2", 0)).close()
    except OSError:
        pytest.skip("This system has only one loopback address.")
    folder, command = tmp_path_factory.mktemp("classroom"), (sys.executable, "-c", ON_TWO_NETWORKS)
    with serving(folder, command, STREAMLIT_SERVER_HEADLESS="false") as (url, process):
        yield SimpleNamespace(port=urlsplit(url).port, process=process, folder=folder)


def test_scripts_are_compressed_for_those_who_can_read_them(server):
    url = f"{server}/static/js/{SCRIPT.name}"
    with ThreadPoolExecutor(8) as crowd:
        answers = list(crowd.map(fetch, [url] * 8))
    for headers, body in answers:
        assert gzip.decompress(body) == SCRIPT.read_bytes()
        assert (headers["Content-Encoding"], headers["Vary"]) == ("gzip", "Accept-Encoding")
        assert "immutable" in headers["Cache-Control"] and "javascript" in headers["Content-Type"]
    assert fetch(url, method="HEAD")[0]["Content-Length"] == str(len(body))
    for refusal in ("", "identity", "br, gzip;q=0", "gzip; q=0.0"):
        headers, body = fetch(url, refusal)
        assert (body, headers["Content-Encoding"], headers["Vary"]) == (SCRIPT.read_bytes(), None, "Accept-Encoding")


def test_streamlit_run_compresses_too_under_a_base_path(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    flags = ["--server.address=127.0.0.1", f"--server.port={port}", "--server.baseUrlPath=lab"]
    command = [sys.executable, "-m", "streamlit", "run", APP / "app.py", *flags]
    with subprocess.Popen(command, env=os.environ | {"RANDOMNESS_LAB_DATA": str(tmp_path)}) as process:
        try:
            while process.poll() is None and not listening_at(process):
                time.sleep(0.1)
            headers, body = fetch(f"http://127.0.0.1:{port}/lab/static/js/{SCRIPT.name}")
        finally:
            process.kill()
    assert (headers["Content-Encoding"], gzip.decompress(body)) == ("gzip", SCRIPT.read_bytes())


def test_the_pad_comes_before_the_charts(server, browser):
    load = first_load(browser, server, PAD, slow=False)
    assert 500_000 < load.size < 1_300_000, load.files


def test_a_classroom_listens_at_exactly_its_addresses_and_says_so(classroom):
    assert listening_at(classroom.process) == {(f"127.0.0.{last}", classroom.port) for last in (1, 2, 3)}
    headers, _ = fetch(f"http://127.0.0.3:{classroom.port}/static/js/{SCRIPT.name}")
    assert headers["Content-Encoding"] == "gzip"
    said = (classroom.folder / "said.txt").read_text()
    assert f"Phones join at http://127.0.0.2:{classroom.port}/join (wlan0)" in said
    assert f"Opened http://127.0.0.1:{classroom.port}/classroom" in said


def test_joining_is_light(classroom, browser, monkeypatch):
    monkeypatch.setenv("RANDOMNESS_LAB_DATA", str(classroom.folder))
    load = first_load(browser, f"http://127.0.0.2:{classroom.port}{new_room()}", NICKNAME, slow=False)
    assert 0 < load.size < 100_000, load.files


@pytest.mark.parametrize("host", ["127.0.0.2", "127.0.0.3"])
def test_pages_and_uploads_work_at_each_address(classroom, browser, host):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(f"http://{host}:{classroom.port}/")
        settled(page)
        page.get_by_text("Paste flips or upload a file").click()
        upload(page, "flips.txt", "HT" * 21)
        expect(page.locator(".verdict")).to_contain_text("42 flips")


@pytest.fixture
def computer(monkeypatch):
    """Gives the computer these interfaces, and the command a server that only records where it would listen."""
    hosts = []
    monkeypatch.setattr(listening, "run", lambda given, *_: hosts.extend(given))
    monkeypatch.setattr(address, "_given", None)

    def plug_in(addresses, down=()):
        addresses = {"lo": "127.0.0.1"} | addresses
        entries = {name: [SimpleNamespace(family=socket.AF_INET, address=at)] for name, at in addresses.items()}
        stats = {name: SimpleNamespace(isup=name not in down, flags="") for name in addresses}
        monkeypatch.setattr(psutil, "net_if_addrs", lambda: entries)
        monkeypatch.setattr(psutil, "net_if_stats", lambda: stats)
        return hosts

    return plug_in


@pytest.mark.parametrize(
    ("addresses", "chosen", "doubted"),
    [
        ({"docker0": "172.17.0.1", "eth0": "10.0.0.5", "wlp3s0": "192.168.1.20"}, ["wlp3s0", "eth0"], False),
        ({"utun4": "10.8.0.2", "en5": "169.254.3.4", "bridge100": "192.168.64.1", "en0": "10.1.2.3"}, ["en0"], False),
        ({"vEthernet (WSL)": "172.20.0.1", "Ethernet 2": "100.99.0.1", "Wi-Fi": "192.168.1.20"}, ["Wi-Fi"], False),
        ({"tailscale0": "100.99.0.1", "wlan0": "100.64.0.7"}, ["wlan0"], False),
        ({"eth0": "11.0.0.1", "wlan0": "192.168.1.20"}, ["wlan0"], False),
        ({"eth0": "11.0.0.1", "tun0": "10.8.0.2"}, ["eth0"], True),
        ({"docker0": "172.17.0.1", "eth0": "169.254.3.4"}, ["eth0"], True),
        ({"wg0": "10.8.0.2"}, ["wg0"], True),
    ],
)
def test_the_best_kind_of_interface_is_chosen(computer, addresses, chosen, doubted):
    computer(addresses)
    assert [(found.name, bool(found.doubt)) for found in interfaces.for_phones()] == [(n, doubted) for n in chosen]


@pytest.mark.parametrize(
    ("host", "shown"), [(None, "192.168.1.20"), ("10.0.0.5", "10.0.0.5"), ("fd00::5", "[fd00::5]")]
)
def test_the_board_is_given_the_address_for_phones(computer, host, shown):
    hosts = computer({"wlan0": "192.168.1.20"})
    assert address.page_for_phones("http://127.0.0.1:8501/classroom") is None
    serve_command(host, classroom=True)
    assert hosts == ["127.0.0.1", shown.strip("[]")]
    for here in ("127.0.0.1", "localhost"):
        assert address.page_for_phones(f"http://{here}:8502/lab/join?room=A") == f"http://{shown}:8502/lab/join?room=A"
    assert address.page_for_phones("https://lab.example/classroom") == "https://lab.example/classroom"
    assert address.page_for_phones("") is None


def test_the_default_is_this_computer_alone(computer):
    hosts = computer({"wlan0": "192.168.1.20"})
    serve_command()
    assert hosts == ["127.0.0.1"]


def test_no_network_and_useless_hosts_are_refused(computer):
    hosts = computer({"wlan0": "192.168.1.20"}, down=["wlan0"])
    with pytest.raises(InputError, match="on no network"):
        serve_command(classroom=True)
    for host in ("0.0.0.0", "::", "127.0.0.1", "laptop"):
        with pytest.raises(InputError, match="address on the phones' network"):
            serve_command(host, classroom=True)
    assert hosts == []


def test_a_taken_port_is_told_in_words():
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(InputError, match=r"Cannot listen on 127\.0"):
        serve_command(port=taken.getsockname()[1])
