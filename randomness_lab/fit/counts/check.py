"""From a tally to a verdict, for the page and the command alike."""

import re
from dataclasses import replace

from randomness_core import InputError, Report
from randomness_core.common.wording import count
from randomness_core.counts.cells import holes, listed, read_cells
from randomness_core.notes import About, Note, Notes, Option, Remedy
from randomness_core.tables.names import range_in

from ...files.notes import AboutFile
from ...layouts.reading import Reading
from ...layouts.runs import whole
from ...layouts.tally.clues import maybe_expected
from ...layouts.tally.drums import rounds_of
from ...layouts.tally.tally import Tally
from .dice import dice_in, looks_like_sums
from .expected import EXPECT, GIVE_SHARES, shares_in
from .labels import LABELS, as_listed, completed, parse_labels, parse_shares

COUNT = Option("count")
_NO_ANSWER = re.compile(
    r"\(?(no (answer|response|reply)|not (answered|stated)|unanswered|blank|skipped|prefer not to \w+)\)?",
    re.IGNORECASE,
)


def check_tally(
    reading: Reading[Tally],
    *,
    labels: str | None = None,
    expect: str | None = None,
    replacement: bool | None = None,
    seed: int,
    draws: int | None = None,
) -> Report:
    """`labels` and `expect` are as the user typed them."""
    from randomness_core.counts.check import check_counts  # loads SciPy, which reading has no need of

    tally = reading.data
    source: Notes = ()
    if expect is None and labels is None:
        expect, labels, source = _named_in_heading(tally)
    named, shares, said = _shares(tally, expect, labels)
    given = named if labels is None else parse_labels(labels, tally.seen)
    seen, notes = _as_given(tally, given, named) if given else _as_seen(tally, equal_shares=shares is None)
    if len(seen) < 2:
        remedy = Remedy("List all that could have with ", LABELS, ".")
        raise InputError(f"Only “{next(iter(seen))[:40]}” came up.", remedy=remedy)
    cells = read_cells(seen, shares)
    if tally.draws:
        rounds, note = rounds_of(tally.draws, len(seen), replacement)
        cells, notes = replace(cells, rounds=rounds), (note, *notes)
    elif replacement is False:
        cause = "Drawing without replacement needs several labels in each row, as a lottery's draws have."
        raise InputError(cause, kind=About.BAD_OPTION, remedy=Remedy("Leave out ", Option("replacement", False), "."))
    report = check_counts(cells, seed=seed, draws=draws)
    if shares and not given and not cells.equal:
        notes += (Note(AboutFile.SHARES, "To match shares by name instead, give them as label=share."),)
    own_notes = [note for note in tally.notes if not (shares and note.kind is AboutFile.RATES)]
    if any(note.caution for note in (*notes, *own_notes)):
        report = report.with_verdict(report.typed_verdict._replace(inconclusive=True))
    return report.adding_notes(before=(*reading.notes, *tally.file_notes, *own_notes, *source, *said), after=notes)


def _shares(tally: Tally, expect: str | None, labels: str | None) -> tuple[list[str], list[float] | None, Notes]:
    """The labels that the shares name, the shares, and notes. Those that the user gave win over the file's own."""
    if expect is not None:
        return *parse_shares(expect), ()
    own, notes = _own_shares(tally)
    if own and labels is not None:
        with_shares = as_listed(dict.fromkeys(own, 1), parse_labels(labels, tally.seen))[0]
        if not all(with_shares.values()):
            raise InputError("The file gives no share for some of the labels listed.", remedy=GIVE_SHARES)
    return list(own), list(own.values()) or None, notes


def _as_given(tally: Tally, given: list[str], named: list[str]) -> tuple[dict[str, int], Notes]:
    """The counts of the labels that were `given`, in the order of those that the shares have `named`, if any."""
    seen, notes = as_listed(tally.seen, given)
    if named and len(as_listed(seen, named)[0]) > len(seen):
        raise InputError(f"The shares name labels beyond those listed, {listed(given)}. Make the two agree.")
    return as_listed(seen, named)[0] if named else seen, notes


def _as_seen(tally: Tally, *, equal_shares: bool) -> tuple[dict[str, int], Notes]:
    seen, notes = completed(tally.seen, drawn=bool(tally.draws) and max(map(len, tally.seen)) <= 3)
    notes += _maybe_counts(tally) + (_unanswered(seen) if equal_shares else ())
    if equal_shares and (sums := looks_like_sums(seen)):
        return seen, (*(note for note in notes if not note.caution), sums)  # 2 to 12 is then no d12 that lacks its 1
    return seen, notes


def _unanswered(seen: dict[str, int]) -> Notes:
    """Nobody expects “No answer” to be as common as each answer."""
    labels = [label for label in seen if _NO_ANSWER.fullmatch(label)]
    if not labels or len(seen) < 3:
        return ()
    remedy = Remedy("To test the answers alone, remove it from the file.")
    caution = f"But “{labels[0]}” was expected as often as each of the answers."
    return (Note(AboutFile.DOUBTFUL_LABELS, f"Counted “{labels[0]}” as a label.", remedy, caution),)


def _named_in_heading(tally: Tally) -> tuple[str | None, str | None, Notes]:
    """The shares of a heading such as 2d6, or the labels of one such as d8, if every label fits; and a note."""
    dice, ends = dice_in(tally.title), range_in(tally.title)
    if dice and dice.number > 1 and tally.seen.keys() <= dice.shares().keys():
        return str(dice), None, (Note(AboutFile.SHARES, f"Expected the sums of {dice}, as the heading says."),)
    if ends and not tally.draws and tally.seen.keys() <= set(map(str, range(ends[0], ends[1] + 1))):
        note = Note(AboutFile.LABELS, f"Took the labels to run from {ends[0]} to {ends[1]}, as the heading says.")
        return None, f"{ends[0]}-{ends[1]}", (note,)
    return None, None, ()


def _own_shares(tally: Tally) -> tuple[dict[str, float], Notes]:
    """The shares that the file itself gives, if any, and notes."""
    table, names = tally.table, list(tally.table.columns)
    others = [name for name in names if name not in (tally.title, *tally.counts)]
    columns = [name for name in tally.expected if name in others]
    if columns and tally.counts:
        shares, note = shares_in(table, columns, tally.owners, sum(tally.seen.values()), tally.decimal)
        return shares, (note,)
    unused = columns or [name for name in others if tally.counts and maybe_expected(name)]
    remedy = Remedy("If it holds expected shares, give them with ", EXPECT, ".")
    return {}, tuple(Note(AboutFile.SHARES, f"“{name}” was not used.", remedy) for name in unused)


def _maybe_counts(tally: Tally) -> Notes:
    """Refuses values that hardly repeat: they are a tally or measurements, and as labels would always pass."""
    if tally.counts or tally.draws:
        return ()
    rows, kinds = sum(tally.seen.values()), len(tally.seen)
    values = [value for label in tally.seen if (value := whole(label)) is not None]
    run = len(values) == kinds and (holes(values) or max(values) - min(values) < kinds)
    if rows == kinds or (rows < 2 * kinds and not run):
        raise InputError(
            f"“{tally.title}” has {count(kinds, 'different value')} in {count(rows, 'row')}, so they do not look like "
            "labels.",
            remedy=Remedy(
                "For a tally, name its counts with ",
                COUNT,
                "; for measurements, test them with ",
                Option("command", "fit"),
                "; or list the labels with ",
                LABELS,
                ".",
                otherwise="If they are measurements, test them against a distribution; if not, list all the labels.",
            ),
        )
    if len(values) == kinds and min(values) > 1 and rows <= 50:
        remedy = Remedy(
            "If they are counts, test again with ",
            Option("count", tally.title),
            ".",
            otherwise="If they are counts, choose their column as the counts, and not as the labels.",
        )
        return (Note(AboutFile.DOUBTFUL_LABELS, "Each number was taken as a label.", remedy),)
    return ()
