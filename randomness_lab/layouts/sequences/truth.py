"""The column that says whether each sequence is real or fake. Headings are given as `same_name` writes them."""

import re
from collections.abc import Collection

from randomness_core import InputError

from ...files.spelling.names import same_name
from ...files.spelling.values import MISSING

_TRUTH_HEADINGS = ("truth", "role", "real or fake", "real", "fake")
_TRUTHS = dict.fromkeys(("real", "coin", "real coin", "die", "dice", "real die", "rolled"), "real")
_TRUTHS |= dict.fromkeys(("fake", "faked", "made up"), "fake")
_ASKING = {"fake": r"\b(fak(e|ed|ing)|ma[dk]e (it |them )?up|invent(ed)?)\b", "real": r"\b(real|really|honest(ly)?)\b"}
_YES, _NO = ("yes", "y", "true", "1"), ("no", "n", "false", "0")


def truth_column(rows: list[dict[str, str]]) -> str | None:
    """By its heading; or by its answers, which are real and fake, or yes and no to a question about either."""

    def mostly(heading: str, words: Collection[str]) -> bool:
        return 2 * sum(same_name(row[heading]).rstrip(".!") in words for row in rows) > len(rows)

    named = [heading for heading in rows[0] if heading.rstrip("?") in _TRUTH_HEADINGS]
    worded = [heading for heading in rows[0] if mostly(heading, _TRUTHS)]
    asked = [heading for heading in rows[0] if _yes_means(heading) and mostly(heading, _YES + _NO)]
    return next(iter(named + worded + asked), None)


def _yes_means(heading: str) -> str | None:
    """Real or fake, under a heading such as “Did you fake it?”. None if it asks about both, or is in the negative."""
    meanings = [truth for truth, words in _ASKING.items() if re.search(words, heading)]
    return meanings[0] if len(meanings) == 1 and not re.search(r"\bnot\b|n['’]t\b|without", heading) else None


def truth_of(heading: str, cell: str, name: str) -> str | None:
    word, asked = same_name(cell).rstrip(".!"), _yes_means(heading)
    if word in _YES + _NO and asked:
        return "real" if (word in _YES) == (asked == "real") else "fake"
    if word in _TRUTHS or word in MISSING:
        return _TRUTHS.get(word)
    raise InputError(f"For “{name}”, the column “{heading}” says “{cell[:30]}”. Write real or fake.")
