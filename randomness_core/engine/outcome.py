"""What the engine concludes from several results: the p-value, method and notes of a verdict.

Each kind of data adds its own words, and `Outcome.report` makes the `Report`. No other place makes one.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..common.wording import FLAG_LEVEL, how_often, p_equals, with_and
from ..notes import About, Note, Notes, Option, Remedy, of_kind, sentences, without_kind
from ..result import Finding, Method, Report, Result, Verdict, detail_fields, note_fields
from .kind import Kind
from .nulls.combination import bonferroni
from .nulls.evidence import floor_note

AnyKind = Kind[Any, Any, Any]

_TOO_FEW_DRAWS = Note(
    About.TOO_FEW_DRAWS,
    "With so few simulated samples, even very unusual data could pass at the 5% level.",
    Remedy("Test again with a larger number for ", Option("draws"), "."),
)
_MOST_QUOTED = 2  # tests that object
_NO_VERDICT = Verdict("Too few samples were simulated to reach a verdict.", inconclusive=True)


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """Make one with the class method that says how the results are combined."""

    kind: str
    pvalue: float
    method: Method
    results: Mapping[str, Result]
    notes: Notes = ()
    is_upper_bound: bool = False
    is_impossible: bool = False
    floor: float = 0.0
    """The smallest overall p-value that the number of draws allows, or 0 if that does not limit it."""
    weights: Mapping[str, float] = field(default_factory=dict)
    tie_break_pvalues: Mapping[str, float] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()

    @classmethod
    def by_simulation(
        cls,
        kind: AnyKind,
        results: Mapping[str, Result],
        weights: Mapping[str, float],
        tie_break_pvalues: Mapping[str, float],
        pvalue: float,
        draws: int,
        share: float = 1.0,
    ) -> "Outcome":
        """`pvalue` comes from a `Combination` of this many draws, which has this `share` of the false alarms."""
        floor = 1 / (1 + draws) / share
        if np.isclose(pvalue, floor, rtol=1e-9, atol=0):
            floor = pvalue
        notes: Notes = ()
        if pvalue < floor:
            notes = (floor_note(draws, kind.samples_called, "Bonferroni's inequality"),)
        elif pvalue == floor:
            notes = (floor_note(draws, kind.samples_called),)
        return cls(
            kind=kind.name,
            pvalue=pvalue,
            method="simulated",
            results=results,
            notes=notes,
            is_upper_bound=pvalue <= floor,
            floor=floor,
            weights=weights,
            tie_break_pvalues=tie_break_pvalues,
        )

    @classmethod
    def by_bonferroni(
        cls,
        kind: AnyKind,
        results: Mapping[str, Result],
        weights: Mapping[str, float] | None = None,
        tie_break_pvalues: Mapping[str, float] | None = None,
    ) -> "Outcome":
        """Tests with a weight of 0, and those that do not suit the data, are shown but not counted."""
        weights = weights or dict.fromkeys(results, 1.0)
        results = {
            name: result if weights[name] > 0 else replace(result, in_verdict=False) for name, result in results.items()
        }
        outcome = cls(
            kind=kind.name,
            pvalue=1.0,
            method="exact",
            results=results,
            weights=weights,
            tie_break_pvalues=tie_break_pvalues or {},
        )
        counted = outcome.counted
        if not counted:
            return outcome

        pvalue = float(bonferroni([result.pvalue for result in counted], [weights[result.name] for result in counted]))
        # The bound rests on one result alone. If that is at its simulation's floor, so is the verdict.
        smallest = min(counted, key=lambda result: result.pvalue / weights[result.name])
        outcome = replace(outcome, pvalue=pvalue, method=smallest.method, is_upper_bound=smallest.is_upper_bound)
        if smallest.is_upper_bound and smallest.draws:
            share = weights[smallest.name] / sum(weights[result.name] for result in counted)
            outcome = replace(outcome, floor=1 / (1 + smallest.draws) / share)
        if not kind.when_large:
            return outcome
        note = Note(About.METHOD, f"{kind.when_large} the tests are combined by Bonferroni's cautious bound.")
        return replace(outcome, method="asymptotic", notes=(note,))

    @classmethod
    def of_one_test(cls, kind: AnyKind, result: Result) -> "Outcome":
        return cls(
            kind=kind.name,
            pvalue=result.pvalue,
            method=result.method,
            results={result.name: result},
            notes=of_kind(result.typed_notes, About.SIMULATION_FLOOR),
            is_upper_bound=result.is_upper_bound,
            floor=1 / (1 + result.draws) if result.draws else 0.0,
        )

    @classmethod
    def impossible(cls, kind: AnyKind, results: Mapping[str, Result]) -> "Outcome":
        """The null hypothesis cannot give this data, so every p-value is exactly 0, whatever a test made of it."""
        results = {name: ruled_out(result) for name, result in results.items()}
        return cls(kind=kind.name, pvalue=0.0, method="exact", results=results, is_impossible=True)

    @classmethod
    def of_findings(cls, findings: Iterable[Finding]) -> "Outcome":
        """For an audit. The p-value of each finding that counts must already allow for every search."""
        findings = tuple(findings)
        pvalue = min((finding.pvalue for finding in findings if finding.counts), default=1.0)
        return cls(kind="table", pvalue=pvalue, method="asymptotic", results={}, findings=findings)

    @property
    def counted(self) -> list[Result]:
        return [result for result in self.results.values() if result.in_verdict]

    @property
    def passed_for_want_of_draws(self) -> bool:
        return self.pvalue > FLAG_LEVEL and self.floor > FLAG_LEVEL

    def decider(self, among: Iterable[Result] | None = None) -> Result:
        """The result that counts most in the overall p-value."""
        candidates = self.counted if among is None else among
        return min(candidates, key=lambda result: self._tie_break(result) / self.weights.get(result.name, 1))

    def _tie_break(self, result: Result) -> float:
        return min(result.pvalue, self.tie_break_pvalues.get(result.name, 1))

    def objections(self) -> str:
        """For a verdict that passes: what the tests saw that would have flagged the data on their own, if any did."""
        alone = sorted((r for r in self.counted if r.pvalue <= FLAG_LEVEL), key=lambda result: result.pvalue)
        if not alone:
            return ""
        named = with_and([_with_its_pvalue(result) for result in alone])
        return sentences(
            f"But {named} {'alone would' if len(alone) == 1 else 'would each'} flag it.",
            *dict.fromkeys(result.summary for result in alone[:_MOST_QUOTED]),
            f"Among {len(self.counted)} tests, chance alone gives that much {self.how_often()}.",
        )

    def how_often(self) -> str:
        """The p-value as a frequency, such as "about 1 time in 250" or "fewer than 1 time in 10,000"."""
        return how_often(self.pvalue, is_upper_bound=self.is_upper_bound)

    def report(self, n: int, verdict: Verdict, notes: Iterable[Note] = (), details: object = None) -> Report:
        """`notes` are those on the data; the engine's own follow them. `details` is a dataclass, for charts."""
        notes = (*notes, *self.notes)
        if self.passed_for_want_of_draws:
            verdict, notes = _NO_VERDICT, (*notes, _TOO_FEW_DRAWS)
        if self.is_impossible:
            # Doubts about a p-value's accuracy cannot rescue a value that the distribution never gives.
            notes = tuple(
                replace(note, caution="") if note.kind is About.RELATED_NEIGHBOURS else note for note in notes
            )
        strongest_first = sorted(
            self.results.values(), key=lambda result: (not result.in_verdict, result.pvalue, self._tie_break(result))
        )
        return Report(
            n=n,
            pvalue=self.pvalue,
            verdict=verdict.text(notes),
            method=self.method,
            results=self.results,
            findings=self.findings,
            is_upper_bound=self.is_upper_bound,
            typed_verdict=verdict,
            kind=self.kind,
            deciding_test=self.decider().name if self.counted else "",
            strongest_first=tuple(result.name for result in strongest_first),
            **note_fields(notes),
            **detail_fields(details),
        )


def ruled_out(result: Result) -> Result:
    """The result on data that the null hypothesis cannot give. How its p-value was first found no longer matters."""
    notes = without_kind(result.typed_notes, About.METHOD, About.SIMULATION_FLOOR)
    return replace(result, pvalue=0.0, method="exact", is_upper_bound=False, **note_fields(notes))


def _with_its_pvalue(result: Result) -> str:
    lesson = result.lesson
    textbook = "" if lesson.title == lesson.textbook_name else f"{lesson.textbook_name}, "
    return f"“{lesson.title}” ({textbook}{p_equals(result.pvalue)})"
