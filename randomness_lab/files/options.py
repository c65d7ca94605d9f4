"""The choices that settle how a file is read, and the limits on what is read whole."""

from dataclasses import dataclass

from randomness_core import InputError
from randomness_core.notes import Option, Remedy

from .notes import AboutFile

MAX_UPLOAD_MB = 200
MAX_UNPACKED_BYTES = 400_000_000
MAX_WORKBOOK_CELLS = 20_000_000
MAX_COLUMNS = 2_000
MAX_ROWS = 20_000_000
SAMPLE_ROWS = 300
"""The first rows, by which a file's separator and header are judged."""
USE_STREAM = "For larger data, use the command line: randomness-lab stream FILE."

DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " ", "none": ""}
DECIMALS = ("point", "comma")


@dataclass(frozen=True)
class ReadOptions:
    """None leaves a choice to the reader."""

    sheet: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: bool | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        for name, allowed in (("delimiter", DELIMITERS), ("decimal", DECIMALS)):
            if getattr(self, name) not in (None, *allowed):
                raise InputError(f"The {name} cannot be “{getattr(self, name)}”. Use: {', '.join(allowed)}.")


class AmbiguousError(InputError):
    """The file can be read in more than one way. `choices` maps each value of `option` to its meaning."""

    def __init__(self, why: str, option: str, choices: dict[str, str]) -> None:
        ways: list[str | Option] = []
        for value, meaning in choices.items():
            ways += [", or " if ways else "Read it with ", Option(option, value), f" for {meaning}"]
        remedy = Remedy(*ways, ".", otherwise="Save it with a header, and with a point as the decimal mark.")
        super().__init__(why, kind=AboutFile.AMBIGUOUS, remedy=remedy)
        self.why, self.option, self.choices = why, option, choices

    def __reduce__(self) -> tuple[type, tuple[str, str, dict[str, str]]]:
        return AmbiguousError, (self.why, self.option, self.choices)


class SheetError(InputError):
    """The sheet that was tried has no data. A page needs `sheets` to offer the others, as it has no table to ask."""

    def __init__(self, cause: str, sheets: tuple[str, ...] = (), remedy: Remedy | None = None) -> None:
        super().__init__(cause, kind=AboutFile.EMPTY, remedy=remedy)
        self.sheets = sheets
