"""Simulated tables to try, as columns by name."""

import numpy as np

from ..common.arrays import Floats
from ..engine.seeds import stream

_rng = stream(0, "compare examples")
_angle, _radius = _rng.uniform(0, 2 * np.pi, 200), _rng.normal(1, 0.1, 200)
_x = _rng.normal(size=200)

Examples = dict[str, dict[str, Floats]]

GROUPS: Examples = {
    "Same mean, wider spread": {"old machine": _rng.normal(50, 2, 150), "new machine": _rng.normal(50, 4, 150)},
    "One class stands out": {f"class {name}": _rng.normal(68 if name == "C" else 60, 9, 40) for name in "ABCD"},
    "No real difference": {"morning": _rng.gamma(4, 3, 120), "evening": _rng.gamma(4, 3, 120)},
}
PAIRS: Examples = {
    "A ring": {"x": _radius * np.cos(_angle), "y": _radius * np.sin(_angle)},
    "A funnel": {"x": _x, "y": np.exp(0.8 * _x) * _rng.normal(size=200)},
    "Unrelated": {"x": _x, "y": _rng.normal(size=200)},
}
SERIES: Examples = {
    "A sensor drifts": {
        "baseline": _rng.normal(20, 1, 5000),
        "series": _rng.normal(20, 1, 5000) + np.clip(np.linspace(-0.9, 0.7, 5000), 0, None),
    },
    "Nothing changes": {"baseline": _rng.normal(20, 1, 5000), "series": _rng.normal(20, 1, 5000)},
}
_before = _rng.normal(70, 10, 40)
GROUPS["Before and after"] = {"before": _before, "after": _before + _rng.normal(2, 3, 40)}
