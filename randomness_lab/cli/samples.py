"""The samples that the `compare` command's files hold."""

from dataclasses import replace

from randomness_core import InputError
from randomness_core.notes import About, Option, Remedy

from ..files.formats.source import Source
from ..files.options import AmbiguousError, ReadOptions
from ..layouts.columns import Columns
from ..layouts.groups.files import of_readings
from ..layouts.groups.layouts import GROUPS
from ..layouts.groups.samples import Samples, samples_of
from ..layouts.request import Request
from ..layouts.sample.layouts import SAMPLES
from .inputs import columns_of, source_of


def read_samples(files: list[str], request: Request, options: ReadOptions, *, alone: bool = False) -> Samples:
    """Each file is a group, or else one file holds them all. With `alone`, one sample is enough."""
    if len(files) == 1 and (not alone or request.group or len(request.column) > 1):
        return samples_of(GROUPS.read(_several_columns(source_of(files[0]), request, options)))
    if request.group or len(request.column) not in (0, 1, len(files)):
        remedy = Remedy("Give one ", Option("column"), " for all, or one for each.")
        raise InputError("With several files, each is one group.", kind=About.BAD_OPTION, remedy=remedy)
    wanted = [(name,) for name in request.column] if len(request.column) > 1 else [request.column] * len(files)
    readings = [
        SAMPLES.read(columns_of(source_of(file), replace(request, column=column, by=()), options))
        for file, column in zip(files, wanted, strict=True)
    ]
    return of_readings(readings, paired=request.paired, by=request.by)


def _several_columns(source: Source, request: Request, options: ReadOptions) -> Columns:
    """One file must have two columns to compare, so in it 5260,3910 can only be two numbers."""
    try:
        return columns_of(source, request, options)
    except AmbiguousError as error:
        if error.option != "delimiter":
            raise
        return columns_of(source, request, replace(options, delimiter="comma"))
