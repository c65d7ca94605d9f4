"""Where bytes come from, how they are unpacked, and how they become text."""

import codecs
import gzip
import hashlib
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, Any

from randomness_core import InputError

from ..options import MAX_UNPACKED_BYTES
from .archive import may_be_archive, only_table
from .code_pages import legacy_encoding

_PREFIX = 1 << 18
_GLANCE = 1 << 12
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# A file that is plain ASCII for the stretch that we inspect may still hold a legacy byte further down.
codecs.register_error("randomness-lab-western", _as_western)


@dataclass(frozen=True)
class Source:
    """A named supply of bytes. Only the command line makes one from a path."""

    name: str
    opener: Callable[[], IO[bytes]]
    size: int | None = None
    path: Path | None = None

    @classmethod
    def of_bytes(cls, name: str, data: bytes) -> "Source":
        return cls(name, lambda: io.BytesIO(data), len(data))

    @classmethod
    def of_text(cls, text: str) -> "Source":
        return cls.of_bytes("pasted text", text.encode("utf-8", "replace"))

    @classmethod
    def of_path(cls, path: Path) -> "Source":
        try:
            size = path.stat().st_size if path.is_file() else None
        except OSError:
            size = None  # opening it will say why
        return cls(path.name or str(path), lambda: path.open("rb"), size, path)

    def between(self, start: int, stop: int) -> "Source":
        return replace(self, opener=lambda: io.BufferedReader(_Stretch(self.opener(), start, stop)), size=stop - start)

    def sha256(self) -> str:
        with self.opener() as raw:
            return hashlib.file_digest(raw, "sha256").hexdigest()  # type: ignore[call-overload]


@dataclass(frozen=True)
class Span:
    """Part of a file: bytes of text from the start of `line`, rows of an array, or row groups of Parquet."""

    start: int
    stop: int
    line: int = 1


class _Stretch(io.RawIOBase):
    def __init__(self, raw: IO[bytes], start: int, stop: int) -> None:
        self.raw, self.left = raw, stop - raw.seek(start)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        length = self.raw.readinto(memoryview(buffer)[: self.left])  # type: ignore[attr-defined]
        self.left -= length
        return length

    def close(self) -> None:
        self.raw.close()
        super().close()


class _Counted(io.RawIOBase):
    """Counts the bytes read, and lets a pipe's first bytes be looked at and then read again."""

    def __init__(self, raw: IO[bytes]) -> None:
        self.raw = raw
        self.prefix = raw.read(_PREFIX)
        self.position = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        again = self.prefix[self.position : self.position + len(buffer)]
        buffer[: len(again)] = again
        length = len(again) or self.raw.readinto(buffer)  # type: ignore[attr-defined]
        self.position += length
        return length


class Opened:
    """An open source, unpacked if it was gzipped or zipped."""

    def __init__(self, name: str, raw: IO[bytes]) -> None:
        self.name = name
        self._raw = raw
        self._outer = self._inner = _Counted(raw)
        self._archive: IO[bytes] | None = None
        if self._outer.prefix.startswith(b"\x1f\x8b"):
            self._inner = _Counted(gzip.GzipFile(fileobj=io.BufferedReader(self._outer)))  # type: ignore[arg-type]
        elif may_be_archive(self._outer.prefix):
            self._open_archive()
        self.prefix = self._inner.prefix

    def _open_archive(self) -> None:
        self._raw = self.seekable(MAX_UNPACKED_BYTES)
        if member := only_table(self._raw, self.name):
            self._archive, self._inner = self._raw, _Counted(member)

    @property
    def packed(self) -> bool:
        return self._inner is not self._outer

    @property
    def bytes_read(self) -> int:
        return self._archive.tell() if self._archive else self._outer.position

    def binary(self) -> IO[bytes]:
        return io.BufferedReader(self._inner, 1 << 20)

    @property
    def plain(self) -> bool:
        """Whether any part can be read without reading what comes before."""
        return self._raw.seekable() and not self.packed

    def seekable(self, most: int) -> IO[bytes]:
        """The file for formats that need random access; a pipe is held in memory, up to `most` bytes."""
        if self.plain:
            self._raw.seek(0)
            return self._raw
        data = self.binary().read(most + 1)
        if len(data) > most:
            raise InputError(f"{self.name} is too large to read packed or piped. Save it as a plain file.")
        return io.BytesIO(data)

    def text(self, encoding: str | None) -> tuple[IO[str], str]:
        """The text with every kind of line ending made a newline, and the encoding used."""
        chosen = encoding or self._encoding()
        errors = "randomness-lab-western" if chosen.startswith("utf-8") else "replace"
        try:
            return io.TextIOWrapper(self.binary(), encoding=chosen, errors=errors), chosen
        except LookupError:
            raise InputError(f"There is no text encoding “{chosen}”. Try utf-8, utf-16 or cp1252.") from None

    def first_text(self, encoding: str | None) -> str:
        """The start of the text, without using it up."""
        try:
            return self.prefix[:_GLANCE].decode(encoding or self._encoding(), "ignore")
        except LookupError:
            return ""  # reading the text will say what is wrong

    def _encoding(self) -> str:
        prefix = self.prefix
        for mark, encoding in _MARKS.items():
            if prefix.startswith(mark):
                return encoding
        even, odd = prefix[0::2].count(0), prefix[1::2].count(0)
        if max(even, odd) > len(prefix) / 5 and min(even, odd) < max(even, odd) / 10:
            return "utf-16-le" if odd > even else "utf-16-be"
        nulls = prefix.rstrip(b"\0").count(0)  # a database export may leave one in a cell
        binary = nulls > 1 + len(prefix) // 1_000 or (nulls and re.search(rb"[\x01-\x08]", prefix))
        if binary or prefix.startswith((b"%PDF", b"BZh9", b"\x28\xb5\x2f\xfd")):
            raise InputError(f"{self.name} holds binary data: it is not text, a workbook or Parquet. Save it as CSV.")
        try:
            codecs.getincrementaldecoder("utf-8")().decode(prefix, final=len(prefix) < _PREFIX)
        except UnicodeDecodeError:
            return legacy_encoding(prefix)
        return "utf-8"


@contextmanager
def opened(source: Source) -> Iterator[Opened]:
    """Open a source, and turn every failure to read it into a clear message."""
    try:
        with source.opener() as raw:
            yield Opened(source.name, raw)
    except (EOFError, zlib.error, gzip.BadGzipFile, zipfile.BadZipFile):
        raise damaged(source.name) from None
    except UnicodeError:
        raise InputError(f"{source.name} is not in that encoding. Choose another.") from None
    except OSError as error:
        raise InputError(f"Cannot read {source.path or source.name}: {error.strerror or error}.") from None


def damaged(name: str) -> InputError:
    return InputError(f"{name} is truncated or damaged. Copy or download it again.")


@contextmanager
def as_damage(name: str) -> Iterator[None]:
    """The libraries report a malformed file by all sorts of exceptions."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception:
        raise damaged(name) from None
