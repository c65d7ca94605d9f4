"""The formats that can be read. To add one, write its module and give it an entry here."""

from collections.abc import Callable
from dataclasses import dataclass

from ..options import USE_STREAM, ReadOptions
from .contents import NamedColumns, Sheet
from .json_records import is_json, open_json
from .npy import open_npy
from .parquet import open_parquet
from .source import Opened
from .text.delimited import open_text


@dataclass(frozen=True)
class Format:
    recognises: Callable[[Opened, ReadOptions], bool]
    open: Callable[[Opened, ReadOptions], Sheet | NamedColumns]
    in_parts: bool = False
    """Whether several workers can each read a part of one file."""
    if_too_large: str = ""
    """Given for a format whose library a small file can crash or swell, and which is therefore read under the guard.
    It says what the user can do if the file passes a limit."""


def _starts_with(*signatures: bytes) -> Callable[[Opened, ReadOptions], bool]:
    return lambda file, options: file.prefix.startswith(signatures)


def _open_workbook(file: Opened, options: ReadOptions) -> Sheet:
    from .workbook.book import open_workbook  # only the guard's child needs its library

    return open_workbook(file, options)


WORKBOOK = Format(
    _starts_with(b"PK\x03\x04", b"\xd0\xcf\x11\xe0"),
    _open_workbook,
    if_too_large=f"Delete any stray cell far from the data, or save the sheet as CSV. {USE_STREAM}",
)
PARQUET = Format(
    _starts_with(b"PAR1\x15"),
    open_parquet,
    in_parts=True,
    if_too_large=f"Save only the columns that you need. {USE_STREAM}",
)
NPY = Format(_starts_with(b"\x93NUMPY"), open_npy, in_parts=True)
JSON = Format(is_json, open_json)
TEXT = Format(lambda file, options: True, open_text, in_parts=True)

FORMATS = (WORKBOOK, PARQUET, NPY, JSON, TEXT)
"""In the order in which they are tried."""


def format_of(file: Opened, options: ReadOptions) -> Format:
    return next(known for known in FORMATS if known.recognises(file, options))
