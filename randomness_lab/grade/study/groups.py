"""Groups of people compared, with one value for each person, since one person's sequences are not independent."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from randomness_core import InputError, Report, compare_samples
from randomness_core.common.choices import DEFAULT_SEED
from randomness_core.compare.pooled import MAX_GROUPS
from randomness_core.notes import About, Note, without_kind
from randomness_core.tables.names import Hint, hints_in

from ...files.spelling.values import MISSING
from .measures import switching
from .people import Graded, Study

HEADER = ("Group", "People", "Sequences", "Flagged", "Switching (%)")
MEASURE = "Each person has one value: the percentage of their symbols that differ from the one before."


@dataclass(frozen=True, eq=False)
class Comparison:
    """`report` is None if the groups cannot be compared, and `verdict` then says why."""

    column: str
    rows: list[tuple[str, int, int, str, str]]
    verdict: str
    report: Report | None = None


def group_columns(study: Study) -> list[str]:
    """Those with a few labels, each of several sequences."""
    most = min(MAX_GROUPS, len(study.graded) // 2)
    return [name for name in study.columns if 2 <= len({one.cells[name] for one in study.graded}) <= most]


def compare_groups(study: Study, column: str, seed: int = DEFAULT_SEED, draws: int | None = None) -> Comparison:
    person = _person_column(study, column)
    groups: dict[str, dict[str, list[Graded]]] = defaultdict(lambda: defaultdict(list))
    for one in study.graded:
        if one.cells[column].casefold() not in MISSING:
            groups[one.cells[column]][one.cells[person] if person else one.label].append(one)
    values = {
        group: {name: float(np.mean([switching(one) for one in own])) for name, own in people.items()}
        for group, people in groups.items()
    }
    rows = []
    for group, people in groups.items():
        every = [one for own in people.values() for one in own]
        flagged = f"{np.mean([one.is_flagged for one in every]):.0%}"
        rows.append((group, len(people), len(every), flagged, f"{np.median([*values[group].values()]):.1f}"))
    try:
        report = _compared(values, seed, draws)
    except InputError as error:
        return Comparison(column, rows, f"The groups were not compared. {error.note.text}")
    return Comparison(column, rows, report.verdict, report)


def _person_column(study: Study, group: str) -> str | None:
    """Of the columns that name a sequence, the one that names its person, and not its block or round."""

    def fitness(name: str) -> tuple[bool, int]:
        return bool(hints_in(name) & (Hint.PERSON | Hint.ID)), len({one.cells[name] for one in study.graded})

    return max((name for name in study.named_by if name != group and name in study.columns), key=fitness, default=None)


def _compared(values: dict[str, dict[str, float]], seed: int, draws: int | None) -> Report:
    everyone = [name for people in values.values() for name in people]
    # A few names in common are namesakes in different classes.
    if len(set(everyone)) > 0.75 * len(everyone):
        report = compare_samples(
            {group: [*people.values()] for group, people in values.items()}, seed=seed, draws=draws
        )
    elif len(values) == 2:
        first, second = values.values()
        both = [name for name in first if name in second]
        paired = {group: [people[name] for name in both] for group, people in values.items()}
        caution = f"The same names stand in both groups, so {len(both):,} people were paired by name."
        note = Note(About.INTERPRETATION, "If they are different people, give each their own name.", caution=caution)
        report = compare_samples(paired, paired=True, seed=seed, draws=draws).adding_notes(after=[note])
    else:
        raise InputError("The same people stand in more than two groups. Keep the rows of two groups, and try again.")
    # The order of the people in the file means nothing.
    return report.with_notes(without_kind(report.typed_notes, About.LOOK_PAIRED, About.RELATED_NEIGHBOURS))
