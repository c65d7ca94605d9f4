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

from randomness_core import InputError, Report
from randomness_core.simulation import reporting_progress
from randomness_core.wording import FLAG_LEVEL, format_pvalue

from ..exports import report_json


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


def print_report(report: Report, *, as_json: bool, **extra: Any) -> None:
    if as_json:
        print(report_json(report, **extra))
        return
    say(report.verdict, "bold red" if report.pvalue <= FLAG_LEVEL else "bold")
    say(f"Overall p-value: {format_pvalue(report.pvalue)} ({report.method}; n = {report.n:,})")
    print_table(
        ("Test", "p-value", "Method", "What it saw"),
        ((name, format_pvalue(r.pvalue), r.method, r.summary) for name, r in report.results.items()),
    )
    for note in report.notes:
        say(f"Note: {note}", "dim")
    for note in dict.fromkeys(note for result in report.results.values() for note in result.notes):
        if not any(note in said for said in report.notes):
            say(f"Note on {', '.join(name for name, r in report.results.items() if note in r.notes)}: {note}", "dim")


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
