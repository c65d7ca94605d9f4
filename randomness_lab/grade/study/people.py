"""A file of many sequences, each with its grade, for the page and the command alike."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from randomness_core import InputError, Report, grade, randomness_indices
from randomness_core.coins.flips import Flips
from randomness_core.coins.human.habits import Habit
from randomness_core.common.choices import DEFAULT_SEED
from randomness_core.common.wording import FLAG_LEVEL, count
from randomness_core.engine.progress import quietly
from randomness_core.symbols.indices import codes_of, indices_by_chance
from randomness_core.symbols.reading import Symbols

from ...files.spelling.names import list_names, same_name
from ...layouts.sequences.sequences import Sequences
from ...layouts.sequences.truth import truth_column, truth_of
from ..attempt import attempt_of


@dataclass(frozen=True, eq=False)
class Graded:
    """One sequence of the file. `cells` are the others of its row, and `p` is a coin's chance of heads."""

    label: str
    sequence: Flips | Symbols
    report: Report
    cells: dict[str, str]
    p: float

    @property
    def is_flagged(self) -> bool:
        return self.report.pvalue <= FLAG_LEVEL

    @property
    def verdict(self) -> str:
        return self.report.typed_verdict.headline.removesuffix(".")

    @property
    def flagged_by(self) -> str:
        return self.report.decider.lesson.full_title if self.is_flagged else ""

    @cached_property
    def habits(self) -> list[Habit]:
        return attempt_of(self.sequence, self.p).habits()

    @property
    def giveaway(self) -> str:
        """What gave it away, in a sentence; empty if it passed."""
        if not self.is_flagged:
            return ""
        return (
            self.habits[0].seen if self.report.decider.name == "human" and self.habits else self.report.decider.summary
        )

    @cached_property
    def indices(self) -> dict[str, float]:
        return randomness_indices(self.sequence)

    @property
    def indices_by_chance(self) -> dict[str, float]:
        return indices_by_chance(len(self.sequence), codes_of(self.sequence)[1], self.p)


@dataclass(frozen=True, eq=False)
class Study:
    """`named_by` has the columns that say whose each sequence is."""

    file: Sequences
    graded: list[Graded]
    named_by: tuple[str, ...]

    @property
    def are_flips(self) -> bool:
        return all(isinstance(one.sequence, Flips) for one in self.graded)

    @property
    def honest(self) -> str:
        return "real coin" if self.are_flips else "honest sequence"

    @property
    def columns(self) -> list[str]:
        """The file's other columns."""
        return list(self.graded[0].cells)

    def find(self, wanted: str) -> str:
        if found := [name for name in self.columns if same_name(name) == same_name(wanted)]:
            return found[0]
        others = f"Choose one of: {list_names(self.columns)}." if self.columns else "It has no other columns."
        raise InputError(f"The file has no column “{wanted}” beside its sequences. {others}")

    @property
    def flagged(self) -> int:
        return sum(one.is_flagged for one in self.graded)

    @property
    def headline(self) -> str:
        total = len(self.graded)
        return f"{self.flagged:,} of {total:,} sequences ({self.flagged / total:.0%}) were flagged at the 5% level."

    @property
    def by_chance(self) -> str:
        expected = FLAG_LEVEL * len(self.graded)
        here = "fewer than one" if expected < 0.95 else f"about {expected:,.0f}"
        return f"About 1 {self.honest} in 20 would be, which is {here} here."

    def commonest_habits(self) -> list[tuple[str, int]]:
        """Each habit's title, and in how many of the flagged sequences it shows."""
        return Counter(habit.title for one in self.graded if one.is_flagged for habit in one.habits).most_common()

    @cached_property
    def truths(self) -> dict[str, str]:
        """By label, "real" or "fake", for those of which the file says so."""
        rows = [{same_name(name): cell for name, cell in one.cells.items()} for one in self.graded]
        truths = {}
        if heading := truth_column(rows):
            for one, row in zip(self.graded, rows, strict=True):
                try:
                    truths[one.label] = truth_of(heading, row[heading], one.label)
                except InputError:  # an answer such as “partly” says neither
                    continue
        return {label: truth for label, truth in truths.items() if truth}

    @property
    def accuracy(self) -> str:
        """How often the grader was right; empty if the truth is not known."""
        if not self.truths:
            return ""
        calls = Counter((self.truths.get(one.label), one.is_flagged) for one in self.graded)
        caught, passed = calls["fake", True], calls["real", False]
        return (
            f"The grader was right about {caught + passed:,} of the {count(len(self.truths), 'sequence')} whose truth "
            f"is given: it caught {caught:,} of {caught + calls['fake', False]:,} that were fake, and passed "
            f"{passed:,} of {passed + calls['real', True]:,} that were real."
        )


def grade_study(
    file: Sequences,
    named_by: tuple[str, ...],
    p: float,
    progress: Callable[[float], object],
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Study:
    graded = {}
    # Equal lengths share their simulations, so take them together.
    by_length = sorted(file.sequences, key=lambda label: len(file.sequences[label]))
    for done, label in enumerate(by_length):
        progress(done / len(by_length))
        with quietly():
            report = grade(file.sequences[label], p=p, seed=seed, draws=draws).adding_notes(before=file.notes)
        graded[label] = Graded(label, file.sequences[label], report, file.rows.get(label, {}), p)
    return Study(file, [graded[label] for label in file.sequences], named_by)
