import gzip
import json
import signal
import subprocess
import sys
import threading

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from scipy import stats

from randomness_core import caks_test
from randomness_lab.files.formats.text import blocks
from randomness_lab.streaming import cluster, partitions

VALUES = np.random.default_rng(0).normal(size=60_000).round(6)
OPTIONS = ("--dist", "normal:0,1", "--chunk-size", "7000", "--json")
LOCAL = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}


def csv_of(values):
    return ("id,value\n" + "".join(f"r{i},{value:.6f}\n" for i, value in enumerate(values.tolist()))).encode()


@pytest.fixture
def stream(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", 1 << 17)

    def run(*arguments):
        code, out, error = command("stream", *arguments, *OPTIONS)
        return json.loads(out) if code == 0 else (code, error)

    return run


def test_every_format_gives_the_librarys_answer(stream, tmp_path):
    (tmp_path / "a.csv").write_bytes(csv_of(VALUES))
    (tmp_path / "a.gz").write_bytes(gzip.compress(csv_of(VALUES[:20_001])))
    (tmp_path / "de.csv").write_bytes(csv_of(VALUES).replace(b",", b";").replace(b".", b","))
    np.save("b.npy", VALUES[20_001:50_000])
    pq.write_table(pa.table({"Value": VALUES[50_000:]}), "c.parquet")
    clean = stream("a.csv")
    assert list(clean["results"]) == ["caks", "max_gap", "chi_square", "extreme"]
    assert clean["results"]["caks"]["pvalue"] == caks_test(VALUES, dist=stats.norm(), chunk_size=7000).pvalue
    assert stream("de.csv")["results"] == clean["results"]
    assert stream("a.gz", "b.npy", "c.parquet", "--column", "value")["results"] == clean["results"]


def test_a_bad_row_deep_in_a_file_is_named(stream, tmp_path):
    (tmp_path / "a.csv").write_bytes(csv_of(VALUES).replace(b"r55000,", b"r55000,oops"))
    report = stream("a.csv")
    assert report["n"] == len(VALUES) - 1
    assert "line 55002" in " ".join(report["notes"])


def test_a_misspelt_column_is_refused(stream, tmp_path):
    (tmp_path / "a.csv").write_text("value\n0.1\n0.4\n0.3\n")
    assert "no column “size”" in stream("a.csv", "--column", "size")[1]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["a.csv", "a.gz", "a.npy", "a.parquet"])
def test_a_truncated_file_is_an_error(stream, tmp_path, name):
    (tmp_path / "a.csv").write_bytes(csv_of(VALUES))
    (tmp_path / "a.gz").write_bytes(gzip.compress(csv_of(VALUES)))
    np.save("a.npy", VALUES)
    pq.write_table(pa.table({"value": VALUES}), "a.parquet")
    (tmp_path / name).write_bytes((tmp_path / name).read_bytes()[:-4])
    code, error = stream(name)
    assert code == 2
    assert "truncated" in error


@pytest.mark.slow
@pytest.mark.parametrize("interrupt", [False, True])
def test_a_pipe_leaves_out_max_gap_and_ctrl_c_reports_what_was_read(interrupt):
    arguments = [sys.executable, "-m", "randomness_lab", "stream", "-", *OPTIONS]
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(csv_of(VALUES) + b"r,0.1" * interrupt)  # returns once nearly all has been read
        process.stdin.flush()
        process.send_signal(signal.SIGINT) if interrupt else process.stdin.close()
        report = json.loads(process.stdout.read())
    assert (process.returncode, report["partial"], "Partial" in report["verdict"]) == (0, interrupt, interrupt)
    assert 50_000 < report["n"] <= len(VALUES)
    assert report["results"]["caks"]["pvalue"] == (
        caks_test(VALUES[: report["n"]], dist=stats.norm(), chunk_size=7000).pvalue
    )
    assert "max_gap" not in report["results"]
    assert "max-gap" in " ".join(report["notes"]).lower()


@pytest.mark.slow
def test_a_cluster_agrees_even_when_a_worker_is_killed(stream, tmp_path, monkeypatch):
    import psutil
    from distributed import Client, LocalCluster

    values = np.random.default_rng(1).normal(size=3_000_000).round(3)
    text = csv_of(values[:750_000]).replace(b"r700000,", b"r700000,oops").replace(b"\nr5000,", b'\n"r\n5000",')
    (tmp_path / "a.csv").write_bytes(text.replace(b"\n", b"\r\n"))
    np.save("b.npy", values[750_000:1_850_000])
    pq.write_table(
        pa.table({"value": values[1_850_000:]}), "c.parquet", 300_000, use_dictionary=False, compression="none"
    )
    alone = stream("a.csv", "b.npy", "c.parquet")
    assert "line 700003" in " ".join(alone["notes"])
    with LocalCluster(n_workers=2, threads_per_worker=1, **LOCAL) as local, Client(local) as client:
        victim, killed = psutil.Process(next(iter(local.workers.values())).pid), threading.Event()
        in_order = cluster.ClusterPasses._in_order

        def kill_midway(self, futures):
            for done, result in enumerate(in_order(self, futures)):
                if isinstance(result, tuple) and done == 0 and not killed.is_set():
                    assert len(futures) > 5
                    victim.kill()
                    killed.set()
                yield result

        monkeypatch.setattr(cluster.ClusterPasses, "_in_order", kill_midway)
        assert stream("a.csv", "b.npy", "c.parquet", "--scheduler", client.scheduler.address) == alone
        assert killed.is_set()


@pytest.mark.slow
@pytest.mark.parametrize(("spoilt", "counted"), [(None, 0), (b"r30000,", 1)])
def test_a_cluster_counts_rows_only_once_a_line_turns_out_to_hold_none(spoilt, counted, stream, tmp_path, monkeypatch):
    from distributed import Client

    text = b"Title\n\n" + csv_of(VALUES)
    (tmp_path / "a.csv").write_bytes(text.replace(spoilt, spoilt + b"oops") if spoilt else text)
    monkeypatch.setattr(partitions, "SMALLEST_PART", 1 << 17)
    count, asked = cluster.ClusterPasses._count, []
    monkeypatch.setattr(cluster.ClusterPasses, "_count", lambda self, parts: asked.append(parts) or count(self, parts))
    with Client(processes=False, protocol="tcp://", n_workers=1, threads_per_worker=2, **LOCAL) as client:
        assert stream("a.csv", "--scheduler", client.scheduler.address) == stream("a.csv")
    assert sum(map(bool, asked)) == counted
