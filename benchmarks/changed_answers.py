"""What differs between two runs of `benchmarks.answers`: `python -m benchmarks.changed_answers BEFORE AFTER`.

Every number that moved is listed. Sentences that changed are only counted, unless `--words` follows.
"""

import json
import math
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROUNDING_ERROR = 1e-9
"""Numbers this close, relative to their size, count as the same."""

_SENTENCES = {"verdict", "notes", "summary", "innocent"}


def read_answers(name: str) -> dict[str, Any]:
    return dict(json.loads(line) for line in Path(name).read_text(encoding="utf-8").split("\n") if line)


def differences(before: Any, after: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
    """Each place at which two answers differ, with both values."""
    is_wording = bool(path) and path[-1] in _SENTENCES
    if isinstance(before, dict) and isinstance(after, dict):
        for key in before:
            yield from differences(before[key], after.get(key), (*path, key))
    elif isinstance(before, list) and isinstance(after, list) and len(before) == len(after) and not is_wording:
        for place, pair in enumerate(zip(before, after, strict=True)):
            yield from differences(*pair, (*path, str(place)))
    elif isinstance(before, int | float) and isinstance(after, int | float):
        if not math.isclose(before, after, rel_tol=ROUNDING_ERROR):
            yield path, before, after
    elif before != after:
        yield path, before, after


def main(before_file: str, after_file: str, *flags: str) -> None:
    before, after = read_answers(before_file), read_answers(after_file)
    moved, reworded = set(), set()
    for label, answer in before.items():
        for path, old, new in differences(answer, after.get(label)):
            is_error_message = not path and isinstance(old, str) and isinstance(new, str)
            is_wording = is_error_message or (bool(path) and path[-1] in _SENTENCES)
            if is_wording:
                reworded.add(label)
            else:
                moved.add(label)
            if not is_wording or "--words" in flags:
                print(f"{label}: {'.'.join(path)}\n  before: {old}\n  after:  {new}")
    print(
        f"Of {len(before):,} answers, {len(moved):,} have other numbers and {len(reworded):,} other words. "
        f"{len(after.keys() - before.keys()):,} are new."
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
