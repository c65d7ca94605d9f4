"""The audit of a file, with each finding placed by the file's own row numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from randomness_core import Report
from randomness_core.audit.check import ColumnRoles, audit_tables
from randomness_core.common.wording import p_equals
from randomness_core.notes import OptionWording
from randomness_core.result import Cells, Finding

from ..files.spelling.names import list_names
from .reading import Contents

SHORT_LIST = 5
_MOST_RANGES = 6
_MOST_PLACES = 4


@dataclass(frozen=True, eq=False)
class Audited:
    contents: Contents
    report: Report
    group: str | None

    def roles(self) -> list[tuple[str, str, str]]:
        """Table, column and role."""
        by_table = self.report.details_as(ColumnRoles).roles
        return [(name, *pair) for name, roles in by_table.items() for pair in roles.items()]

    def worded(self, wording: OptionWording) -> "Audited":
        return replace(self, report=self.report.worded(wording))

    def lines(self, place: Cells) -> list[int]:
        return self.contents.parts[place.sheet].lines(place.rows)

    def where(self, finding: Finding) -> str:
        """Such as "mass, rows 8–13; mass, rows 387–392"."""
        more = len(finding.places) - _MOST_PLACES
        return "; ".join(map(self.label, finding.places[:_MOST_PLACES])) + (f"; and {more:,} more" if more > 0 else "")

    def label(self, place: Cells) -> str:
        table = f"{place.sheet}: " if len(self.contents.parts) > 1 else ""
        return table + ", ".join(filter(None, (list_names(place.columns), _ranges(self.lines(place)))))

    def record(self, finding: Finding) -> dict[str, Any]:
        """A finding for programs. `places` keeps the copies apart, which may lie on different sheets."""
        places: list[dict[str, Any]] = [
            {"sheet": self.contents.parts[place.sheet].sheet, "columns": place.columns, "rows": self.lines(place)}
            for place in finding.places
        ]
        return {
            "kind": finding.kind,
            "pvalue": float(finding.pvalue),
            "sheet": places[0]["sheet"],
            "columns": finding.columns,
            "rows": sorted({row for place in places for row in place["rows"]}),
            "summary": finding.summary,
            "counts": bool(finding.counts),
            "innocent": finding.innocent,
            "places": places,
        }


def audit(contents: Contents, group: str | None, roles: Mapping[str, Mapping[str, str]] | None = None) -> Audited:
    """`roles` holds the user's corrections, by table and column."""
    group = None if group is None else contents.find(group)
    known = {
        name: {**dict.fromkeys(part.dates, "date"), **(roles or {}).get(name, {})}
        for name, part in contents.parts.items()
    }
    report = audit_tables({name: part.columns for name, part in contents.parts.items()}, group=group, roles=known)
    return Audited(contents, report.adding_notes(before=contents.notes + contents.unread), group)


def standing(finding: Finding) -> str:
    return p_equals(finding.pvalue) if finding.counts else "worth knowing"


def _ranges(lines: Sequence[int]) -> str:
    spans: list[list[int]] = []
    for line in (distinct := sorted(set(lines))):
        if spans and line == spans[-1][1] + 1:
            spans[-1][1] = line
        else:
            spans.append([line, line])
    named = ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in spans[:_MOST_RANGES])
    more = f", … ({len(distinct):,} in all)" if len(spans) > _MOST_RANGES else ""
    return f"{'row' if len(distinct) == 1 else 'rows'} {named}{more}" if spans else ""
