"""One sequence as the page speaks of it, whether it is flips or other symbols."""

from dataclasses import dataclass

from randomness_core import Report, grade
from randomness_core.coins import examples
from randomness_core.coins import grade as coins
from randomness_core.coins.flips import Flips
from randomness_core.coins.human import habits as coin_habits
from randomness_core.coins.human import score as coin_score
from randomness_core.coins.human.habits import Habit
from randomness_core.common.arrays import Floats
from randomness_core.engine.seeds import stream
from randomness_core.symbols import grade as dice
from randomness_core.symbols.human import habits, score
from randomness_core.symbols.human.model import shipped_model
from randomness_core.symbols.kind import roll
from randomness_core.symbols.reading import DIE, Symbols


@dataclass(frozen=True, eq=False)
class CoinAttempt:
    sequence: Flips
    p: float

    noun = "flip"
    source = "a coin"
    honest_name = "A simulated real coin"
    good_length = coins.GOOD_LENGTH

    def report(self) -> Report:
        return grade(self.sequence, p=self.p)

    def habits(self) -> list[Habit]:
        return coin_habits.find_habits(self.sequence.bits, self.p)

    def evidence(self) -> Floats:
        return coin_score.running_evidence(self.sequence.bits, self.p)

    def score(self) -> int | None:
        return coin_score.harder_to_catch(self.sequence.bits, self.p)

    def score_basis(self) -> str:
        return coin_score.score_basis()

    def honest(self, n: int, seed: int) -> Flips:
        return examples.real_coin(n, self.p, seed)

    def example(self) -> Flips:
        return next(iter(examples.EXAMPLES.values()))


@dataclass(frozen=True, eq=False)
class SymbolAttempt:
    sequence: Symbols

    p = 0.5

    @property
    def noun(self) -> str:
        return self.sequence.noun

    @property
    def source(self) -> str:
        return "a die" if self.sequence.alphabet == DIE else "chance"

    @property
    def honest_name(self) -> str:
        return "A simulated real die" if self.sequence.alphabet == DIE else f"Simulated random {self.noun}s"

    @property
    def good_length(self) -> int:
        return dice.good_length(len(self.sequence.alphabet))

    def report(self) -> Report:
        return grade(self.sequence)

    def habits(self) -> list[Habit]:
        return habits.find_habits(self.sequence)

    def evidence(self) -> Floats:
        return score.running_evidence(self.sequence)

    def score(self) -> int | None:
        return score.harder_to_catch(self.sequence)

    def score_basis(self) -> str:
        return score.score_basis(self.sequence)

    def honest(self, n: int, seed: int) -> Symbols:
        alphabet = self.sequence.alphabet
        return Symbols(roll(stream(seed, "die example"), 1, n, len(alphabet))[0], alphabet)

    def example(self) -> Symbols:
        alphabet = self.sequence.alphabet
        people = shipped_model().simulate(stream(0, "person example"), 9, self.good_length, len(alphabet))
        middling = shipped_model().log_ratios(people, len(alphabet)).argsort()[len(people) // 2]
        return Symbols(people[middling], alphabet)


Attempt = CoinAttempt | SymbolAttempt


def attempt_of(sequence: Flips | Symbols, p: float) -> Attempt:
    return CoinAttempt(sequence, p) if isinstance(sequence, Flips) else SymbolAttempt(sequence)
