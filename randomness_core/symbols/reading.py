"""Turn what a person typed or pasted into symbols of an alphabet, or say exactly what is wrong with it."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from scipy import special

from ..coins.flips import MAX_FLIPS, WORD, Flips, FlipsLike, fold, place_in, read_flips
from ..common.arrays import Bits
from ..errors import InputError
from ..notes import About, Note, Notes, Option, Remedy

DIE, DIGITS, MOVES = tuple("123456"), tuple("0123456789"), tuple("RPS")
MOST_SYMBOLS = 36

_RANGE = re.compile(r"\s*(\d+)\s*(?:-|–|\.\.|to)\s*(\d+)\s*")
_DIE_NAME = re.compile(r"^\s*1?[dD]([2-9]|[1-9]\d+)\s*$")
_MOVE_WORDS = re.compile(r"(?<=r)ock|(?<=p)aper|(?<=s)cissors?")
_WHOLE = re.compile(r"(?<=\d)\.0+(?![\w.])")
_JOINERS = "-–—/|"
_GAPS = ("nan", "None", "<NA>")
_UNLIKELY = 0.02
_UNLIKELY_ENDS = 0.05


@dataclass(frozen=True, eq=False)
class Symbols:
    """A checked sequence: each code is a place in `alphabet`. `notes` says what was assumed."""

    codes: Bits
    alphabet: tuple[str, ...]
    notes: Notes = ()

    def __len__(self) -> int:
        return len(self.codes)

    def __str__(self) -> str:
        return ("" if max(map(len, self.alphabet)) == 1 else " ").join(np.array(self.alphabet)[self.codes].tolist())

    @property
    def noun(self) -> str:
        return {DIE: "roll", DIGITS: "digit", DIGITS[1:]: "digit", MOVES: "move"}.get(self.alphabet, "symbol")

    @property
    def source(self) -> str:
        """What honest symbols come from."""
        return "a real die" if self.alphabet == DIE else "pure chance"


def read_alphabet(alphabet: Any) -> tuple[str, ...]:
    """From "123456", "red green blue", "1-20", "d20", or a sequence of labels."""
    if isinstance(alphabet, str):
        alphabet = _DIE_NAME.sub(r"1-\1", alphabet)
        if ends := re.fullmatch(r"\s*(?:([a-z])-([a-z])|([A-Z])-([A-Z]))\s*", alphabet):
            first, last = (ord(end) for end in ends.groups() if end)
            alphabet = "".join(map(chr, range(first, last + 1)))
        words, span = WORD.findall(alphabet), _RANGE.fullmatch(alphabet)
        alphabet = range(int(span[1]), int(span[2]) + 1)[:1000] if span else words[0] if len(words) == 1 else words
    if isinstance(alphabet, bytes | set | frozenset) or not isinstance(alphabet, Iterable):
        raise InputError("Give the alphabet in order: a string such as '123456', or a list of labels.")
    labels = tuple(map(_label, alphabet))
    if not 2 <= len(labels) <= MOST_SYMBOLS:
        raise InputError(f"An alphabet holds 2 to {MOST_SYMBOLS} symbols, such as 123456; this has {len(labels)}.")
    if twice := [label for label, times in Counter(labels).items() if times > 1 or not label]:
        raise InputError(
            f"The alphabet has “{twice[0]}” twice, or blank. Its symbols are equally likely: list each once."
        )
    return labels


def read_sequence(given: "FlipsLike | Symbols", alphabet: Any = None, *, least: int = 2) -> Flips | Symbols:
    """Flips if they can be read as flips; else dice, digits or moves. Two symbols are a coin, heads first."""
    if alphabet is not None or isinstance(given, Symbols):
        symbols = read_symbols(given, given.alphabet if alphabet is None else alphabet, least=least)  # type: ignore[union-attr]
        if len(symbols.alphabet) > 2:
            return symbols
        if symbols.alphabet in (("H", "T"), ("1", "0")):
            return Flips(1 - symbols.codes)
        heads, tails = symbols.alphabet
        return Flips(
            1 - symbols.codes, (Note(About.INTERPRETATION, f"Read “{heads}” as heads and “{tails}” as tails."),)
        )
    if isinstance(given, Iterable) and iter(given) is given:
        given = list(given)  # it may be read twice
    try:
        return read_flips(given, least=least)
    except InputError:
        if (recognised := _recognise(given)) is None:
            raise
    return recognised


def read_symbols(given: Any, alphabet: Any, *, least: int = 2) -> Symbols:
    labels = read_alphabet(alphabet)
    if isinstance(given, Symbols) and given.alphabet == labels:
        symbols = given
    else:
        given = str(given) if isinstance(given, Symbols | Flips) else given
        codes = _from_text(given, labels) if isinstance(given, str) else _from_labels(_items(given), labels)
        symbols = Symbols(np.array(codes, np.uint8), labels)
    if len(symbols) < least:
        raise InputError(f"Give at least {least} {symbols.noun}s, such as {' '.join(labels[:3])}; 50 is a good length.")
    if len(symbols) > MAX_FLIPS:
        raise InputError(f"That is more than the limit of {MAX_FLIPS:,} symbols. Test it in shorter pieces.")
    return symbols


def _label(item: Any) -> str:
    whole = isinstance(item, float | np.floating) and float(item).is_integer()
    label = str(int(item) if whole else item).strip()
    return label.partition(".")[0] if label.endswith("0") and re.fullmatch(r"\d+\.0+", label) else label


def _items(given: Any) -> list[str]:
    if isinstance(given, bytes | set | dict) or not isinstance(given, Iterable) or getattr(given, "ndim", 1) != 1:
        raise InputError("Give the symbols as a string, or as one flat sequence of labels.")
    return list(map(_label, given.tolist() if isinstance(given, np.ndarray) else given))


@lru_cache(16)
def _lookup(labels: tuple[str, ...]) -> tuple[dict[str, int], bool]:
    """Each label's code, and whether case is ignored: it is, unless it tells two labels apart."""
    folded = {fold(label): code for code, label in enumerate(labels)}
    return (folded, True) if len(folded) == len(labels) else ({label: i for i, label in enumerate(labels)}, False)


def _from_labels(items: list[str], labels: tuple[str, ...]) -> list[int]:
    codes, folds = _lookup(labels)
    codes = {f"0{label}": code for label, code in codes.items() if label in DIGITS} | codes
    if set(labels) in (set("rps"), set("RPS")):
        codes = codes | {"rock": codes["r"], "paper": codes["p"], "scissors": codes["s"]}
    known = {item: codes.get(fold(item) if folds else item) for item in set(items)}
    if None in known.values():
        at = next(i for i, item in enumerate(items) if known[item] is None)
        raise _stray(items[at], f"position {at + 1}", labels)
    return [known[item] or 0 for item in items]


def _from_text(typed: str, labels: tuple[str, ...]) -> list[int]:
    codes, folds = _lookup(labels)
    if codes.keys() >= set(typed) and max(map(len, codes)) == 1:
        return [codes[symbol] for symbol in typed]
    text = _blanked(fold(typed) if folds else typed, "".join(codes))
    if max(map(len, codes)) > 1:
        codes = {f"0{label}": code for label, code in codes.items() if label in DIGITS} | codes
    longest_first = "|".join(map(re.escape, sorted(codes, key=len, reverse=True)))
    # Longer labels need separators: 112 could be 1 12 or 11 2.
    pattern = longest_first if max(map(len, codes)) == 1 else rf"(?<!\w)(?:{longest_first})(?!\w)"
    if stray := WORD.search(re.sub(pattern, lambda match: " " * len(match[0]), text)):
        shown = typed[stray.start() : stray.start() + 1 if pattern is longest_first else stray.end()]
        raise _stray(shown, place_in(typed, stray.start()), labels)
    if pattern is longest_first and _are_larger_numbers(words := WORD.findall(text)):
        large = next(word for word in words if len(word) == 2)
        raise InputError(
            f"“{large}” could be one number or two. Separate every symbol or none.",
            remedy=_alphabet_remedy("1-20 for numbers above 9"),
        )
    return [codes[symbol] for symbol in re.findall(pattern, text)]


def _blanked(text: str, used: str) -> str:
    """Spellings and punctuation that are no symbol, blanked in place to keep positions."""
    spare = "".join(mark for mark in _JOINERS if mark not in used)
    patterns = []
    if set(used) == set("rps"):
        patterns.append(_MOVE_WORDS)
    if "." not in used:
        patterns += [_WHOLE, re.compile(r"(?<=\w)\.(?=\s|$)")]
    if spare:
        patterns.append(re.compile(rf"(?<=\w)[{re.escape(spare)}](?=\w)|(?<=\w )[{re.escape(spare)}](?= \w)"))
    for pattern in patterns:
        text = pattern.sub(lambda match: " " * len(match[0]), text)
    return text


def _are_larger_numbers(words: list[str]) -> bool:
    """As in "7 12 3 10", whose digits are not what was drawn."""
    short = len(words) > 2 and max(map(len, words)) == 2 and min(map(len, words[:-1])) == 1
    return short and all(word.isdigit() for word in words)


def _stray(shown: str, where: str, labels: tuple[str, ...]) -> InputError:
    shown = f"“{shown[:40]}”" if shown.isprintable() else f"The character U+{ord(shown[0]):04X}"
    return InputError(f"{shown} at {where} is not one of {', '.join(labels)}. Remove it, or change the alphabet.")


def _alphabet_remedy(example: str = "") -> Remedy:
    ending = f", such as {example}." if example else "."
    return Remedy("Give the alphabet with ", Option("alphabet"), ending)


def _recognise(given: Any) -> Symbols | None:
    """None if it is no dice, digits or moves, or looks like flips with a slip among them."""
    try:
        text = given if isinstance(given, str) else " ".join(item for item in _items(given) if item not in _GAPS)
    except InputError:
        return None
    words = WORD.findall(_blanked(fold(text[: 12 * MAX_FLIPS]), "rps"))
    counts = Counter("".join(words))
    n, digits = counts.total(), sum(counts[digit] for digit in DIGITS)
    if len(counts) < 3 or re.search(r"\d[eE]\+\d", text):
        return None
    if sum(counts[move] for move in "rps") >= 0.9 * n:
        alphabet, called = MOVES, "rock, paper and scissors"
    elif digits < 0.9 * n or _are_flips_with_slips(counts):
        return None
    elif max(map(len, words)) > 1 and (not isinstance(given, str) or _are_pairs(words)):
        large = max(words, key=len)
        raise InputError(f"“{large}” is not a single digit.", remedy=_alphabet_remedy("1-20, or 0-9 for its digits"))
    else:
        alphabet, called = _likely_digits(counts)
    is_a_slip = any(counts[digit] for digit in DIGITS if digit not in alphabet)
    if alphabet != MOVES and not is_a_slip and (seen := _range_seen(counts, alphabet)) != alphabet:
        return Symbols(read_symbols(given, seen).codes, seen, (_narrowed(seen),))
    note = Note(About.INTERPRETATION, f"Read these as {called}, all equally likely.")
    absent = [label for label in alphabet if label.lower() not in counts]
    if (1 - len(absent) / len(alphabet)) ** n < 0.1:
        doubt = f"No {' or '.join(absent)} appears. If that was not possible, the verdict is wrong."
        note = Note(About.DOUBTFUL_INPUT, f"{note.text} {doubt}", _alphabet_remedy())
    return Symbols(read_symbols(given, alphabet).codes, alphabet, (note,))


def _range_seen(counts: Counter[str], alphabet: tuple[str, ...]) -> tuple[str, ...]:
    """The alphabet without the symbols at its ends that are absent, if chance would hardly have left them out."""
    places = [place for place, label in enumerate(alphabet) if counts[label]]
    seen = alphabet[places[0] : places[-1] + 1]
    return seen if len(seen) > 2 and (len(seen) / len(alphabet)) ** counts.total() < _UNLIKELY_ENDS else alphabet


def _narrowed(seen: tuple[str, ...]) -> Note:
    numbers = f"numbers from {seen[0]} to {seen[-1]}"
    caution = (
        f"They were graded as {numbers}, since no others appear. If others could have come up, their absence is "
        "itself a giveaway."
    )
    return Note(About.DOUBTFUL_INPUT, f"Read these as {numbers}, all equally likely.", _alphabet_remedy(), caution)


def _are_pairs(words: list[str]) -> bool:
    return len(words) > 2 and all(len(word) == 2 for word in words[:-1])


def _are_flips_with_slips(counts: Counter[str]) -> bool:
    n, two = counts.total(), sum(times for _, times in counts.most_common(2))
    return counts["0"] + counts["1"] >= (0.7 if len(counts) <= 4 else 0.8) * n or (n >= 12 and two > 0.88 * n)


def _likely_digits(counts: Counter[str]) -> tuple[tuple[str, ...], str]:
    n, others = counts.total(), sum(counts[digit] for digit in "0789")
    # A rare 7 among rolls is a slip, which reading them as rolls will name.
    rare = others <= 0.1 * n and special.bdtr(others, n, 0.4) < 0.002
    if not others or (rare and (others == 1 or special.bdtr(others, n, 1 / 7) < 0.002)):
        return DIE, "rolls of a six-sided die"
    if counts["0"] or 0.9**n > _UNLIKELY or not counts["9"]:
        return DIGITS, "digits from 0 to 9"
    return DIGITS[1:], "digits from 1 to 9"
