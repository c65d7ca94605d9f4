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
from randomness_core.engine.progress import reporting_progress
from randomness_core.notes import About, Note, Weight, without_kind

from ...files.notes import AboutFile, reading_in
from ...reports.exports import report_json
from ..wording import as_flag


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


def print_json(report: Report, **extra: Any) -> None:
    print(report_json(report.worded(as_flag), **extra))


def print_note(note: Note, style: str = "", heading: str = "Note") -> None:
    say(f"{heading}: {note.worded(as_flag).text}", style)


def print_notes(notes: Iterable[Note], style: str = "") -> None:
    """All but the sentence on how the file was read, which stands beside the verdict."""
    for note in without_kind(notes, AboutFile.READING):
        print_note(note, style)


def print_verdict(report: Report, statistic: str = "") -> None:
    say(report.verdict, "bold red" if report.pvalue <= FLAG_LEVEL else "bold")
    facts = "; ".join(filter(None, (report.method, statistic, f"n = {report.n:,}")))
    say(f"Overall p-value: {format_pvalue(report.pvalue)} ({facts})")
    if reading := reading_in(report.typed_notes):
        say(reading)


def print_report(report: Report, *, as_json: bool, verbose: bool, **extra: Any) -> None:
    if as_json:
        print_json(report, **extra)
        return
    flagged = report.pvalue <= FLAG_LEVEL
    print_verdict(report)
    print_tests(report, verbose)

    # Unless asked for all, show the notes that bear on the verdict: its own, and those of the test behind a flag.
    results = [report.results[name] for name in report.strongest_first]
    every = _headed_notes(report, results)
    shown = every
    if not verbose:
        strongest = results[:1] if flagged else []
        shown = {note: heading for note, heading in _headed_notes(report, strongest).items() if bears_on_verdict(note)}
    for note, heading in shown.items():
        print_note(note, heading=heading)
    if len(shown) < len(every):
        say(f"--verbose shows {count(len(every) - len(shown), 'more note')}, and each test's method.", "dim")


def bears_on_verdict(note: Note) -> bool:
    return note.weight > Weight.DETAIL


def print_tests(report: Report, verbose: bool) -> None:
    header = ("Test", "p-value", "Method", "What it saw") if verbose else ("Test", "p-value", "What it saw")
    print_table(header, (_row(report.results[name], verbose) for name in report.strongest_first))


def _row(result: Result, verbose: bool) -> tuple[str, ...]:
    pvalue = format_pvalue(result.pvalue)
    if not result.in_verdict:
        pvalue += " (left out)"
    if verbose:
        return result.lesson.full_title, pvalue, result.method, result.summary
    return result.lesson.full_title, pvalue, result.summary


def _headed_notes(report: Report, results: list[Result]) -> dict[Note, str]:
    """The report's own notes, and then those of `results` that it does not already give; each with its heading."""
    headings = dict.fromkeys(without_kind(report.typed_notes, AboutFile.READING), "Note")
    for result in results:
        for note in result.typed_notes:
            # A report that says why it leaves a test out has given that test's own reason already.
            said = note.kind is About.UNSUITABLE_TEST and report.has_note(About.LEFT_OUT_OF_VERDICT)
            if note not in headings and not said:
                titles = (other.lesson.title for other in results if note in other.typed_notes)
                headings[note] = f"Note on {', '.join(titles)}"
    return headings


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
