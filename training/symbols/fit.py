"""Refit the model of people's symbols, and rewrite its parameter file: `python -m training.symbols.fit DATA_FOLDER`."""

import sys
from pathlib import Path

import numpy as np

from randomness_core.symbols.human import model
from randomness_core.symbols.human.model import Model, group_of

from ..fit import PERCENTS, write_parameters
from ..people import pieces_of
from .mixture import fit, held_out_models
from .people import Study, read_studies

_LENGTHS = {"three": (20, 50, 100), "more": (10, 25, 50)}


def people_scores(studies: dict[str, Study], models: dict[str, Model], group: str) -> dict:
    """Percentiles of people's evidence, each scored by a model that has not seen their study."""
    lengths, by_length = _LENGTHS[group], {}
    chosen = {name: one for name, one in studies.items() if group_of(one.k) == group and one.length >= lengths[-1]}
    for n in lengths:
        pieces = {name: pieces_of(study.giving(n), n, most=2) for name, study in chosen.items()}
        evidence = np.concatenate([models[name].log_ratios(one.bits, chosen[name].k) for name, one in pieces.items()])
        weights = np.concatenate([one.weights * len(chosen[name].people) for name, one in pieces.items()])
        by_length[n] = np.percentile(evidence, PERCENTS, weights=weights, method="inverted_cdf").round(2).tolist()
    people = sum(len(study.people) for study in chosen.values())
    return {"people": people, "percents": PERCENTS, "evidence by length": by_length}


def write(studies: dict[str, Study], fitted: Model, held_out: dict[str, Model]) -> None:
    about = "Written by training.symbols.fit. Each cue has its mean weight, then directions in which people differ."
    scores = {group: people_scores(studies, held_out, group) for group in _LENGTHS}
    write_parameters(model, {"version": 1, "about": about, **fitted.parameters, "scores": scores})


def main(folder: str) -> None:
    studies = read_studies(Path(folder))
    write(studies, fit(studies), held_out_models(studies))


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 2 else sys.exit(__doc__)
