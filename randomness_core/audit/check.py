"""Everything that is looked for in a table, and one p-value that allows for all of it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..common.wording import FLAG_LEVEL, SMALLEST_PVALUE, STRONG_LEVEL, count
from ..engine.outcome import Outcome
from ..engine.progress import report_progress
from ..errors import InputError
from ..notes import Note, sentences
from ..result import Finding, Report, Verdict
from .columns import OBSERVED, Column, leave_out_settled, read_columns
from .endings import odd_endings
from .money import about_money
from .remarks import about_column, about_table
from .rows import shared_rows
from .runs import copied_runs

_SHARES = {"copied_run": 0.6, "shared_row": 0.1, "last_digits": 0.3}
"""Each check's share of alpha."""
_MOST_OF_A_KIND = 30


@dataclass(frozen=True, eq=False)
class ColumnRoles:
    roles: dict[str, dict[str, str]]
    """What each column was taken for, by table and column."""


def audit_table(columns: Mapping[Any, Any] | Any, group: str | None = None) -> Report:
    """What is odd about this table? Looks for copied values and odd last digits, and remarks on much else.

    One p-value allows for everything that was looked at, by Bonferroni's bound. What honest tables often show, such as
    sorting, heaps and missing-value codes, is listed without counting toward it. A flag is a reason to look, no more.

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
    tables: Mapping[str, Any], group: str | None = None, roles: Mapping[str, Mapping[str, str]] | None = None
) -> Report:
    """Several tables as one file. `roles` corrects what some columns are taken for."""
    read: dict[str, list[Column]] = {}
    notes: list[Note] = []
    findings: list[Finding] = []
    for sheet, table in tables.items():
        read[sheet], unread = read_columns(sheet, table, (roles or {}).get(sheet, {}))
        notes += unread
    every = [column for table in read.values() for column in table]
    if not any(len(column.known) for column in every):
        raise InputError("There is nothing to audit. Give at least one column with values in it.")
    if group is not None and all(column.name != str(group) for column in every):
        raise InputError(
            f"There is no column “{group}” to group by. The columns are: {', '.join(c.name for c in every[:30])}."
        )
    for done, table in enumerate(read.values()):
        report_progress((done + 0.2) / (len(read) + 1))
        grouping = next((column for column in table if group is not None and column.name == str(group)), None)
        if grouping and grouping.role in OBSERVED:
            grouping.role = "label"
        leave_out_settled(table)
        tested = shared_rows(table, _SHARES["shared_row"] / len(read)) + odd_endings(table, grouping)
        findings += [replace(found, pvalue=found.pvalue * len(read)) for found in tested]
        report_progress((done + 0.7) / (len(read) + 1))
        findings += about_table(table) if table else ()
        for column in (column for column in table if column.role in OBSERVED):
            findings += about_column(column)
            findings += about_money(column, table) if column.role == "money" else ()
    observed = [column for column in every if column.role in OBSERVED]
    report_progress(len(read) / (len(read) + 1))
    findings = [_allowing_for_all(found) for found in copied_runs(observed, _SHARES["copied_run"]) + findings]
    outcome = replace(Outcome.of_findings(findings), findings=tuple(_shown(findings)))
    rows = sum(len(table[0].values) for table in read.values() if table)
    found_roles = {sheet: {column.name: column.role for column in table} for sheet, table in read.items()}
    return outcome.report(rows, _verdict(outcome, len(observed)), notes, ColumnRoles(found_roles))


def _allowing_for_all(found: Finding) -> Finding:
    return replace(found, pvalue=min(1.0, max(SMALLEST_PVALUE, found.pvalue / _SHARES.get(found.kind, 1))))


def _shown(findings: list[Finding]) -> list[Finding]:
    """Most serious first. Rows that lie within a copied run are not news."""
    findings = [found for found in findings if found.kind not in _SHARES or found.pvalue <= FLAG_LEVEL]
    copied = [(found.sheet, set(found.rows)) for found in findings if found.kind == "copied_run" and found.counts]
    shown: list[Finding] = []
    for found in sorted(findings, key=lambda found: (not found.counts, found.kind != "missing_code", found.pvalue)):
        inside = found.kind == "shared_row" and any(
            found.sheet == sheet and rows >= set(found.rows) for sheet, rows in copied
        )
        if not inside and sum(other.kind == found.kind for other in shown) < _MOST_OF_A_KIND:
            shown.append(found)
    return shown


def _verdict(outcome: Outcome, observed: int) -> Verdict:
    findings = outcome.findings
    if outcome.pvalue <= FLAG_LEVEL:
        headline = "Something here deserves a look."
        if outcome.pvalue <= STRONG_LEVEL:
            headline = "Something here is very unlikely to be chance."
        worst, *others = (found for found in findings if found.counts)
        more = ""
        if others:
            more = f"There {'is' if len(others) == 1 else 'are'} {len(others)} more to check."
        return Verdict(headline, sentences(worst.summary, more, "Such things often have an innocent cause."))
    if not observed:
        why = "No column holds measurements, counts or money with enough distinct values."
        return Verdict("Nothing could be tested.", why, inconclusive=True)
    if any(found.kind in _SHARES for found in findings):
        advice = "That was taken for the table's design: check that it is."
        return Verdict("Nothing counts against it, but much repeats.", advice)
    explanation = "No copies or odd digits were found, which is no proof."
    if findings:
        explanation += f" {count(len(findings), 'thing')} may be worth knowing."
    return Verdict("Nothing stands out beyond chance.", explanation)
