"""The studies of people giving dice, digits and moves, read from a data folder."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..people import Person, rows_of

_MOST_PEOPLE = 1_000
TYPED = ("foxstamp2024", "pudding2022_dice")


@dataclass(frozen=True)
class Study:
    k: int
    people: list[Person]

    @property
    def length(self) -> int:
        """Of the pieces that are fitted."""
        return min(100, int(np.percentile([max(map(len, person)) for person in self.people], 10)))

    def giving(self, n: int) -> list[Person]:
        return [person for person in self.people if sum(map(len, person)) >= n]


def read_studies(folder: Path) -> dict[str, Study]:
    """Files of one study, such as cooper2012 and cooper2012_dual, hold the same people and are joined."""
    sequences: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for path in sorted([*folder.glob("numbers_*.csv"), *folder.glob("rps_*.csv")]):
        name = path.stem.partition("_")[2].removesuffix("_dual")
        for row in rows_of(path):
            sequences[name][row["id"].split("_")[0]].append(row["sequence"])
    if len(sequences) < 2:
        raise SystemExit(f"{folder} needs numbers_*.csv and rps_*.csv files, with the columns id and sequence.")
    studies = {}
    for name, by_person in sequences.items():
        people = list(by_person.values())[:: max(1, len(by_person) // _MOST_PEOPLE)]
        alphabet = sorted({symbol for person in people for text in person for symbol in text}, key="0123456789RPS".find)
        coded = [[np.array(list(map(alphabet.index, text)), np.uint8) for text in person] for person in people]
        studies[name] = Study(len(alphabet), coded)
    return studies
