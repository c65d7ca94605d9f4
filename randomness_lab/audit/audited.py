"""The audit of a file, with each finding placed by the file's own row numbers."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from randomness_core import Report
from randomness_core.audit.check import ColumnRoles, audit_tables
from randomness_core.common.wording import p_equals
from randomness_core.notes import OptionWording
from randomness_core.result import Cells, Finding

from ..files.spelling.names import list_names
from .addresses import address, row_list
from .reading import Contents

SHORT_LIST = 5
_MOST_NAMES = 3
_MOST_LISTED = 1_000  # ranges, for a program or a spreadsheet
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
        """Such as "G8:G13 (mass); G387:G392 (mass), on the sheet “Spring”"."""
        shown, more = finding.places[:_MOST_PLACES], len(finding.places) - _MOST_PLACES
        rest = f"; and {more:,} more" if more > 0 else ""
        if len({self.contents.parts[place.sheet].sheet for place in finding.places}) > 1:
            return "; ".join(map(self.label, shown)) + rest
        return "; ".join(map(self._within_its_sheet, shown)) + rest + self._on_its_sheet(shown[0])

    def label(self, place: Cells) -> str:
        return self._within_its_sheet(place) + self._on_its_sheet(place)

    def address(self, place: Cells, most: int = _MOST_LISTED) -> str:
        """Such as "G8:G13". It is empty if the file has no such addresses."""
        part = self.contents.parts[place.sheet]
        if not part.has_addresses:
            return ""
        return address((part.table.positions[name] for name in place.columns), self.lines(place), most)

    def _within_its_sheet(self, place: Cells) -> str:
        names = list_names(place.columns[:_MOST_NAMES]) + (", …" if len(place.columns) > _MOST_NAMES else "")
        if cells := self.address(place, _MOST_PLACES):
            return f"{cells} ({names})"
        return ", ".join(filter(None, (names, row_list(self.lines(place)))))

    def _on_its_sheet(self, place: Cells) -> str:
        sheet = self.contents.parts[place.sheet].sheet
        return f", on the sheet “{sheet}”" if sheet else ""

    def record(self, finding: Finding) -> dict[str, Any]:
        """A finding for programs. `places` keeps the copies apart, which may lie on different sheets."""
        places: list[dict[str, Any]] = [
            {
                "sheet": self.contents.parts[place.sheet].sheet,
                "columns": place.columns,
                "rows": self.lines(place),
                "cells": self.address(place),
            }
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
    tables = {name: part.columns for name, part in contents.parts.items()}
    report = audit_tables(tables, group=group, roles=known, unread=contents.missed)
    return Audited(contents, report.adding_notes(before=contents.notes + contents.unread), group)


def standing(finding: Finding) -> str:
    return p_equals(finding.pvalue) if finding.counts else "worth knowing"
