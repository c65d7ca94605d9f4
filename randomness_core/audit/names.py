"""What the names of columns suggest to the audit. A name may explain a repeat, but never stops a search."""

import re
from collections import defaultdict
from collections.abc import Iterable

from ..tables.names import PERSON_NOUNS, Hint, hints_in, words_of
from .columns import Column

_SUBJECT = re.compile(
    rf"(.* )?(ids?|[psu]id|mrn|name)|({PERSON_NOUNS}|customer|order|record)(id| no| nr| number| code)?"
)
_REPLICATE = re.compile(r"(.* )?(reps?|replicates?|replication|repeat|repetition|duplicate)( (no|nr|number|id))?|n|no")
_TIME = re.compile(r"(.* )?(time|t|hour|hr|min|minute|sec|second|quarter|period|wave|visit|wk)( .*)?")
_DURATION = re.compile(r"time|\b(days|weeks|months|years)\b")
_MONEY = re.compile(
    r"\b(amount|price|cost|payment|paid|invoice|salary|wage|revenue|expense|sales|debit|credit|usd|eur|gbp)\b"
)
_SETTING = re.compile(r"\b(dose|conc|concentration|dilution|wavelength|distance|voltage)\b")
_DIVERSITY = re.compile(r"shannon|simpson|evenness|pielou|diversity")
_PLACE = re.compile(r"\b(lat|latitude|lon|long|longitude|easting|northing)\b")
_ORDINALS = re.compile(r"\d+|first|second|third|fourth|(?<![a-z])[a-z](?![a-z])|[\W_]")
_YEAR = re.compile(r"(?<!\d)(19|20)\d\d(?!\d)")


def names_subjects(column: Column) -> bool:
    return bool(_SUBJECT.fullmatch(words_of(column.name))) and not names_replicates(column)


def names_people(column: Column) -> bool:
    return bool(re.search(rf"\b({PERSON_NOUNS}|plant|sample|specimen)\b", words_of(column.name)))


def names_replicates(column: Column) -> bool:
    """Replicate 3 of one treatment has nothing to do with replicate 3 of another."""
    return bool(_REPLICATE.fullmatch(words_of(column.name)))


def names_a_time(column: Column) -> bool:
    words = words_of(column.name)
    return Hint.TIME in hints_in(words) or bool(_TIME.fullmatch(words) or _YEAR.search(column.name))


def are_durations(*columns: Column) -> bool:
    return all(_DURATION.search(words_of(column.name)) for column in columns)


def names_a_setting(column: Column) -> bool:
    return names_a_time(column) or bool(_SETTING.search(words_of(column.name)))


def names_a_diversity_index(column: Column) -> bool:
    return bool(_DIVERSITY.search(words_of(column.name)))


def names_money(column: Column) -> bool:
    return bool(_MONEY.search(words_of(column.name)))


def names_a_place(column: Column) -> bool:
    return bool(_PLACE.search(words_of(column.name)))


def stem(column: Column) -> str:
    """A name without its number or letter."""
    return _ORDINALS.sub("", column.name.lower())


def like_columns(columns: Iterable[Column]) -> list[list[Column]]:
    """The columns, gathered by name: "count 1", "count 2" and "count 3" belong together."""
    sets = defaultdict(list)
    for column in columns:
        sets[stem(column)].append(column)
    return list(sets.values())
