"""The `grade` command."""

import os
import re
from typing import Annotated

import typer

from randomness_core.coins.flips import read_flips
from randomness_core.simulation import DEFAULT_SEED
from randomness_core.wording import format_pvalue

from ..files.coin_files import CoinFile, read_coin_file
from ..files.options import ReadOptions
from ..grade.many import giveaway, grade_file, tally
from . import options as shared
from .output import finish, print_report, print_table, progress_bar, say


def grade_command(
    flips: Annotated[list[str], typer.Argument(metavar="FLIPS|FILE|-", help="Such as HTTH, a file, or -.")],
    bias: Annotated[float, typer.Option(metavar="P", help="The coin's chance of heads.")] = 0.5,
    column: shared.Column = None,
    json: shared.Json = False,
    verbose: shared.Verbose = False,
    fail_below: shared.FailBelow = None,
    seed: shared.Seed = DEFAULT_SEED,
    draws: shared.Draws = None,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """Do these flips pass for a real coin?"""
    argument = " ".join(flips)
    if _names_a_file(argument):
        reading = ReadOptions(sheet, delimiter, None, header, encoding)
        file = read_coin_file(shared.source_of(argument), column, reading)
    else:
        file = CoinFile({"typed": read_flips(argument)})
    with progress_bar("Grading") as advance:
        reports = grade_file(file, bias, advance, seed, draws)
    if json or len(reports) == 1:
        for label, report in reports.items():
            print_report(report, as_json=json, verbose=verbose, label=label)
    else:
        rows = ((label, f"{r.n:,}", format_pvalue(r.pvalue), giveaway(r)) for label, r in reports.items())
        print_table(("Sequence", "Flips", "p-value", "Flagged by"), rows)
        say(tally(reports), "bold")
        for note in dict.fromkeys(file.notes + sum((one.notes for one in file.sequences.values()), ())):
            say(f"Note: {note}", "dim")
    finish(reports.values(), fail_below)


def _names_a_file(argument: str) -> bool:
    # Unlike Path.exists, this is simply false for flips too long to be a file name.
    exists = os.path.exists(argument)  # noqa: PTH110
    return argument == "-" or exists or re.search(r"\.[a-z]{2,7}$", argument, re.IGNORECASE) is not None
