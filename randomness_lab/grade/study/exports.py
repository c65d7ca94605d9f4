"""A study as CSV, and each sequence's additions to its JSON."""

import math
from typing import Any

from randomness_core.symbols.indices import INDICES

from ...files.spelling.names import unique_names
from ...reports.exports import to_csv
from .people import Graded, Study


def json_fields(one: Graded, group: str | None) -> dict[str, Any]:
    """An index that is undefined is null."""
    indices, by_chance = (
        {name: None if math.isnan(value) else value for name, value in values.items()}
        for values in (one.indices, one.indices_by_chance)
    )
    fields = {"label": one.label, "group": one.cells[group] if group else None}
    return {**fields, "indices": indices, "indices_by_chance": by_chance}


def study_csv(study: Study) -> bytes:
    """The user's own columns come first, under their own names."""
    results = ["Sequence", "Flips" if study.are_flips else "Length", "p-value", "Flagged by", "Verdict"]
    results += ["What gave it away", *(name + ending for name in INDICES for ending in ("", " by chance"))]
    rows: list[list[object]] = []
    for one in study.graded:
        indices = (values[name] for name in INDICES for values in (one.indices, one.indices_by_chance))
        found = [one.label, one.report.n, one.report.pvalue, one.flagged_by, one.verdict, one.giveaway]
        rows.append([*one.cells.values(), *found, *("" if math.isnan(value) else value for value in indices)])
    for label, slip in study.file.slips.items():
        cells = study.file.rows.get(label, {})
        own = [cells.get(name, "") for name in study.columns]
        rows.append([*own, label, "", "", "", f"Not graded. {slip.text}", *[""] * (len(results) - 5)])
    return to_csv(unique_names([*study.columns, *results]), rows)
