"""The model card's figures, with whole studies and whole people held out: `python -m training.evaluate DATA_FOLDER`."""

import sys
from collections import Counter
from pathlib import Path

import numpy as np

from randomness_core.coins.grade import classic_tests, overall_pvalues
from randomness_core.coins.human.likelihood import Human
from randomness_core.coins.human.model import Model
from randomness_core.common.arrays import Bits, Floats
from randomness_core.engine.catalogue import listed

from .mixture import held_out_models
from .people import Person, pieces_of, read_counted, read_studies

_LENGTHS = (32, 64, 100)
_FOLDS = 5


def oracle_chances(bits: Bits) -> Floats:
    """The 5-gram oracle: guess whichever side has most often followed the last four flips."""
    leads: Counter[bytes] = Counter()
    chances = []
    for t, side in enumerate(bits.tolist()):
        recent = bits[max(0, t - 4) : t].tobytes()
        chances.append(0.5 + np.sign(leads[recent]) / 2)
        leads[recent] += 2 * side - 1
    return np.array(chances)


def figures(model: Model, people: list[Person]) -> Floats:
    """Caught at each length by the grade and by the classic tests; then guessed by the model and by the oracle."""
    tests, found = tuple(Human(model=model) if isinstance(test, Human) else test for test in listed("coins")), []
    for n in _LENGTHS:
        pieces = pieces_of(people, n)
        found += [
            pieces.weights @ (overall_pvalues(pieces.bits, 0.5, tests=t) <= 0.05) for t in (tests, classic_tests())
        ]
    for predict in (lambda bits: model.chances(bits, 0.5)[:-1], oracle_chances):
        chances = np.array([predict(bits) for bits in pieces.bits]).round(6)
        found.append(pieces.weights @ np.where(chances == 0.5, 0.5, (chances > 0.5) == pieces.bits).mean(axis=1))
    return 100 * np.array(found)


def main(folder: str) -> None:
    def show(label: str, row: Floats) -> None:
        print(f"| {label} |", " | ".join(f"{ours:.1f} ({peer:.1f})" for ours, peer in row.reshape(-1, 2)), "|")

    studies, typed = read_studies(Path(folder)), read_counted(Path(folder))
    everyone = [person for people in studies.values() for person in people]
    folds = {str(fold): everyone[fold::_FOLDS] for fold in range(_FOLDS)}
    for label, groups in (("each study in turn", studies), ("a fifth of the people in turn", folds)):
        rows = {name: figures(model, groups[name]) for name, model in held_out_models(groups, typed).items()}
        for name in sorted(studies.keys() & rows.keys()):
            show(f"{name}, {len(groups[name])} people", rows[name])
        show(label, np.average(list(rows.values()), axis=0, weights=[len(people) for people in groups.values()]))


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 2 else sys.exit(__doc__)
