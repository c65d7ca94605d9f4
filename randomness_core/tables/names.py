"""What a column's name suggests. A name only settles what the values leave open."""

import re
from enum import Flag, auto
from functools import lru_cache


class Hint(Flag):
    NONE = 0
    ROW = auto()
    """Such as "row" or "no.", or any of the next."""
    TRIAL = auto()
    """Such as "toss" or "trial number": a place in a sequence."""
    ID = auto()
    PERSON = auto()
    EMAIL = auto()
    TIME = auto()
    GROUP = auto()
    SYMBOL = auto()
    """Such as "roll" or "colour": one outcome."""
    SEQUENCE = auto()
    """Such as "rolls": many outcomes."""
    COUNT = auto()
    FREQUENCY = auto()
    """A count that can only mean how often its row came up."""
    SHARE = auto()
    CALCULATED = auto()
    REMARK = auto()


_NUMBER = "number|num|no|nr|id|index|idx|n"
_TRIAL = "trial|toss|flip|roll|throw|spin|draw|round|turn|attempt|step|move|position|try|wurf|lancer|tirada"
_OUTCOME = (
    "flip|toss|roll|throw|spin|die|dice|coin|face|side|result|outcome|digit|move|symbol|colou?r|choice|pick|picked|"
    "rolled|response|answer|ball|pocket|flavou?r|augenzahl|ergebnis|farbe"
)
PERSON_NOUNS = (
    "student|pupil|participant|subject|subj|patient|person|player|respondent|user|child|kid|volunteer|athlete|"
    "learner|worker|individual|animal|rat|mouse|roller|flipper|tosser"
)
_PICKED = r"(.* )?(a|random|your|favou?rite|lucky|winning|chosen|drawn) number( .*)?|number"

# Each is matched against the whole of a name's words, in lower case and with one space between them.
_PATTERNS = {
    Hint.ROW: rf"(row|obs|observation|record|entry|case|line|sample|s|sl|sr)( ({_NUMBER}))?|index|idx|rownames|unnamed|"
    rf"no|nr|n|i|t|({_TRIAL})( ({_NUMBER}))?",
    Hint.TRIAL: rf"({_TRIAL})( ({_NUMBER}))?",
    Hint.ID: rf"(?!{_PICKED}$)(.+ (no|number)|(.* )?(ids?|nr|code|index|rownames|zip|fips|serial|[psu]id)|phone)",
    Hint.PERSON: rf"(?!.*\b(per|of) )(.* )?({PERSON_NOUNS}|(nick|sur|first|last|user)?name|who|initials)"
    rf"( ({_NUMBER}))?",
    Hint.EMAIL: r"(.* )?e? ?mail( address)?",
    Hint.TIME: r"(.* )?(date|year|yr|month|day|week|timestamp|datetime)( .*)?",
    Hint.GROUP: r"(.* )?(group|grp|treatment|trt|condition|cond|arm|variant|class|team|sex|gender|site|block|session|"
    r"batch|dose|type|category|species|phase|period|visit|timepoint|factor|cohort|version|run|set|bag|packet|pack|box)"
    r"( (name|number|no|id|code))?",
    Hint.SYMBOL: rf"(?!.* ({_NUMBER}|time|type)$)(.* )?({_OUTCOME})( .*)?|{_PICKED}|number (drawn|picked|chosen)",
    Hint.SEQUENCE: r"(.* )?(sequences?|flips|tosses|rolls|throws|digits|moves|results|outcomes|numbers)( .*)?",
    Hint.COUNT: r"(.* )?(counts?|freq|frequency|frequencies|tally|observed|obs|occurrences|anzahl|häufigkeit|effectif)|"
    r"n|f|total|people|users|visitors|votes|qty|quantity|"
    r"(times|how many|how often|(number|no|count|frequency) of)( .*)?",
    Hint.FREQUENCY: r"(.* )?(freq|frequency|frequencies|tally|occurrences|häufigkeit|effectif)( .*)?|f|how often",
    Hint.SHARE: r"(.* )?(percent|percentage|pct|perc|share|proportion|prop|fraction|probability|prob|relative|rel|"
    r"prozent|anteil)( .*)?",
    Hint.CALCULATED: r"(.* )?(totals?|sum|summe|all|mean|average|avg|diff|difference|change|gain|"
    r"cum|cumulative|running)( .*)?",
    Hint.REMARK: r"(.* )?(remarks?|comments?|notes?|feedback|description|bemerkung(en)?)( .*)?",
}
_DIE = re.compile(r"(?<![^\W_])(?:1?d(\d{1,3})|(\d{1,3})[- ]sided)(?![^\W_])", re.IGNORECASE)
_RANGE = re.compile(r"(?<![\w.])(?:between ([01]) and|([01]) ?(?:to|-|–|\.\.)) ?(\d{1,2})(?![\w.])", re.IGNORECASE)
_LONGEST = 200  # characters of a name that are looked at


def words_of(name: str) -> str:
    """Such as "student id", for “StudentID 2”."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:_LONGEST]).replace("%", " percent ").replace("#", " no ")
    return " ".join(re.findall(r"[^\W\d_]+", spaced.lower()))


def stem_of(name: str) -> str | None:
    """What a numbered name such as “flip 12” has besides its number. None if it has no number."""
    return re.sub(r"\d+(st|nd|rd|th)?", "", name).casefold() if re.search(r"\d", name) else None


@lru_cache(4_096)
def hints_in(name: str) -> Hint:
    hints, words = Hint.NONE, words_of(name)
    for hint, pattern in _PATTERNS.items():
        if re.fullmatch(pattern, words):
            hints |= hint
    if re.search(r"\d\W*$", name):  # “Student 3” heads one student's data, and is no list of students
        hints &= ~(Hint.PERSON | Hint.GROUP | Hint.ROW | Hint.TRIAL | Hint.TIME)
    if Hint.SHARE in hints or words.startswith("cum"):
        hints &= ~(Hint.COUNT | Hint.FREQUENCY)
    if Hint.COUNT in hints:
        hints &= ~(Hint.SYMBOL | Hint.SEQUENCE)
    elif range_in(name):
        hints |= Hint.SYMBOL
    return hints


def range_in(name: str) -> tuple[int, int] | None:
    """The lowest and highest outcome, if a name gives them, as “d8” and “Pick from 1 to 10” do."""
    if (die := _DIE.search(name[:_LONGEST])) and (faces := int(die[1] or die[2])) in (4, 6, 8, 10, 12, 20, 30, 100):
        return 1, faces
    if ends := _RANGE.search(name[:_LONGEST]):
        return int(ends[1] or ends[2]), int(ends[3])
    return None
