"""Cells as a spreadsheet's user would name them, such as G8:G13."""

from collections.abc import Iterable
from itertools import islice, product

_MOST_RANGES = 6


def spans(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each stretch of consecutive numbers."""
    found: list[tuple[int, int]] = []
    for number in sorted(set(numbers)):
        if found and number == found[-1][1] + 1:
            found[-1] = found[-1][0], number
        else:
            found.append((number, number))
    return found


def letters(position: int) -> str:
    """A for the first column, and AA for the 27th."""
    name = ""
    while position:
        position, last = divmod(position - 1, 26)
        name = chr(ord("A") + last) + name
    return name


def address(positions: Iterable[int], rows: Iterable[int], most: int) -> str:
    """Lists at most `most` ranges. Without rows, the whole columns are meant, as in G:G."""
    across, down = spans(positions), spans(rows)
    if down:
        corners = ((f"{letters(a)}{top}", f"{letters(b)}{bottom}") for (top, bottom), (a, b) in product(down, across))
        ranges = (first if first == last else f"{first}:{last}" for first, last in corners)
    else:
        ranges = (f"{letters(a)}:{letters(b)}" for a, b in across)
    is_cut = len(across) * max(len(down), 1) > most
    return ", ".join(islice(ranges, most)) + (", …" if is_cut else "")


def row_list(rows: Iterable[int]) -> str:
    """Such as "rows 8–13, 20", for a file that has no lettered columns."""
    found = spans(rows)
    named = ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in found[:_MOST_RANGES])
    if not found:
        return ""
    return f"{'row' if named.isdecimal() else 'rows'} {named}{', …' if len(found) > _MOST_RANGES else ''}"
