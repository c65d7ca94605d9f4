"""The `grade` command."""

import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from randomness_core import InputError
from randomness_core.common.choices import DEFAULT_SEED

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
    group: Annotated[
        str | None, typer.Option(metavar="NAME", help="A column of classes or conditions, which are then compared.")
    ] = None,
    where: shared.Where = None,
    csv: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write each grade, with its indices.")] = None,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write a report, with a slip for each.")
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
    from randomness_core.symbols.reading import read_sequence

    from ..grade.study.exports import json_fields, study_csv
    from ..grade.study.people import grade_study
    from ..layouts.sequences.sequences import Sequences
    from .printing.output import finish, print_report, progress_bar, say, write_file

    argument, named_by = " ".join(flips), tuple[str, ...]()
    inputs = [argument] if _names_a_file(argument) else []
    if inputs:
        from ..layouts.sequences.read import read_sequences, using_labels
        from .inputs import request_of, source_of

        request = request_of(layout, column, where, by=tuple(by or ()), alphabet=alphabet, despite_slips=True)
        reading = read_sequences(source_of(argument), request, ReadOptions(sheet, delimiter, None, header, encoding))
        reading = using_labels(reading, group)
        file, named_by = (
            replace(reading.data, notes=reading.notes + reading.data.notes),
            tuple(reading.named.get("by", ())),
        )
        if where and reading.columns is None:
            raise InputError("This file has no columns, so --where cannot choose among its rows. Leave it out.")
    elif where:
        raise InputError("--where chooses among the rows of a file. Give a file, or leave it out.")
    else:
        file = Sequences({"typed": read_sequence(argument, alphabet)})
    with progress_bar("Grading") as advance:
        study = grade_study(file, named_by, bias, advance, seed, draws)
    group, comparison = None if group is None else study.find(group), None
    if group and (html or not json):
        from ..grade.study.groups import compare_groups

        comparison = compare_groups(study, group, seed, draws)
    if csv:
        write_file(csv, study_csv(study), inputs=inputs)
    if html:
        from ..grade.study.printed import study_html  # loads Plotly

        name = Path(argument).name if inputs else "a typed sequence"
        write_file(html, study_html(study, name, comparison), inputs=inputs)

    if json or len(study.graded) == 1:
        for one in study.graded:
            print_report(one.report, as_json=json, verbose=verbose, **(json_fields(one, group) if json else {}))
    else:
        from .printing.study import print_study

        print_study(study, comparison)
    for path in filter(None, () if json else (csv, html)):
        say(f"Wrote {path}.")
    finish((one.report for one in study.graded), fail_below)


def _names_a_file(argument: str) -> bool:
    # Unlike Path.exists, this is simply false for flips too long to be a file name.
    exists = os.path.exists(argument)  # noqa: PTH110
    return argument == "-" or exists or re.search(r"\.[a-z]{2,7}$", argument, re.IGNORECASE) is not None
