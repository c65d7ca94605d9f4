"""The `grade` command."""

import os
import re
from dataclasses import replace
from typing import Annotated

import typer

from randomness_core.common.choices import DEFAULT_SEED

from ..files.notes import reading_in
from ..files.options import ReadOptions
from . import options as shared


def grade_command(
    flips: Annotated[list[str], typer.Argument(metavar="SYMBOLS|FILE|-", help="Such as HTTH or 3162, a file, or -.")],
    bias: Annotated[float, typer.Option(metavar="P", help="The coin's chance of heads.")] = 0.5,
    alphabet: Annotated[
        str | None,
        typer.Option(metavar="SYMBOLS", help="All the symbols, in order: 123456, 1-20, d20 or red,green,blue."),
    ] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="The column, by name or position from 1; repeatable.")
    ] = None,
    by: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="The column that says whose sequence; repeatable.")
    ] = None,
    json: shared.Json = False,
    verbose: shared.Verbose = False,
    fail_below: shared.FailBelow = None,
    seed: shared.Seed = DEFAULT_SEED,
    draws: shared.Draws = None,
    layout: shared.SequenceLayout = None,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """Do these flips, rolls or digits pass for random?"""
    from randomness_core.common.wording import format_pvalue
    from randomness_core.symbols.reading import read_sequence

    from ..grade.many import are_symbols, giveaway, grade_file, tally
    from ..layouts.sequences.sequences import Sequences
    from .printing.output import finish, print_notes, print_report, print_table, progress_bar, say

    argument = " ".join(flips)
    if _names_a_file(argument):
        from ..layouts.sequences.read import read_sequences
        from .inputs import request_of, source_of

        request = request_of(layout, column, by=tuple(by or ()), alphabet=alphabet)
        reading = read_sequences(source_of(argument), request, ReadOptions(sheet, delimiter, None, header, encoding))
        file = replace(reading.data, notes=reading.notes + reading.data.notes)
    else:
        file = Sequences({"typed": read_sequence(argument, alphabet)})
    with progress_bar("Grading") as advance:
        reports = grade_file(file, bias, advance, seed, draws)
    if json or len(reports) == 1:
        for label, report in reports.items():
            print_report(report, as_json=json, verbose=verbose, label=label)
    else:
        rows = ((label, f"{r.n:,}", format_pvalue(r.pvalue), giveaway(r)) for label, r in reports.items())
        print_table(("Sequence", "Length" if are_symbols(reports) else "Flips", "p-value", "Flagged by"), rows)
        say(tally(reports), "bold")
        say(reading_in(file.notes))
        print_notes(dict.fromkeys(file.notes + sum((one.notes for one in file.sequences.values()), ())), "dim")
    finish(reports.values(), fail_below)


def _names_a_file(argument: str) -> bool:
    # Unlike Path.exists, this is simply false for flips too long to be a file name.
    exists = os.path.exists(argument)  # noqa: PTH110
    return argument == "-" or exists or re.search(r"\.[a-z]{2,7}$", argument, re.IGNORECASE) is not None
