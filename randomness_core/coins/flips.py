"""Turn what a person typed or pasted into flips, or say exactly what is wrong with it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..common.arrays import Bits
from ..errors import InputError
from ..notes import About, Note, Notes

MAX_FLIPS = 1_000_000
_MAX_CHARACTERS = 12 * MAX_FLIPS  # room for '"heads", ' and a line break

_SEPARATORS = r"\s,;'\"`‘’‚“”„«»\[\](){}、\u200b-\u200f\u202a-\u202e\u2060\ufe0e\ufe0f\ufeff"
_SEPARATOR = re.compile(f"[{_SEPARATORS}]")
WORD = re.compile(f"[^{_SEPARATORS}]+")
_SCIENTIFIC = re.compile(r"(?<![\w.])\d(?:[.,]\d+)?e\+\d+|(?<![\w.])\d[.,]\d+e\d+", re.IGNORECASE)
# Spellings of one flip, and punctuation that is no flip. Each is blanked in place, to keep positions.
_SPELLED_OUT = re.compile(r"(?<=h)eads?|(?<=t)ails?|(?<![\w.][01])(?<=[01])\.0+(?![\w.])")
_FULL_STOP = re.compile(r"(?<=[ht01])\s*\.(?=\s|$)")
_JOINED = re.compile(r"\s*[ht01]\s*([-–—/|.])(?:\s*[ht01]\s*\1)+\s*[ht01]\s*")
# Between groups of flips. With a space on one side only, a dash may be a minus.
_BETWEEN_GROUPS = re.compile(r"(?<=[ht01]{2})(?:[-–—/|]| [-–—/|] )(?=[ht01])|(?<=[ht01]{2})[-–—/|](?= *\n)")
_PARTNER = {"h": "t", "t": "h", "1": "0", "0": "1"}
_HEADS_FIRST = ("h", "1", "true", "yes", "y")
_TAILS_LAST = ("t", "0", "f")


@dataclass(frozen=True, eq=False)
class Flips:
    """A checked sequence: 1 is heads. `notes` says how anything unusual was read."""

    bits: Bits
    notes: Notes = ()

    def __len__(self) -> int:
        return len(self.bits)

    def __str__(self) -> str:
        return np.where(self.bits, ord("H"), ord("T")).astype(np.uint8).tobytes().decode()


FlipsLike = str | ArrayLike | Iterable[int] | Flips


def read_flips(flips: FlipsLike, *, least: int = 2) -> Flips:
    """Check a string of flips, or a sequence of 0 and 1."""
    if not isinstance(flips, Flips):
        flips = _from_text(flips) if isinstance(flips, str) else _from_sequence(flips)
    n = len(flips.bits)
    if n < least:
        found = "There are no flips" if n == 0 else f"There is only {n} flip"
        raise InputError(f"{found}. Give at least {least}, such as HTTH; 100 is a good length.")
    if n > MAX_FLIPS:
        raise _too_long()
    return flips


def _too_long() -> InputError:
    return InputError(f"That is more than the limit of {MAX_FLIPS:,} flips. Test it in shorter pieces.")


def _from_sequence(flips: object) -> Flips:
    remedy = "Give a string such as 'HTTH', or one flat sequence of 0 and 1."
    if isinstance(flips, bytes) or not isinstance(flips, Iterable):
        raise InputError(f"Flips cannot be read from a value of type {type(flips).__name__}. {remedy}")
    if np.ma.is_masked(flips):
        raise InputError("Some flips are masked. Remove them first.")
    try:
        values = np.asarray(flips if hasattr(flips, "__array__") else list(flips))
    except ValueError:
        raise InputError(f"The flips are nested. {remedy}") from None
    if values.ndim != 1:
        raise InputError(f"The flips have {values.ndim} dimensions. {remedy}")
    if len(values) > MAX_FLIPS:
        raise _too_long()
    if values.dtype.kind in "OUT" and all(isinstance(value, str) for value in values):
        return _from_text(" ".join(values))
    if values.dtype.kind == "O":
        values = np.array([value if np.isscalar(value) else None for value in values], dtype=object)
    valid = (values == 0) | (values == 1)
    if not valid.all():
        at = int(np.argmin(valid))
        raise InputError(f"The value {values[at]} at position {at + 1} is not a flip. Use only 0 and 1.")
    return Flips((values == 1).astype(np.uint8))


def _from_text(typed: str) -> Flips:
    if len(typed) > _MAX_CHARACTERS:
        raise _too_long()
    text = fold(typed)
    if "e" in text and (number := _SCIENTIFIC.search(text)):
        raise InputError(
            f"{typed[number.start() : number.end()]} is a number in scientific notation: a spreadsheet has "
            "rounded the flips away. Format the cells as Text and enter them again, or write H and T."
        )
    plain = _blank_spelling(text)
    symbols = "".join(WORD.findall(plain))
    counts = Counter(symbols)
    if counts.keys() <= {"h", "t"} or counts.keys() <= {"1", "0"}:
        return _encode(symbols, "h" if counts.keys() & {"h", "t"} else "1")
    words = WORD.findall(text)
    if len(counts) <= 2 and not _are_signed_ones(words):
        if not _has_lone_intruder(counts):
            return _other_pair(symbols)
    elif _are_two_words(words):
        return _other_pair(words)
    raise _stray(typed, plain, counts)


def fold(text: str) -> str:
    """Lower case and plain widths, a character for a character."""
    forms = {character: unicodedata.normalize("NFKC", character).lower() for character in set(text)}
    return text.translate({ord(character): form for character, form in forms.items() if len(form) == 1})


def _blank_spelling(text: str) -> str:
    for pattern, hint in ((_SPELLED_OUT, "a."), (_FULL_STOP, "."), (_BETWEEN_GROUPS, "-–—/|")):
        if any(character in text for character in hint):
            text = pattern.sub(lambda match: " " * len(match.group()), text)
    joined = _JOINED.fullmatch(text)
    return text.replace(joined.group(1), " ") if joined else text


def _has_lone_intruder(counts: Counter[str]) -> bool:
    """In HHHHXHHH the X is a slip of the finger, not the other side of the coin."""
    unfamiliar = [number for symbol, number in counts.items() if symbol not in _PARTNER]
    if len(counts) < 2 or len(unfamiliar) == 2:
        return False
    rarest = min(unfamiliar or counts.values())
    return rarest < max(2, 0.15 * counts.total())


def _are_signed_ones(words: list[str]) -> bool:
    return "-1" in words and set(words) <= {"1", "-1"}


def _are_two_words(words: list[str]) -> bool:
    distinct = set(words)
    mistyped_flips = any(
        len(word) > 2 and (_SPELLED_OUT.search(word) or sum(c in _PARTNER for c in word) > len(word) / 2)
        for word in distinct
    )
    return len(distinct) == 2 and len(words) > 2 and not mistyped_flips


def _other_pair(symbols: str | list[str]) -> Flips:
    def rank(symbol: str) -> tuple[bool, int, str]:
        return (
            symbol not in _HEADS_FIRST,
            (_TAILS_LAST.index(symbol) if symbol in _TAILS_LAST else -1),
            symbol,
        )

    distinct = set(symbols)
    heads, *tails = ["t", "f"] if distinct == {"t", "f"} else sorted(distinct, key=rank)
    note = f"Read “{heads.upper()}” as heads" + "".join(f" and “{side.upper()}” as tails" for side in tails)
    return Flips(_encode(symbols, heads).bits, (Note(About.INTERPRETATION, f"{note}."),))


def _encode(symbols: str | list[str], heads: str) -> Flips:
    return Flips(np.fromiter((symbol == heads for symbol in symbols), np.uint8, len(symbols)))


def _stray(typed: str, plain: str, counts: Counter[str]) -> InputError:
    familiar = max(("ht", "10"), key=lambda pair: counts[pair[0]] + counts[pair[1]])
    commonest = "".join(symbol for symbol, _ in counts.most_common(2))
    share = (counts[familiar[0]] + counts[familiar[1]]) / counts.total()
    two_others = (
        counts[commonest[0]] + counts[commonest[-1]] > 0.88 * counts.total() and share < 0.7 and len(counts) > 2
    )
    pair = familiar if share >= 0.3 and not two_others else commonest
    at = next(i for i, symbol in enumerate(plain) if symbol not in pair and not _SEPARATOR.match(symbol))
    shown = f"“{typed[at]}”" if typed[at].isprintable() else f"The character U+{ord(typed[at]):04X}"
    where = place_in(typed, at)
    return InputError(f"{shown} at {where} is not a flip. Remove it, or change it to {' or '.join(pair.upper())}.")


def place_in(typed: str, at: int) -> str:
    line, column = typed.count("\n", 0, at) + 1, at - typed.rfind("\n", 0, at)
    return f"position {at + 1}" + (f" (line {line}, character {column})" if line > 1 else "")
