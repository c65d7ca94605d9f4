"""Everything that is looked for in a table, and one p-value that allows for all of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..common.wording import FLAG_LEVEL, SMALLEST_PVALUE
from ..engine.outcome import Outcome
from ..engine.progress import report_progress
from ..errors import InputError
from ..notes import Note
from ..result import Finding, Report
from .columns import QUANTITIES, Column, Table, read_table
from .explanations.explained import EXPLAINED
from .explanations.fillers import limits_and_codes, rows_of_one_value
from .explanations.formulas import derived_columns
from .explanations.held import held_readings
from .explanations.keys import Key, keys_of, same_subject
from .explanations.lags import lagged_columns
from .explanations.results import pairwise_comparisons, symmetric_matrix
from .explanations.sheets import same_records
from .explanations.versions import versions_of_a_column
from .generated import looks_generated
from .money import about_money
from .remarks import about_column, about_table
from .roles import give_roles
from .searches.blocks import copied_blocks
from .searches.endings import odd_endings
from .searches.near_rows import near_duplicate_rows
from .searches.records import repeated_records
from .searches.reordered import reordered_columns
from .searches.rows import shared_rows
from .searches.within_rows import repeats_within_rows
from .surprise import Grid
from .ties import allow_for_hidden_scales
from .verdict import Unread, unsearched_notes, verdict

SHARES = {
    "blocks": 0.45,
    "rows": 0.15,
    "reordered": 0.025,
    "records": 0.025,
    "within rows": 0.05,
    "near rows": 0.05,
    "last digits": 0.25,
}
"""Each search's share of the false alarms."""

_LEADING = ("uniform", "unlike_rounding", "missing_code", EXPLAINED)
"""The kinds that head the list of what is worth knowing."""
_MOST_OF_A_KIND = 100
_ALL_READ = Unread()


@dataclass(frozen=True, eq=False)
class ColumnRoles:
    roles: dict[str, dict[str, str]]
    """What each column was taken for, by table and column."""


def audit_table(columns: Mapping[Any, Any] | Any, group: str | None = None) -> Report:
    """What is odd about this table? Looks for copied values and odd last digits, and remarks on much else.

    One p-value allows for everything that was looked at, by Bonferroni's bound. What honest tables often show, such as
    sorting, heaps and missing-value codes, is listed without counting toward it. So are repeats that the table's
    structure explains. A flag is a reason to look, no more.

    Null: values coincide only as often as their own columns make likely, and last digits have no favourites.
    Args:
        columns: A mapping from names to columns, or a DataFrame. Gaps are NaN or None.
        group: A column that names a person or site. Each one's last digits are held against the others'.
    Returns: a `Report`. Its `findings`, most serious first, each have `kind`, `pvalue`, `columns`, `rows` (positions
        from 0), `summary`, and whether it `counts` toward the verdict.
    Source: Pitt and Hill (2016) for last digits; Nigrini (2012) for amounts. The search for copies is our own.
    Example:
        >>> from randomness_core import audit_table
        >>> mass = [(i**3 * 7919 % 10007) / 100 for i in range(100)]
        >>> mass[70:76] = mass[10:16]
        >>> finding = audit_table({"mass": mass}).findings[0]
        >>> finding.kind, finding.rows[0], finding.rows[6], finding.pvalue < 0.001
        ('copied_run', 10, 70, True)

        The six values from position 10 stand again from position 70, which luck would hardly ever do.
    """
    return audit_tables({"": columns}, group)


def audit_tables(
    given: Mapping[str, Any],
    group: str | None = None,
    roles: Mapping[str, Mapping[str, str]] | None = None,
    unread: Unread = _ALL_READ,
) -> Report:
    """Several tables as one file. `roles` corrects what some columns are taken for."""
    tables, notes = _read(given, group)
    findings: list[Finding] = []
    keys: dict[Table, list[Key]] = {}
    for done, table in enumerate(tables):
        report_progress(0.3 * done / len(tables))
        corrected = dict((roles or {}).get(table.name, {}))
        give_roles(table, corrected)
        if (grouping := _named(table, group)) and grouping.is_searched:
            grouping.role, grouping.is_searched = "label", False
        findings += derived_columns(table, corrected)
        keys[table] = keys_of(table)
        findings += _explanations(table, keys[table])
    findings += same_records(tables)

    grids = [Grid.of(table, keys[table]) for table in tables if table.searched]
    overlaps = allow_for_hidden_scales(grids)
    findings += _with_share(reordered_columns(grids, overlaps), SHARES["reordered"])
    for done, grid in enumerate(grids):
        report_progress(0.3 + 0.4 * done / len(grids))
        findings += _searches(grid, keys[grid.table], _named(grid.table, group), len(grids))
        findings += _remarks(grid.table)
    report_progress(0.7)
    if grids:
        findings += _with_share(copied_blocks(grids, FLAG_LEVEL * SHARES["blocks"]), SHARES["blocks"])

    outcome = Outcome.of_findings(_shown(findings))
    found_roles = {table.name: {column.name: column.role for column in table.columns} for table in tables}
    notes += unsearched_notes(tables)
    return outcome.report(sum(map(len, tables)), verdict(outcome, tables, unread), notes, ColumnRoles(found_roles))


def _read(given: Mapping[str, Any], group: str | None) -> tuple[list[Table], list[Note]]:
    read = [read_table(name, columns) for name, columns in given.items()]
    every = [column for table, _ in read for column in table.columns]
    if not any(len(column.known) for column in every):
        raise InputError("There is nothing to audit. Give at least one column with values in it.")
    if group is not None and all(column.name != str(group) for column in every):
        raise InputError(
            f"There is no column “{group}” to group by. The columns are: {', '.join(c.name for c in every[:30])}."
        )
    return [table for table, _ in read], [note for _, notes in read for note in notes]


def _named(table: Table, name: str | None) -> Column | None:
    return next((column for column in table.columns if name is not None and column.name == str(name)), None)


def _explanations(table: Table, keys: list[Key]) -> Iterator[Finding]:
    """Each takes the cells that it explains out of the searches. The most specific come first."""
    yield from symmetric_matrix(table)
    yield from pairwise_comparisons(table)
    yield from rows_of_one_value(table)
    yield from same_subject(table, keys)
    yield from lagged_columns(table, keys)
    yield from limits_and_codes(table)
    yield from held_readings(table)
    yield from versions_of_a_column(table)


def _searches(grid: Grid, keys: list[Key], group: Column | None, tables: int) -> Iterator[Finding]:
    """Those within one table. The tables divide each search's share between them."""
    found = {
        "rows": shared_rows(grid, FLAG_LEVEL * SHARES["rows"] / tables),
        "records": repeated_records(grid),
        "within rows": repeats_within_rows(grid),
        "near rows": near_duplicate_rows(grid, keys),
        "last digits": odd_endings(grid.table, group),
    }
    for search, findings in found.items():
        yield from _with_share(findings, SHARES[search] / tables)


def _with_share(findings: Iterable[Finding], share: float) -> list[Finding]:
    return [replace(found, pvalue=min(1.0, max(SMALLEST_PVALUE, found.pvalue / share))) for found in findings]


def _remarks(table: Table) -> Iterator[Finding]:
    yield from looks_generated(table)
    yield from about_table(table)
    for column in table.with_role(*QUANTITIES):
        yield from about_column(column)
        if column.role == "money":
            yield from about_money(column, table)


def _shown(findings: list[Finding]) -> Iterator[Finding]:
    """Most serious first. What chance explains is left out, and so are rows that lie within a copied block."""
    findings = [found for found in findings if not found.counts or found.pvalue <= FLAG_LEVEL]
    blocks = [found for found in findings if found.kind.startswith("copied_") and found.counts]
    shown: Counter[str] = Counter()
    for found in sorted(findings, key=_rank):
        if found.kind in ("shared_row", "repeats_within_rows") and any(_is_part(found, block) for block in blocks):
            continue
        shown[found.kind] += 1
        if shown[found.kind] <= _MOST_OF_A_KIND:
            yield found


def _is_part(found: Finding, block: Finding) -> bool:
    """Whether it lies in the block's rows, and is no stronger evidence than the block."""
    if found.sheet != block.sheet or found.pvalue < block.pvalue:
        return False
    return all(any(place.rows[0] <= row <= place.rows[-1] for place in block.places) for row in found.rows)


def _rank(found: Finding) -> tuple[bool, int, float]:
    leading = _LEADING.index(found.kind) if found.kind in _LEADING else len(_LEADING)
    return not found.counts, leading, found.pvalue
