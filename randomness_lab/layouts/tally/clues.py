"""Which columns could hold labels or counts, and whether several columns of numbers are counts or draws."""

import re
from functools import partial

import numpy as np

from randomness_core.tables.names import Hint, stem_of, words_of
from randomness_core.tables.roles import COIN_SIDE, Role, share_matching
from randomness_core.tables.values import look_like_faces

from ..columns import Columns, likeliest
from ..runs import is_run

SHORT_TALLY = 12
"""A table of up to so many rows is likelier a tally than a log."""
LONGEST_LIST_OF_FACES = 20
MOST_NAMED = 8
"""The most columns in the options that select a reading. More are found again by the same rule."""
_EXPECTED = re.compile(
    r"(?:(?:n|no|number|count|freq|frequency|share|percent|pct|p) )?"
    r"(?:expected|expect|expectation|theoretical|erwartet)"
    r"(?: (?:counts?|n|e|no|numbers?|values?|freq|frequency|frequencies|shares?|proportions?|prop|probability|"
    r"probabilities|prob|p|percent|percentage|pct|ratio|fraction|weights?|rolls|users|visitors|votes|total|split))*"
)
_MAYBE_EXPECTED = re.compile(r"expect|^exp\b|theor|predict|prob|share|proportion|ratio\b|weight|target|^[ep]$")
_CLAIMED = re.compile(r"claim|stated|official|advertis|populat|census|national|target|should|theor|expect")
_OUTCOME = re.compile(
    r"(?:(?:no|number|count) of |n )?(?:heads?|tails?|[ht]|yes|no|true|false|odd|even|wins?|loss(?:es)?|boys?|girls?|"
    r"(?:fe)?males?|(?:one|two|three|four|five)s?|six(?:es)?|rock|paper|scissors|hearts|diamonds|clubs|spades|"
    r"control|treatment|variant|strawberry|lemon|lime|grape|cherry|apple|raspberry|"
    r"(?:dark |light )?(?:red|orange|yellow|green|blue|purple|violet|brown|pink|black|white|tan|gr[ae]y)s?|"
    r"(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?)(?: (?:counts?|n|total))?"
)
_NUMBERED_OUTCOME = re.compile(r"\W*((face|side|digit|value|score|count|(no|number) of|rolled( a)?)\W*)?")
_NOT_COUNTS = (Role.ROW_NUMBER, Role.TIME, Role.PERSON, Role.FREE_TEXT, Role.CALCULATED, Role.SHARE, Role.SEQUENCE)


def is_expected(name: str, among: list[str]) -> bool:
    """Whether it is plainly named as expected counts or shares. Without “obs” beside it, “exp” may be an experiment."""
    words = words_of(name.replace("%", ""))
    if any(re.match(r"obs(?:erved)?\b", words_of(other)) for other in among[:50]):
        words = re.sub(r"^exp\b", "expected", words)
    return bool(_EXPECTED.fullmatch(words)) or (name == "E" and "O" in among)


def expected_columns(columns: Columns) -> list[str]:
    """Those named as expected; or else shares of a whole that are named as someone's claim, or as a population's."""
    named = [name for name in columns.names if is_expected(name, columns.names)]
    found = [name for name in named if any(re.match(r"[.,]?[0-9]", text) for text in columns[name].texts)]
    claimed = [name for name in columns.having(Role.SHARE) if _CLAIMED.search(words_of(name))]
    return found or [name for name in claimed if np.isclose(columns[name].known.sum(), (1, 100), 0.02).any()]


def maybe_expected(name: str) -> bool:
    return bool(_MAYBE_EXPECTED.search(words_of(name)))


def count_columns(columns: Columns) -> list[str]:
    """Those that could hold counts. One that is named so is among them even if it holds 2.5, which is then refused."""
    expected = expected_columns(columns) if columns.rows > 1 else []
    found = [name for name in columns.names if _could_count(columns, name) and name not in expected]
    if columns.table.has_header and len(found) >= 3:
        # With few rows, one count among many may rise by chance, as a row number does.
        between = columns.names[columns.names.index(found[0]) : columns.names.index(found[-1]) + 1]
        strays = [name for name in columns.having(Role.ROW_NUMBER) if name in between or name.isdecimal()]
        found = [name for name in columns.names if name in found or name in strays]
    return found


def _could_count(columns: Columns, name: str) -> bool:
    column, role = columns[name], columns.roles[name]
    if columns.is_set_by_user(name):
        return role is Role.COUNT
    if role in _NOT_COUNTS or not column.is_numeric or (role is Role.LABEL and column.hints(Hint.GROUP)):
        return False
    return (column.is_whole and column.low >= 0) or bool(
        column.hints(Hint.COUNT) and np.mean(column.known % 1 == 0) > 0.5
    )


def is_outcome(name: str) -> bool:
    return _OUTCOME.fullmatch(words_of(name)) is not None


def are_outcomes(names: list[str]) -> bool:
    """Whether these are things that are counted, such as colours or the faces of a die."""
    if 2 * sum(map(is_outcome, names)) > len(names):
        return True
    stems = {stem_of(re.sub(r"(?<=\d)'?s$", "", name)) for name in names}
    if len(stems) != 1 or (stem := stems.pop()) is None or not _NUMBERED_OUTCOME.fullmatch(stem):
        return False
    return is_run([re.sub(r"\D", "", name) for name in names])


def lists_outcomes(columns: Columns, name: str) -> bool:
    """Whether a column is a list of the things that are counted, with a row for each."""
    column = columns[name]
    if not column.all_differ:
        return False
    if column.hints(Hint.SYMBOL) and not (column.hints(Hint.TRIAL) and columns.rows > SHORT_TALLY):
        return True
    return not column.is_numeric and are_outcomes(list(column.texts[:50]))


def have_one_total(columns: Columns, names: list[str]) -> bool:
    """Whether every row adds up to the same, as when each student rolled 30 times."""
    totals = np.nansum(columns.side_by_side(names), axis=1)
    return len(totals) >= 4 and totals[0] > 1 and np.mean(totals == np.median(totals)) > 0.8


def are_of_one_size(values: np.ndarray) -> bool:
    """Whether there are three or more columns, and none is far larger than another."""
    totals = np.nansum(values, axis=0)
    return len(totals) > 2 and bool(totals.max() < 3 * totals.min())


def scatter_like_counts(values: np.ndarray) -> bool:
    """Whether three or more columns are of about one size, and each scatters about as counts do."""
    values = np.nan_to_num(values)
    means, variances = values.mean(axis=0), values.var(axis=0, ddof=1)
    common = means > means.max() / 4
    rare = means < 1  # such as “broken” or “other”
    return bool(common.sum() > 2 and (common | rare).all() and 0.3 < np.mean(variances[common] / means[common]) < 2)


def rising_columns(columns: Columns, names: list[str]) -> list[str]:
    """The first columns, as far as they rise in every row as a lottery's sorted numbers do. None if that is under 3."""
    values = columns.side_by_side(names)
    rises = (np.diff(values, axis=1) > 0).mean(axis=0) > 0.95
    width = 1 + int(np.cumprod(rises).sum())
    # Counts may rise across the row too, as 1 to 3 to 9 does, but then one column never reaches into the next.
    overlapping = width >= 3 and np.nanmax(values[:, 0]) >= np.nanmin(values[:, 1])
    return names[:width] if overlapping and len(values) > 7 and np.nanmax(values[:, :width]) < 100 else []


def hold_like_symbols(columns: Columns, names: list[str]) -> bool:
    """Whether the columns all hold the same symbols, as several students' rolls do."""
    if all(share_matching(columns[name], COIN_SIDE.fullmatch) > 0.9 for name in names):
        return True
    if not all(columns[name].is_whole for name in names):
        return False
    values = columns.side_by_side(names)
    known = values[~np.isnan(values)]
    reach = [columns[name].high - columns[name].low for name in names]
    return look_like_faces(known) and (columns.rows < SHORT_TALLY or 2 * min(reach) >= max(reach))


def numbered_run(columns: Columns, names: list[str]) -> list[str]:
    """The most columns that are named alike, as “ball 1” and “ball 2” are."""
    runs: dict[str, list[str]] = {}
    for name in names:
        if (stem := stem_of(name)) is not None:
            runs.setdefault(stem, []).append(name)
    longest = max(runs.values(), key=len, default=[])
    return longest if len(longest) > 1 and columns.table.has_header else []


def label_columns(columns: Columns, counts: list[str]) -> list[str]:
    """Those that could say what the counts are counts of."""
    unwanted = (*counts, *expected_columns(columns), *columns.having(Role.SHARE, Role.CALCULATED, Role.FREE_TEXT))
    others = [name for name in columns.names if name not in unwanted and columns[name].distinct > 1]
    best = likeliest(others, partial(_signs_of_labels, columns))
    # Lists with a row for each label all give the same counts, so the first will do.
    return best[:1] if best and columns[best[0]].all_differ else best


def _signs_of_labels(columns: Columns, name: str) -> tuple[bool, ...]:
    column, role = columns[name], columns.roles[name]
    is_thing = role not in (Role.PERSON, Role.TIME, Role.MEASUREMENT)
    is_list = is_thing and column.all_differ and len(column.known) >= columns.rows - 1
    is_numbered_list = is_list and (column.is_sorted or name == columns.names[0])
    return (
        is_thing and column.hints(Hint.SYMBOL) and not column.hints(Hint.TRIAL),
        is_list and not column.is_numeric,
        is_numbered_list and lists_outcomes(columns, name),
        is_thing and not column.is_numeric,
        role is Role.PERSON and not column.is_numeric,
        is_numbered_list and not column.hints(Hint.ROW),
        role in (Role.SYMBOL, Role.LABEL) and column.repeats,
        column.all_differ,
        True,
    )


def without_label(columns: Columns, names: list[str]) -> list[str]:
    """These columns of whole numbers, less the first if it lists the faces that the others count."""
    is_first = len(names) > 2 and names[0] == columns.names[0]
    return names[1:] if is_first and columns.rows > 1 and lists_outcomes(columns, names[0]) else names


def heads_counts(columns: Columns, names: list[str]) -> bool:
    """Whether the signs are that these columns hold counts, whatever their numbers look like."""
    if have_one_total(columns, names):
        return True
    # The numbers 1 to 10 over a grid of rolls number its columns, and are not what was rolled.
    numbering = names[0].isdecimal() and hold_like_symbols(columns, names) and min(columns[n].low for n in names) >= 1
    return columns.table.has_header and are_outcomes(names) and not numbering and not rising_columns(columns, names)


def sums_of_dice(columns: Columns) -> list[str]:
    """The column that adds up the dice in each row, if the user expects such sums."""
    return columns.having(Role.CALCULATED)[:1] if columns.request.sums and columns.rows > SHORT_TALLY else []
