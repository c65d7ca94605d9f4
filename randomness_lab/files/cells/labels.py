"""Columns that sort rows into groups."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.common.arrays import Ints
from randomness_core.common.wording import count
from randomness_core.notes import About, Note, Notes, Option, Remedy

from ..notes import AboutFile
from ..spelling.names import code_page_remedy, list_names, same_name
from ..spelling.values import MISSING
from ..tables.left_out import TOTAL, LeftOut
from ..tables.table import Table

_MOST_LABELS = 200
_NO_LABEL = set(MISSING) - {"none", "unknown", "nd", "nil"}  # those may well name a group
# Beside these, NA is North America, Namibia or sodium.
_REGIONS = re.compile(
    r"eu|eur|emea|apac|apj|latam|lac|mea|mena|anz|asia|asia.pacific|europe|africa|oceania|jp|uk|sa|row", re.IGNORECASE
)
_COUNTRIES = re.compile(
    r"A[DEFGILMOQRSTUWXZ]|B[ABD-JL-OQ-TVWYZ]|C[ACDF-IK-ORU-Z]|D[EJKMOZ]|E[CEGHRST]|F[IJKMOR]|G[ABD-IL-NP-UWY]|"
    r"H[KMNRTU]|I[DEL-OQ-T]|J[EMOP]|K[EGHIMNPRWYZ]|L[ABCIKR-VY]|M[AC-HK-Z]|N[CEFGILOPRUZ]|OM|P[AE-HK-NRSTWY]|QA|"
    r"R[EOSUW]|S[A-EG-ORSTVXYZ]|T[CDFGHJ-ORTVWZ]|U[AGMSYZ]|V[ACEGINU]|W[FS]|Y[ET]|Z[AMW]"
)
_ELEMENT = re.compile(r"[A-Z][a-z]?")
_ANSWERS = {"YES", "NO", "TRUE", "FALSE", "MALE", "PASS", "FAIL", "ON", "OFF", "LOW", "HIGH", "OK"}


def group_rows(table: Table, column: str) -> tuple[list[str], Ints]:
    """The labels in order of appearance, regardless of case and padding, and each row's place among them.

    A row with no label gets -1.
    """
    cells = _cells(table, column)
    sizes = _sizes(cells)
    labels: dict[str, tuple[int, str]] = {}
    no_label, na = _NO_LABEL - {"-"} if "+" in sizes else _NO_LABEL, _na_label(sizes)
    places = [
        -1 if (key := same_name(text)) in no_label and text != na else labels.setdefault(key, (len(labels), text))[0]
        for text in sizes
    ]
    found = pc.index_in(cells, pa.array(list(sizes), pa.string())).to_numpy()
    return [text for _, text in labels.values()], np.array(places, int)[found]


def _cells(table: Table, column: str) -> pa.Array | pa.ChunkedArray:
    if column not in table.columns:
        raise InputError(f"{table.name}: “{column}” is in another table than the values. Choose columns of one table.")
    return table.columns[column].cast(pa.string()).fill_null("")


def _sizes(cells: pa.Array | pa.ChunkedArray) -> dict[str, int]:
    counted = pc.value_counts(cells)
    return dict(zip(counted.field("values").to_pylist(), counted.field("counts").to_pylist(), strict=True))


def _na_label(sizes: dict[str, int]) -> str | None:
    """The spelling of NA that names a group, if the other labels make that plausible."""
    na = next((text for text in ("NA", "Na", "na") if text in sizes), None)
    others = [text for text in sizes if same_name(text) not in _NO_LABEL] if na else []
    if na is None or not others:
        return None
    if na == "Na":
        return na if all(map(_ELEMENT.fullmatch, others)) else None
    if 2 * sum(bool(_REGIONS.fullmatch(text)) for text in others) >= len(others):
        # Among names in full, North America would be in full too.
        spelt_out = any("america" in text.casefold() and text[0] in "Nn" for text in others)
        return na if not spelt_out and (na == "NA" or all(map(str.islower, others))) else None
    if na != "NA" or not all(re.fullmatch("[A-Z]{2,5}", text) and text not in _ANSWERS for text in others):
        return None
    # Among other codes, it must be as common as a group; gaps are rarer.
    common = len(others) > 1 and sizes[na] >= 0.7 * np.median([sizes[text] for text in others])
    return na if common or (len(others) > 1 and all(map(_COUNTRIES.fullmatch, others))) else None


def label_notes(table: Table, column: str, only: str | None = None) -> Notes:
    """On labels that may be one, and on NA as a label; if `only` is given, just where they bear on that label."""
    labels, places = group_rows(table, column)
    sizes = Counter(dict(zip(labels, np.bincount(places[places >= 0], minlength=len(labels)).tolist(), strict=True)))
    chosen = [text for text in labels if only is None or same_name(text) == same_name(only)]
    notes = [
        Note(
            AboutFile.LABELS,
            f"Took “{text}” in “{column}” as a label, like the others. If it means missing, empty those cells.",
        )
        for text in chosen
        if same_name(text) == "na"
    ]
    if only is None:
        pairs = list(combinations(labels[:_MOST_LABELS], 2))
    else:
        pairs = [(text, other) for text in chosen for other in labels[:10_000] if other != text]
    alike = [
        f"“{a[:40]}” ({count(sizes[a], 'row')}) and “{b[:40]}” ({count(sizes[b], 'row')})"
        for a, b in pairs
        if _may_be_one(a, b, lopsided=2 * min(sizes[a], sizes[b]) <= max(sizes[a], sizes[b]))
    ]
    if alike:
        named = "; ".join(alike[:5]) + ("; and more" if len(alike) > 5 else "")
        doubt = f"In “{column}”, {named} may be one label, but were kept apart."
        notes.append(Note(AboutFile.DOUBTFUL_LABELS, doubt, Remedy("If so, spell them alike.")))
    return tuple(notes)


def _bare(label: str) -> str:
    """Without accents, spaces and punctuation, except what tells A+ from A-, and 1.5 from 15."""
    text = unicodedata.normalize("NFKD", same_name(label)[:100])
    return "".join(re.findall(r"[^\W_]|[+<>=#%≤≥]|(?<=\d)[^\w\s](?=\d)|^[-.](?=\d)|(?<=^\w)-$|(?<=^\w\w)-$", text))


def _shared_start(a: str, b: str) -> int:
    return next((i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))


def _may_be_one(first: str, second: str, *, lopsided: bool) -> bool:
    a, b = _bare(first), _bare(second)
    if a == b:
        return bool(a)
    # A slip: one letter added, changed, or swapped with the next.
    start = _shared_start(a, b)
    end = _shared_start(a[start:][::-1], b[start:][::-1])
    x, y = a[start : len(a) - end], b[start : len(b) - end]
    slip = max(len(x), len(y)) == 1 or (len(x) == 2 and x == y[::-1])
    if not slip or not (x + y).isalpha() or max(len(a), len(b)) < (4 if lopsided else 6):
        return False
    # Site A and Site B, or SiteA and SiteB, differ on purpose.
    words = [set(re.findall(r"[A-Z]?[a-z]+|[A-Z]+|[^\W\d_]+", text)) for text in (first, second)]
    return max(map(len, words[0] ^ words[1]), default=0) > 3


def labels_of(table: Table, column: str) -> list[str]:
    return group_rows(table, column)[0]


def rows_where_all(table: Table, where: Sequence[tuple[str, str]]) -> Table:
    """The rows that meet every condition, each of which is a column and a label."""
    asked: dict[str, str] = {}
    for name, label in where:
        if same_name(other := asked.setdefault(table.find(name), label)) != same_name(label):
            cause = f"Every condition must hold, and {name} cannot be both “{other}” and “{label}”."
            raise InputError(cause, kind=About.BAD_OPTION, remedy=Remedy("Give only one with ", Option("where"), "."))
    for condition in where:
        table = rows_where(table, *condition)
    return table


def rows_where(table: Table, column: str, label: str) -> Table:
    column = table.find(column)
    totals = table.totals and kept_rows(table.totals, _spelt(table.totals, column, label))
    labels, places = group_rows(table, column)
    keys = [same_name(text) for text in labels]
    # Asked for by name, NA is a label, and so is Total.
    keep = places == keys.index(same_name(label)) if same_name(label) in keys else _spelt(table, column, label)
    if not keep.any() and totals and len(totals.lines):
        note = Note(
            AboutFile.ROWS_CHOSEN,
            f"Used only the {count(len(totals.lines), 'row')} of totals where {column} is “{label}”.",
        )
        left_out = LeftOut().merge(table.left_out)
        del left_out.counts[TOTAL], left_out.listed[TOTAL]
        return replace(
            table,
            columns=totals.columns,
            lines=totals.lines,
            left_out=left_out,
            notes=(*table.notes, note),
            totals=None,
        )
    if not keep.any():
        cause = f"{table.name} has no row where {column} is “{label}”. Choose one of: {list_names(labels)}."
        raise InputError(cause, remedy=code_page_remedy(label, labels[:_MOST_LABELS]))
    note = Note(
        AboutFile.ROWS_CHOSEN, f"Used only the {keep.sum():,} of {len(keep):,} rows where {column} is “{label}”."
    )
    return replace(
        kept_rows(table, keep), notes=(*table.notes, note, *label_notes(table, column, label)), totals=totals
    )


def _spelt(table: Table, column: str, label: str) -> np.ndarray:
    cells = _cells(table, column)
    spellings = [text for text in pc.unique(cells).to_pylist() if text and same_name(text) == same_name(label)]
    return np.asarray(pc.is_in(cells, pa.array(spellings, pa.string())), bool)


def kept_rows(table: Table, keep: np.ndarray) -> Table:
    columns = {name: cells.filter(keep) for name, cells in table.columns.items()}
    return replace(table, columns=columns, lines=table.lines[keep])


def without_rows(table: Table, unwanted: np.ndarray, reason: str) -> Table:
    """The table less some rows, which are listed as left out."""
    if not unwanted.any():
        return table
    shown, left_out = list(table.columns.values())[:20], LeftOut().merge(table.left_out)
    texts = (" ".join(str(cells[row]) for cells in shown).strip() for row in np.flatnonzero(unwanted).tolist())
    left_out.add(reason, table.lines[unwanted], texts)
    return replace(kept_rows(table, ~unwanted), left_out=left_out)
