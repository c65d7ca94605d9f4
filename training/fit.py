"""Refit the model of human flipping, and rewrite its parameter file: `python -m training.fit DATA_FOLDER`."""

import json
import re
import sys
from pathlib import Path
from types import ModuleType

import numpy as np

from randomness_core.coins.human import model

from .mixture import fit, held_out_models
from .people import Person, Pieces, pieces_of, read_counted, read_studies

_LENGTHS = (20, 32, 50, 64, 100, 150, 200)
PERCENTS = (1, *range(5, 100, 5), 99)


def people_scores(studies: dict[str, list[Person]], typed: Pieces) -> dict:
    """Percentiles of people's evidence, each scored by a model that has not seen their study."""
    models, by_length = held_out_models(studies, typed), {}
    for n in _LENGTHS:
        pieces = {name: pieces_of(people, n) for name, people in studies.items()}
        evidence = np.concatenate([models[name].log_ratios(piece.bits, 0.5) for name, piece in pieces.items()])
        weights = np.concatenate([piece.weights * len(studies[name]) for name, piece in pieces.items()])
        by_length[n] = np.percentile(evidence, PERCENTS, weights=weights, method="inverted_cdf").round(2).tolist()
    return {"people": sum(map(len, studies.values())), "percents": PERCENTS, "evidence by length": by_length}


def main(folder: str) -> None:
    studies, typed = read_studies(Path(folder)), read_counted(Path(folder))
    fitted = fit([person for people in studies.values() for person in people], typed)
    about = "Written by training.fit. Each cue has its mean weight, then six directions in which people differ."
    write_parameters(
        model, {"version": 1, "about": about, **fitted.parameters, "scores": people_scores(studies, typed)}
    )


def write_parameters(beside: ModuleType, content: dict) -> None:
    text = re.sub(r"\[[-\d.,\s]+\]", lambda numbers: json.dumps(json.loads(numbers[0])), json.dumps(content, indent=1))
    Path(str(beside.__file__)).with_name("people.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 2 else sys.exit(__doc__)
