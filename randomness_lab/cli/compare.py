"""The `compare` command: groups, independence, or a series against a baseline."""

from pathlib import Path
from typing import Annotated

import typer

from randomness_core import InputError
from randomness_core.common.choices import DEFAULT_SEED

from ..files.options import ReadOptions
from . import options as shared

_DRIFT = "Monitoring"


def compare_command(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="One file, or one for each sample.")],
    column: Annotated[list[str] | None, typer.Option(metavar="NAME", help="A column of values; repeatable.")] = None,
    group: Annotated[str | None, typer.Option(metavar="NAME", help="The column that names each row's group.")] = None,
    count: shared.Count = None,
    where: shared.Where = None,
    paired: Annotated[bool, typer.Option("--paired", help="Each subject was measured twice.")] = False,
    by: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="With --paired, the column that names the subjects.")
    ] = None,
    independence: Annotated[bool, typer.Option("--independence", help="Are two columns related?")] = False,
    monitor: Annotated[
        bool, typer.Option("--monitor", help="Test the second sample against the first.", rich_help_panel=_DRIFT)
    ] = False,
    window: Annotated[
        int | None, typer.Option(help="Values in a window. Default: 100.", rich_help_panel=_DRIFT)
    ] = None,
    ambient: Annotated[
        int | None, typer.Option(help="Baseline values for each decision. Default: 500.", rich_help_panel=_DRIFT)
    ] = None,
    alpha: Annotated[
        float | None, typer.Option(help="False-alarm rate. Default: 0.05.", rich_help_panel=_DRIFT)
    ] = None,
    statistic: Annotated[str | None, typer.Option(help="ad (the default), ks or cvm.", rich_help_panel=_DRIFT)] = None,
    save_detector: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save the trained detector.", rich_help_panel=_DRIFT)
    ] = None,
    detector: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A saved detector, as the baseline.", rich_help_panel=_DRIFT)
    ] = None,
    rounding: shared.Rounding = "nearest",
    json: shared.Json = False,
    verbose: shared.Verbose = False,
    fail_below: shared.FailBelow = None,
    seed: shared.Seed = DEFAULT_SEED,
    draws: shared.Draws = None,
    layout: shared.GroupLayout = None,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    decimal: shared.Decimal = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """Do groups differ, are two columns related, or has a series drifted?"""
    from randomness_core import Detector
    from randomness_core.common.wording import format_pvalue, number
    from randomness_core.compare.drift.monitor import NAMES
    from randomness_core.compare.drift.monitor import monitor as run_monitor
    from randomness_core.compare.groups.check import GroupDetails
    from randomness_core.compare.independence.check import check_independence

    from ..files.formats.source import Source, opened
    from ..layouts.groups.layouts import RELATED
    from ..layouts.groups.samples import samples_of
    from .inputs import columns_of, request_of, source_of
    from .printing.control_chart import print_monitoring
    from .printing.output import finish, print_report, print_table, progress_bar, write_file
    from .samples import read_samples

    given: dict = {"n": ambient, "m": window, "alpha": alpha, "statistic": statistic}
    training = {name: value for name, value in given.items() if value is not None}
    if (training or save_detector) and (detector or not monitor):
        raise InputError("Those options train a detector. Use them with --monitor, and without --detector.")
    if independence and (monitor or detector or group or by or count or len(files) > 1):
        raise InputError("--independence takes two columns of one file. Leave out other files and modes.")
    if paired and (independence or monitor or detector):
        raise InputError("--paired compares two samples. Leave out the other modes.")
    if independence and rounding != "nearest":
        raise InputError("Rounding does not affect --independence. Leave out --rounding.")
    with progress_bar("Comparing"):
        options = ReadOptions(sheet, delimiter, decimal, header, encoding)
        request = request_of(layout, column, where, group=group, count=count, by=tuple(by or ()), paired=paired)
        if independence:
            samples = samples_of(RELATED.read(columns_of(source_of(files[0]), request, options)))
            names = list(samples.values)
            report = samples.located(check_independence(*samples.values.values(), names=names, seed=seed, draws=draws))
        elif monitor or detector:
            samples = read_samples(files, request, options, alone=detector is not None)
            if len(samples.values) != (1 if detector else 2):
                raise InputError("Monitoring needs a baseline (or --detector) and then one series. Name just those.")
            first, last = next(iter(samples.values)), list(samples.values)[-1]
            if detector:
                with opened(Source.of_path(detector)) as saved:
                    trained = Detector.from_json(saved.binary().read())
            else:
                trained = Detector.train(samples.values[first], **training, seed=seed, draws=draws)
            if save_detector:
                write_file(save_detector, trained.to_json().encode(), inputs=files)
            report = samples.located(run_monitor(trained, samples.values[last], rounding), NAMES)
        else:
            samples = read_samples(files, request, options)
            report = samples.compared(paired=paired, rounding=rounding, seed=seed, draws=draws)
    report = samples.noted(report)
    if monitor or detector:
        print_monitoring(report, samples.lines[last], as_json=json, verbose=verbose)
    else:
        details = report.typed_details
        standings = details.standings if isinstance(details, GroupDetails) else []
        extra = {"groups": [{"name": s.name, "n": s.n, "median": s.median, "pvalue": s.pvalue} for s in standings]}
        print_report(report, as_json=json, verbose=verbose, **(extra if standings else {}))
        if len(standings) > 2 and not json:
            rows = [(s.name, f"{s.n:,}", number(s.median), format_pvalue(s.pvalue), s.where) for s in standings]
            print_table(("Group", "Values", "Median", "p-value against the rest", "Where"), rows)
    finish([report], fail_below)
