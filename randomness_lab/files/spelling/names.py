"""The names of columns and sheets: comparing them, finding one, and listing them."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import permutations

from randomness_core import InputError
from randomness_core.notes import Note, Notes, Option, Remedy

from ..notes import AboutFile
from .values import PADDING

_CODE_PAGES = ("cp1252", "cp1250", "iso8859_2", "mac_roman", "cp1251", "cp1253", "cp1254", "cp1257", "cp850", "cp852")


def same_name(name: str) -> str:
    """The form in which column and sheet names are compared."""
    return " ".join(unicodedata.normalize("NFKC", name).strip(PADDING).casefold().split())


def find_column(names: tuple[str, ...], wanted: str, file_name: str) -> str:
    """A column by name, whatever its case and padding, or by position from 1."""
    if wanted in names:
        return wanted
    matches = [name for name in names if same_name(name) == same_name(wanted)]
    if len(matches) == 1:
        return matches[0]
    if not matches and wanted.strip().isdecimal() and 1 <= int(wanted) <= len(names):
        return names[int(wanted) - 1]
    problem = "more than one column" if matches else "no column"
    remedy = None if matches else code_page_remedy(wanted, names)
    raise InputError(f"{file_name} has {problem} “{wanted}”. Choose one of: {list_names(names)}.", remedy=remedy)


def code_page_remedy(wanted: str, names: Sequence[str]) -> Remedy | None:
    """Names the code page in which one of the `names` is the one `wanted`, if there is one."""
    if wanted.isascii():
        return None
    for right, taken in permutations(_CODE_PAGES, 2):
        with suppress(UnicodeError):
            if (garbled := wanted.encode(right).decode(taken)) != wanted and garbled in names:
                cause = f"If “{garbled}” is meant to be that, the encoding is {right}:"
                option = Option("encoding", right)
                return Remedy(f"{cause} read it with ", option, ".", otherwise=f"{cause} save it as UTF-8.")
    return None


def list_names(names: tuple[str, ...] | list[str]) -> str:
    return ", ".join(name[:40] for name in names[:20]) + (", …" if len(names) > 20 else "")


def unique_names(names: Sequence[str]) -> tuple[str, ...]:
    seen: Counter[str] = Counter()
    unique, taken = [], {" ".join(name.split()) for name in names}
    for position, given in enumerate(names, 1):
        name = " ".join(given.split()) or f"column {position}"
        seen[name] += 1
        while seen[name] > 1 and f"{name} ({seen[name]})" in taken:
            seen[name] += 1
        unique.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return tuple(unique)


def twin_notes(given: Sequence[str], unique: tuple[str, ...]) -> Notes:
    """A note on columns that answer to one name."""
    places: dict[str, list[int]] = {}
    for j, name in enumerate(given):
        places.setdefault(same_name(name), []).append(j)
    twins = [found for key, found in places.items() if key and len(found) > 1]
    named = "; ".join(", ".join(f"“{unique[j][:40]}” is column {j + 1}" for j in found[:5]) for found in twins[:5])
    if not twins:
        return ()
    if len(twins) > 5:
        named += "; and more"
    return (Note(AboutFile.SHARED_NAMES, f"Some columns share a name: {named}."),)
