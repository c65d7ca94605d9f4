"""A tally's own column of expected counts or shares."""

import re

import numpy as np

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.common.wording import number
from randomness_core.notes import Note, Option, Remedy

from ...files.cells.numbers import read_numbers
from ...files.notes import AboutFile
from ...files.spelling.names import list_names
from ...files.tables.table import Table

EXPECT = Option("expect", argument="p")
GIVE_SHARES = Remedy("Give the shares with ", EXPECT, ".")


def _weights(table: Table, column: str, decimal: str | None) -> Floats:
    texts = table.texts(column)
    weights = np.full(len(texts), np.nan)
    fractions = [re.fullmatch(r"([0-9]{1,9}) ?/ ?([1-9][0-9]{0,8})", text) for text in texts]
    if any(fractions):
        for row, (text, parts) in enumerate(zip(texts, fractions, strict=True)):
            weights[row] = int(parts[1]) / int(parts[2]) if parts else 0 if text == "0" else np.nan
    else:
        numbers = read_numbers(table, column, decimal)
        weights[numbers.rows] = numbers.values
    return weights


def shares_in(
    table: Table, columns: list[str], owners: list[str | None], n: int, decimal: str | None
) -> tuple[dict[str, float], Note]:
    """Each label's share, and a note. `owners` holds each row's label, if it has one."""
    rows = [row for row, label in enumerate(owners) if label is not None]
    found = [_weights(table, column, decimal)[rows] for column in columns]
    for column, weights in zip(columns, found, strict=True):
        if len(bad := np.flatnonzero(~(np.isfinite(weights) & (weights >= 0)))) or not weights.any():
            row = rows[bad[0] if len(bad) else 0]
            raise InputError(
                f"{table.name}, line {table.lines[row]}: “{table.texts(column)[row][:40]}” in “{column}” is not an "
                "expected count or share.",
                remedy=Remedy("Correct it, or give the shares with ", EXPECT, "."),
            )
    weights, total = found[0], float(found[0].sum())
    if not all(np.allclose(other / other.sum(), weights / total, rtol=0.02, atol=0.001) for other in found):
        raise InputError(f"The columns {list_names(columns)} expect different shares.", remedy=GIVE_SHARES)
    parts: dict[str, list[float]] = {}
    for row, weight in zip(rows, weights.tolist(), strict=True):
        parts.setdefault(str(owners[row]), []).append(weight)
    if len(set(map(len, parts.values()))) > 1 and not np.isclose(total, n, rtol=0.01):
        raise InputError(
            f"Some labels have more rows than others, so “{columns[0]}” cannot be added up.", remedy=GIVE_SHARES
        )
    note = f"Took the expected shares from “{columns[0]}”."
    if not np.isclose(total, (1, 100, n), rtol=0.01).any():
        note += f" The column adds up to {number(total)}, and was scaled to the {n:,} counted."
    shares = {label: sum(values) for label, values in parts.items()}
    return shares, Note(AboutFile.SHARES, note, Remedy("Give others with ", EXPECT, "."))
