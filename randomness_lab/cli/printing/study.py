"""A file of many sequences in the terminal."""

from randomness_core.common.wording import format_pvalue
from randomness_core.notes import sentences

from ...files.notes import reading_in
from ...grade.study.groups import HEADER, MEASURE, Comparison
from ...grade.study.people import Study
from .output import print_note, print_notes, print_table, say


def print_study(study: Study, comparison: Comparison | None) -> None:
    rows = ((one.label, f"{one.report.n:,}", format_pvalue(one.report.pvalue), one.flagged_by) for one in study.graded)
    print_table(("Sequence", "Flips" if study.are_flips else "Length", "p-value", "Flagged by"), rows)
    cautions = dict.fromkeys(note.caution for note in study.file.notes)
    say(sentences(study.headline, study.by_chance, study.accuracy, *cautions), "bold")
    say(reading_in(study.file.notes))
    if comparison:
        print_table(HEADER, (tuple(map(str, row)) for row in comparison.rows))
        say(f"{MEASURE} {comparison.verdict}")
    for label, slip in study.file.slips.items():
        print_note(slip, heading=f"Not graded ({label})")
    own = (note for one in study.graded for note in one.sequence.notes)
    print_notes(dict.fromkeys((*study.file.notes, *own)), "dim")
