"""A zip archive that holds one table. A workbook is a zip archive too, and is left as it is."""

import io
import re
import zipfile
from pathlib import PurePosixPath
from typing import IO

from randomness_core import InputError

from ..spelling.names import list_names

_WORKBOOK_PART = re.compile(r"\[Content_Types]\.xml|mimetype|content\.xml|xl/.*|_rels/.*|docProps/.*")
_NO_DATA = re.compile(r"\..*|(read_?me|licen[cs]e|copying|citation)\b.*|thumbs\.db", re.IGNORECASE)
_TABLE_ENDINGS = {".csv", ".tsv", ".xlsx", ".xls", ".xlsb", ".ods", ".parquet", ".npy", ".json", ".jsonl", ".ndjson"}
_TEXT_ENDINGS = {".txt", ".dat", ".data", ".tab"}
_END_OF_DIRECTORY = b"PK\x05\x06"
_LONGEST_DIRECTORY = 5_000_000  # bytes; the library would hold ten times as much
_ENCRYPTED = 1  # a bit of an entry's flags


def may_be_archive(prefix: bytes) -> bool:
    """Whether a file is a zip whose first entry is no part of a workbook."""
    if not prefix.startswith(b"PK\x03\x04"):
        return False
    length = int.from_bytes(prefix[26:28], "little")
    return not _WORKBOOK_PART.fullmatch(prefix[30 : 30 + length].decode("latin-1"))


def only_table(raw: IO[bytes], name: str) -> IO[bytes] | None:
    """The archive's one file of data, unpacked as it is read. None if the archive is a workbook after all."""
    if _directory_bytes(raw) > _LONGEST_DIRECTORY:
        raise InputError(f"{name} holds too many files. Unpack it, and choose one.")
    try:
        archive = zipfile.ZipFile(raw)
        if any(map(_WORKBOOK_PART.fullmatch, archive.namelist())):
            return None
        entry = _chosen(archive.infolist(), name)
        if entry.flag_bits & _ENCRYPTED:
            raise InputError(f"{name} is locked with a password. Unpack it first.")
        # The other methods cannot be unpacked a little at a time, so a small file could fill the memory.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(f"{name} is packed in an unusual way. Unpack it first.")
        return archive.open(entry)
    except InputError:
        raise
    except (NotImplementedError, ValueError, OverflowError) as error:
        raise zipfile.BadZipFile from error


def _directory_bytes(raw: IO[bytes]) -> int:
    raw.seek(max(0, raw.seek(0, io.SEEK_END) - (1 << 17)))
    ending = raw.read().rpartition(_END_OF_DIRECTORY)
    return int.from_bytes(ending[2][8:12], "little") if ending[1] else 0


def _chosen(entries: list[zipfile.ZipInfo], name: str) -> zipfile.ZipInfo:
    paths = {entry: PurePosixPath(entry.filename) for entry in entries if entry.filename[-1:] not in ("", "/")}
    files = [entry for entry, path in paths.items() if not _NO_DATA.fullmatch(path.name)]
    for endings in (_TABLE_ENDINGS, _TEXT_ENDINGS):
        if tables := [entry for entry in files if paths[entry].suffix.lower() in endings]:
            files = tables
            break
    if not files:
        raise InputError(f"{name} holds no file of data. Choose another file.")
    if len(files) > 1:
        listed = list_names([entry.filename for entry in files])
        raise InputError(f"{name} holds several files: {listed}. Unpack it, and choose one.")
    return files[0]
