"""The model card's figures, with each study held out in turn: `python -m training.symbols.evaluate DATA_FOLDER`."""

import sys
from pathlib import Path

import numpy as np

from randomness_core.engine.catalogue import listed
from randomness_core.symbols.grade import overall_pvalues
from randomness_core.symbols.human.likelihood import Human
from randomness_core.symbols.human.model import Model

from ..people import pieces_of, rows_of
from .mixture import SHIPPED, Family, held_out_models
from .people import Study, read_studies

_LENGTHS = (10, 25, 50, 100)
RIVALS = {"one person": Family(1, 1, 0), "eight directions": Family(1, 48, 8), "four kinds": Family(4, 16, 4)}


def figures(model: Model, study: Study) -> list[str]:
    """Caught by the grade at each length, and the share of next symbols guessed."""
    tests = tuple(Human(model=model) if isinstance(test, Human) else test for test in listed("symbols"))
    row = []
    for n in _LENGTHS:
        if n <= study.length:
            pieces = pieces_of(study.giving(n), n, most=2)
            row.append(f"{pieces.weights @ (overall_pvalues(pieces.bits, study.k, tests, 3_999) <= 0.05):.0%}")
    guessed = [(model.chances(codes, study.k)[:-1].argmax(axis=1) == codes).mean() for codes in pieces.bits]
    return [*row, *[""] * (len(_LENGTHS) - len(row)), f"{pieces.weights @ guessed:.0%}"]


def evidence(models: dict[str, Model], studies: dict[str, Study]) -> float:
    """The mean log ratio for each symbol, with every study counting equally."""
    pieces = {name: pieces_of(study.giving(study.length), study.length, most=2) for name, study in studies.items()}
    each = [
        p.weights @ models[name].log_ratios(p.bits, studies[name].k) / p.bits.shape[1] for name, p in pieces.items()
    ]
    return float(np.mean(each))


def show_studies(studies: dict[str, Study], models: dict[str, Model]) -> None:
    for name, study in studies.items():
        print(
            f"| {name} | {len(study.people)} | {study.k} |", " | ".join(figures(models[name], study)), "|", flush=True
        )
    print(f"evidence, {SHIPPED}: {evidence(models, studies):.3f}", flush=True)


def show_rivals(studies: dict[str, Study]) -> None:
    for name, family in RIVALS.items():
        print(f"evidence, {name}: {evidence(held_out_models(studies, family), studies):.3f}", flush=True)


def show_lottery(folder: Path) -> None:
    digits = np.array(
        [int(d) for path in folder.glob("real_lottery*") for row in rows_of(path) for d in row["sequence"]]
    )
    for n in _LENGTHS:
        pieces = digits[: len(digits) // n * n].astype(np.uint8).reshape(-1, n)
        print(f"lottery digits, {len(pieces)} pieces of {n}: {(overall_pvalues(pieces, 10) <= 0.05).mean():.1%}")


def main(folder: str) -> None:
    studies = read_studies(Path(folder))
    show_studies(studies, held_out_models(studies))
    show_rivals(studies)
    show_lottery(Path(folder))


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 2 else sys.exit(__doc__)
