"""The studies of people faking flips, read from a data folder and cut into pieces of one length."""

import csv
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from randomness_core.coins.flips import read_flips
from randomness_core.common.arrays import Bits, Floats

Person = list[Bits]
"""One person's sequences."""


@dataclass(frozen=True)
class Pieces:
    """`weights` sum to 1. A piece `opens` if it is the start of a sequence."""

    bits: Bits
    weights: Floats
    opens: np.ndarray


def read_studies(folder: Path) -> dict[str, list[Person]]:
    studies = {}
    for path in sorted(set(folder.glob("human_*.csv")) - set(folder.glob("*_counts.csv"))):
        people = defaultdict(list)
        for row in rows_of(path):
            people[row["id"].split("_")[0]].append(read_flips(row["sequence"]).bits)
        studies[path.stem.removeprefix("human_")] = list(people.values())
    if len(studies) < 2:
        raise SystemExit(f"{folder} needs at least two human_*.csv files, with the columns id and sequence.")
    return studies


def read_counted(folder: Path) -> Pieces:
    """Short typed sequences, each with the number of people who gave it."""
    rows = [row for path in sorted(folder.glob("human_*_counts.csv")) for row in rows_of(path)]
    if not rows:
        raise SystemExit(f"{folder} needs a human_*_counts.csv file, with the columns sequence and people.")
    people = np.array([float(row["people"]) for row in rows])
    bits = np.array([read_flips(row["sequence"]).bits for row in rows])
    return Pieces(bits, people / people.sum(), np.ones(len(rows), dtype=bool))


def rows_of(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def pieces_of(people: list[Person], n: int, most: int = 24) -> Pieces:
    """Each person counts equally. Their sequences are joined, if need be, to make pieces long enough."""
    bits, weights, opens = [], [], []
    for sequences in people:
        long_enough = [flips for flips in sequences if len(flips) >= n]
        if 2 * len(long_enough) <= len(sequences):
            long_enough = [np.concatenate(sequences)]
        starts = [(start, i) for i, flips in enumerate(long_enough) for start in range(0, len(flips) - n + 1, n)]
        chosen = sorted(starts)[:most]
        bits += [long_enough[i][start : start + n] for start, i in chosen]
        opens += [start == 0 for start, _ in chosen]
        weights += [1 / len(chosen) for _ in chosen]
    return Pieces(np.array(bits), np.array(weights) / sum(weights), np.array(opens))
