"""What a room plays with: all that differs between a coin and a die."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from randomness_core import Report, grade
from randomness_core.coins import kind as coins
from randomness_core.coins.flips import read_flips
from randomness_core.coins.grade import GOOD_LENGTH
from randomness_core.coins.human import habits as coin_habits
from randomness_core.coins.human import model as coin_people
from randomness_core.coins.longest_run import LongestRun, longest_runs
from randomness_core.coins.runs import Runs
from randomness_core.common.arrays import Bits, Floats, Ints
from randomness_core.symbols import kind as dice
from randomness_core.symbols.collector import Collector
from randomness_core.symbols.human import habits as die_habits
from randomness_core.symbols.human import model as die_people
from randomness_core.symbols.neighbours import Doubles
from randomness_core.symbols.reading import DIE, read_symbols


@dataclass(frozen=True)
class Chart:
    """A slide on one habit. It plots the statistic of `test` plus `offset`, over that statistic's exact `pmf`."""

    question: str
    axis: str
    test: str
    pmf: Floats
    offset: int = 0


@dataclass(frozen=True)
class Coin:
    bias: float = 0.5

    alphabet: ClassVar = "HT"
    name: ClassVar = "coin"
    plural: ClassVar = "coins"
    noun: ClassVar = "flip"
    past: ClassVar = "Flipped"
    written: ClassVar = "H and T"
    usual_length: ClassVar = GOOD_LENGTH

    def real(self, rng: np.random.Generator, rows: int, n: int) -> Bits:
        return coins.flip_coins(rng, rows, n, self.bias)

    def faked(self, rng: np.random.Generator, rows: int, n: int) -> Bits | Ints:
        return coin_people.shipped_model().simulate(rng, rows, n, self.bias)

    def spell(self, codes: Bits | Ints) -> str:
        return "".join("TH"[code] for code in codes.tolist())

    def for_spreadsheets(self, flips: str) -> str:
        return flips

    def grade(self, flips: str) -> Report:
        return grade(flips, p=self.bias)

    def habits(self, flips: str) -> list[coin_habits.Habit]:
        return coin_habits.find_habits(read_flips(flips).bits, self.bias)

    def is_streaky(self, flips: str) -> bool:
        return bool(longest_runs(read_flips(flips).bits[None])[0] >= np.log2(len(flips)))

    def charts(self, n: int) -> list[Chart]:
        coin = coins.Coin(n, self.bias)
        switches, streaks = Runs().null(coin).pmf, LongestRun().null(coin).pmf
        return [
            Chart("Who switched sides more often?", "Switches between heads and tails", Runs.name, switches, -1),
            Chart("Who dared a long streak?", "Longest streak", LongestRun.name, streaks),
        ]


@dataclass(frozen=True)
class Die:
    alphabet: ClassVar = "".join(DIE)
    name: ClassVar = "die"
    plural: ClassVar = "dice"
    noun: ClassVar = "roll"
    past: ClassVar = "Rolled"
    written: ClassVar = "digits from 1 to 6"
    usual_length: ClassVar = 30

    def real(self, rng: np.random.Generator, rows: int, n: int) -> Bits:
        return dice.roll(rng, rows, n, len(DIE))

    def faked(self, rng: np.random.Generator, rows: int, n: int) -> Bits | Ints:
        return die_people.shipped_model().simulate(rng, rows, n, len(DIE))

    def spell(self, codes: Bits | Ints) -> str:
        return "".join(DIE[code] for code in codes.tolist())

    def for_spreadsheets(self, rolls: str) -> str:
        """Without spaces they would be taken for a number, and rounded to 15 digits."""
        return " ".join(rolls)

    def grade(self, rolls: str) -> Report:
        return grade(rolls, alphabet=DIE)

    def habits(self, rolls: str) -> list[coin_habits.Habit]:
        return die_habits.find_habits(read_symbols(rolls, DIE))

    def is_streaky(self, rolls: str) -> bool:
        return sum(map(str.__eq__, rolls, rolls[1:])) >= len(rolls) // len(DIE) - 1

    def charts(self, n: int) -> list[Chart]:
        die = dice.Die(n, len(DIE))
        wait = f"Rolls until all six numbers had come up ({n + 1} means never)"
        return [
            Chart(
                "Who dared to repeat a number?", "The same number twice running", Doubles.name, Doubles().null(die).pmf
            ),
            Chart("Who hurried to use all six numbers?", wait, Collector.name, Collector().null(die).pmf),
        ]


Kind = Coin | Die
ALPHABETS = (Coin.alphabet, Die.alphabet)
