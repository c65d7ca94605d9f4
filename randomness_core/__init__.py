"""Tests of randomness with calibrated p-values. The names in `__all__` are the public interface."""

from .coins.binomial import binomial_test
from .coins.grade import grade
from .coins.last_equalisation import last_equalisation_test
from .coins.longest_run import longest_run_test
from .coins.pairs import pairs_test
from .coins.runs import runs_test
from .coins.walsh import walsh_test
from .errors import InputError
from .result import Report, Result

__version__ = "0.1.0"

__all__ = [
    "InputError",
    "Report",
    "Result",
    "binomial_test",
    "grade",
    "last_equalisation_test",
    "longest_run_test",
    "pairs_test",
    "runs_test",
    "walsh_test",
]
