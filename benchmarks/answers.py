"""Answers on a wide, seeded set of inputs, a line each: `python -m benchmarks.answers [FOLDER...] > before.txt`.

Run it before and after a change that should alter no answer. Files in the folders are run through the commands too.
`python -m benchmarks.changed_answers before.txt after.txt` then lists what differs.
"""

import contextlib
import dataclasses
import io
import json
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy import stats

import randomness_core as core
from randomness_core.papers.registry import EXPERIMENTS
from randomness_core.power import lesson, traps
from randomness_core.power.sources import SOURCES
from randomness_core.power.study import Setting, power_study
from randomness_core.power.subjects import SUBJECTS
from randomness_lab.cli.main import main as run_command

Cases = Iterator[tuple[str, Callable[[], Any]]]
_COMMANDS = (
    "fit --column 1 --dist normal",
    "digits --column 1",
    "order --column 1",
    "counts",
    "compare",
    "compare --paired",
    "compare --independence",
    "compare --monitor --window 20 --ambient 50",
    "stream --column 1 --dist normal:0,50",
    "audit",
)
_PUBLIC_FIELDS = {
    core.Result: "name statistic pvalue method notes summary observed expected null draws seed",
    core.Report: "n pvalue verdict method notes results findings",
}


def plain(value: Any) -> Any:
    """An answer as JSON. An array is reduced to its length and a sum that depends on its order."""
    if type(value) in _PUBLIC_FIELDS:
        return {name: plain(getattr(value, name)) for name in _PUBLIC_FIELDS[type(value)].split()}
    if dataclasses.is_dataclass(value):
        return {field.name: plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if isinstance(value, dict):
        return {str(key): plain(part) for key, part in value.items()}
    if isinstance(value, np.ndarray):
        numbers = np.nan_to_num(value.ravel().astype(float), posinf=1e100)
        return {"length": len(numbers), "checksum": float(numbers @ np.log(np.arange(len(numbers)) + 2))}
    if isinstance(value, list | tuple):
        return [plain(part) for part in value]
    if isinstance(value, np.generic):
        return value.item()
    return value


def coins(rng: np.random.Generator) -> Cases:
    tests = ("human", "binomial", "runs", "longest_run", "pairs", "last_equalisation", "walsh")
    for n in (2, 11, 32, 100, 333, 1600, 5000, 50_001):
        for p, switch in ((0.5, 0.5), (0.5, 0.62), (0.3, 0.5), (0.9, 0.1)):
            flips = np.cumsum(rng.random(n) < switch) % 2
            for name in ("grade", *(f"{test}_test" for test in tests)):
                yield f"{name} {n} {p} {switch}", partial(getattr(core, name), flips, p=p)
            yield f"predict_next {n} {p} {switch}", partial(core.predict_next, flips)
            yield f"grade {n} {p} {switch} seeded", partial(core.grade, flips, p=p, seed=3, draws=200)


def columns(rng: np.random.Generator) -> Cases:
    tests = ("max_gap", "min_gap", "chi_square", "ks", "cvm", "ad", "ssp", "repeats")
    dists = {"known": stats.gamma(4), "normal": stats.norm, "gamma": stats.gamma, "uniform": stats.uniform}
    for n in (8, 60, 700, 2500, 120_000):
        for places in (None, 1):
            x = rng.gamma(4, size=n) if places is None else rng.gamma(4, size=n).round(places) + 0.1
            for label, dist in dists.items():
                for name in ("check_fit", *(f"{test}_test" for test in tests)):
                    yield f"{name} {n} {places} {label}", partial(getattr(core, name), x, dist=dist, draws=99)
            yield f"check_fit {n} {places}", partial(core.check_fit, x, dist=stats.gamma(4), bins=7)
            yield f"outside {n} {places}", partial(core.check_fit, x)
            yield f"less {n} {places}", partial(core.max_gap_test, x, dist=stats.gamma(4), alternative="less")
            for size in (7, 1000):
                yield f"caks {n} {places} {size}", partial(core.caks_test, x, dist=stats.gamma(4), chunk_size=size)
            for name in ("check_digits", "first_digit_test", "last_digit_test"):
                yield f"{name} {n} {places}", partial(getattr(core, name), np.exp(x).round(2))
                yield f"{name} {n} {places} narrow", partial(getattr(core, name), x)


def comparisons(rng: np.random.Generator) -> Cases:
    def watched(x: np.ndarray, y: np.ndarray, statistic: str) -> core.Result:
        return core.Detector.train(x, n=50, m=6, statistic=statistic, draws=500).test(y[:6])

    for n in (6, 40, 400, 6000):
        for places in (9, 0):
            x, y, z = rng.normal([[0.0], [0.3], [0.0]], 2, (3, n)).round(places)
            for k in (2, 3):
                yield f"compare {n} {places} {k}", partial(core.compare_samples, [x, y, z][:k])
                yield f"ksample {n} {places} {k}", partial(core.ssp_ksample_test, [x, y, z], size=k, draws=200)
            for statistic in ("ks", "cvm", "ad"):
                yield f"two {n} {places} {statistic}", partial(core.two_sample_test, x, y[1:], statistic=statistic)
                yield f"detector {n} {places} {statistic}", partial(watched, x, y, statistic)
            for size in ((2, 2), (2, 3), None):
                yield (
                    f"pairs {n} {places} {size}",
                    partial(core.ssp_independence_test, x, x + 4 * y, size=size, draws=99),
                )


def symbols(rng: np.random.Generator) -> Cases:
    for alphabet in ("RPS", "123456", "0123456789"):
        k = len(alphabet)
        for n in (5, 50, 120, 700, 5000):
            fair, never_repeats = rng.integers(0, k, n), rng.integers(1, k, n).cumsum() % k
            for label, codes in (("fair", fair), ("no repeats", never_repeats)):
                typed = "".join(alphabet[code] for code in codes)
                yield f"grade {alphabet} {n} {label}", partial(core.grade, typed, alphabet=alphabet)


def counts(rng: np.random.Generator) -> Cases:
    for n in (8, 60, 700, 30_000):
        for cells in (2, 6, 40):
            for skew in (0, 2):
                shares = 1 + skew * np.arange(cells) / cells
                tally = rng.multinomial(n, shares / shares.sum())
                yield f"counts {n} {cells} {skew}", partial(core.counts_test, tally)
        for label, x in (("poisson", rng.poisson(3, n)), ("bursts", rng.negative_binomial(2, 0.4, n))):
            for dist in ("poisson", "poisson:3", "negative-binomial", "binomial:10,0.3"):
                yield f"discrete {n} {label} {dist}", partial(core.check_fit, x, dist=dist)


def series(rng: np.random.Generator) -> Cases:
    for n in (6, 60, 700, 25_000):
        x, y = rng.normal(size=(2, n))
        shapes = {"shuffled": x, "trend": x + np.linspace(0, 1, n), "ties": x.round(), "sorted": np.sort(x)}
        for label, values in shapes.items():
            yield f"order {n} {label}", partial(core.check_order, values)
        for shift in (0, 0.5):
            yield f"paired {n} {shift}", partial(core.compare_samples, [x, x + y + shift], paired=True)
        copied = np.concatenate((x, x[:5])).round(3)
        yield f"audit {n}", partial(core.audit_table, {"x": copied})


def studies() -> Cases:
    for kind, subjects in SUBJECTS.items():
        settings = [Setting(name, source.default, 30) for name, source in SOURCES[kind].items()]
        for name, subject in subjects.items():
            yield f"power {kind} {name}", partial(power_study, kind, (name,), settings, 100, 1)
            if subject.lesson:
                yield f"region {kind} {name}", partial(lesson.rejection_region, kind, name, 30, 0.4)
                yield (
                    f"drawn {kind} {name}",
                    partial(lesson.draw_samples, kind, name, settings[1].source, 30, 0.5, 9, 2),
                )
    for trap, amount in ((traps.many_tests, 50), (traps.fit_first, 50), (traps.rounded_choirs, 1)):
        yield f"trap {trap.__name__}", partial(trap, amount, 0)
    for name, experiment in EXPERIMENTS.items():
        yield f"paper {name}", partial(experiment.run, 20, 0)


def files(folder: Path) -> Cases:
    def output(arguments: list[str]) -> Any:
        """The reports, or else the error message."""
        sys.argv[1:], text = [*arguments, "--json"], io.StringIO()
        with contextlib.redirect_stdout(text), contextlib.redirect_stderr(text), contextlib.suppress(SystemExit):
            run_command()
        try:
            return [json.loads(line) for line in text.getvalue().splitlines()]
        except json.JSONDecodeError:
            return text.getvalue()

    for path in sorted(filter(Path.is_file, folder.iterdir())):
        sequences = path.read_bytes().startswith(b"id,sequence")
        for command in ("grade --draws 99",) if sequences else _COMMANDS:
            yield f"{path.name} {command}", partial(output, [*command.split(), str(path)])


def main(*folders: str) -> None:
    rng = np.random.default_rng(0)
    simulated = [make(rng) for make in (coins, columns, comparisons, symbols, counts, series)]
    for cases in (*simulated, studies(), *(files(Path(name)) for name in folders)):
        for label, compute in cases:
            try:
                answer = plain(compute())
            except core.InputError as error:
                answer = str(error)
            print(json.dumps([label, answer], ensure_ascii=False))


if __name__ == "__main__":
    main(*sys.argv[1:])
