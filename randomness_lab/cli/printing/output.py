"""Printing reports, for people and for programs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import typer
from rich import box
from rich.console import Console
from rich.progress import Progress
from rich.table import Table

from randomness_core import InputError, Report, Result
from randomness_core.common.wording import FLAG_LEVEL, count, format_pvalue
from randomness_core.engine.simulation import reporting_progress
from randomness_core.engine.test import by_evidence, lesson_of

from ...reports.exports import report_json


def printable(text: str) -> str:
    """Text from a file, less any control codes that would steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)


def say(text: str, style: str = "") -> None:
    _console().print(printable(text), style=style, soft_wrap=True)


def _console() -> Console:
    return Console(markup=False, highlight=False, emoji=False)


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    table = Table(box=box.SIMPLE_HEAD)
    for name in header:
        table.add_column(name, overflow="fold")
    for row in rows:
        table.add_row(*map(printable, row))
    _console().print(table)


def print_report(report: Report, *, as_json: bool, verbose: bool, **extra: Any) -> None:
    if as_json:
        print(report_json(report, **extra))
        return
    flagged, results = report.pvalue <= FLAG_LEVEL, by_evidence(report)
    say(report.verdict, "bold red" if flagged else "bold")
    say(f"Overall p-value: {format_pvalue(report.pvalue)} ({report.method}; n = {report.n:,})")
    print_table(("Test", "p-value", *["Method"] * verbose, "What it saw"), (_row(r, verbose) for r in results))
    every = _notes(report, results, asides=True)
    shown = every if verbose else _notes(report, results[:1] if flagged else [], asides=False)
    for note in shown:
        say(note)
    if len(shown) < len(every):
        say(f"--verbose shows {count(len(every) - len(shown), 'more note')}, and each test's method.", "dim")


def _row(result: Result, verbose: bool) -> tuple[str, ...]:
    pvalue = format_pvalue(result.pvalue) + ("" if result.details.get("applies", True) else " (left out)")
    return lesson_of(result).title, pvalue, *[result.method] * verbose, result.summary


def _notes(report: Report, results: list[Result], *, asides: bool) -> list[str]:
    """The report's own, and then those of `results` that it does not already hold."""

    def wanted(answer: Report | Result) -> list[str]:
        return [note for note in answer.notes if asides or note not in answer.details.get("asides", ())]

    lines = [f"Note: {note}" for note in wanted(report)]
    for note in dict.fromkeys(note for result in results for note in wanted(result)):
        if not any(note in said for said in report.notes):
            lines.append(f"Note on {', '.join(lesson_of(r).title for r in results if note in r.notes)}: {note}")
    return lines


def write_file(path: Path, data: bytes, *, inputs: Iterable[str]) -> None:
    if any(path.resolve() == Path(name).resolve() for name in inputs):
        raise InputError(f"{path} is one of the data files. Choose another name to write to.")
    try:
        path.write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def finish(reports: Iterable[Report], fail_below: float | None) -> None:
    if fail_below is not None and any(report.pvalue < fail_below for report in reports):
        raise typer.Exit(1)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[..., None]]:
    """A bar on standard error, if that is a terminal. Simulations in the block move it too."""
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as progress:
        task = progress.add_task(label, total=None)

        def advance(share: float | None, text: str = label) -> None:
            progress.update(task, total=None if share is None else 1, completed=share, description=text)

        with reporting_progress(advance):
            yield advance
