"""Tests of randomness with calibrated p-values. The names in `__all__` are the public interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import InputError

if TYPE_CHECKING:
    from .audit.check import audit_table
    from .coins.binomial import binomial_test
    from .coins.human.likelihood import human_test, predict_next
    from .coins.last_equalisation import last_equalisation_test
    from .coins.longest_run import longest_run_test
    from .coins.pairs import pairs_test
    from .coins.runs import runs_test
    from .coins.walsh import walsh_test
    from .compare.drift.detector import Detector
    from .compare.groups.check import compare_samples
    from .compare.groups.ksample import ssp_ksample_test
    from .compare.groups.two_sample import two_sample_test
    from .compare.independence.partitions import ssp_independence_test
    from .counts.check import counts_test
    from .digits.check import check_digits
    from .digits.first import first_digit_test
    from .digits.last import last_digit_test
    from .fit.ad import ad_test
    from .fit.check import check_fit
    from .fit.chi_square import chi_square_test
    from .fit.cvm import cvm_test
    from .fit.ks import ks_test
    from .fit.min_gap import min_gap_test
    from .fit.repeats import repeats_test
    from .fit.ssp import ssp_test
    from .order.check import check_order
    from .result import Report, Result
    from .stream.caks import caks_test
    from .stream.max_gap import max_gap_test
    from .symbols.grade import grade
    from .symbols.human.likelihood import predict_symbol
    from .symbols.indices import randomness_indices

__version__ = "0.1.0"

__all__ = [
    "Detector",
    "InputError",
    "Report",
    "Result",
    "ad_test",
    "audit_table",
    "binomial_test",
    "caks_test",
    "check_digits",
    "check_fit",
    "check_order",
    "chi_square_test",
    "compare_samples",
    "counts_test",
    "cvm_test",
    "first_digit_test",
    "grade",
    "human_test",
    "ks_test",
    "last_digit_test",
    "last_equalisation_test",
    "longest_run_test",
    "max_gap_test",
    "min_gap_test",
    "pairs_test",
    "predict_next",
    "predict_symbol",
    "randomness_indices",
    "repeats_test",
    "runs_test",
    "ssp_independence_test",
    "ssp_ksample_test",
    "ssp_test",
    "two_sample_test",
    "walsh_test",
]

# Imported on first use: SciPy takes longer to load than most commands take to run.
_HOMES = {
    "audit_table": "audit.check",
    "binomial_test": "coins.binomial",
    "grade": "symbols.grade",
    "predict_symbol": "symbols.human.likelihood",
    "randomness_indices": "symbols.indices",
    "human_test": "coins.human.likelihood",
    "predict_next": "coins.human.likelihood",
    "last_equalisation_test": "coins.last_equalisation",
    "longest_run_test": "coins.longest_run",
    "pairs_test": "coins.pairs",
    "runs_test": "coins.runs",
    "walsh_test": "coins.walsh",
    "Detector": "compare.drift.detector",
    "compare_samples": "compare.groups.check",
    "ssp_independence_test": "compare.independence.partitions",
    "ssp_ksample_test": "compare.groups.ksample",
    "two_sample_test": "compare.groups.two_sample",
    "counts_test": "counts.check",
    "check_digits": "digits.check",
    "first_digit_test": "digits.first",
    "last_digit_test": "digits.last",
    "ad_test": "fit.ad",
    "check_fit": "fit.check",
    "chi_square_test": "fit.chi_square",
    "cvm_test": "fit.cvm",
    "ks_test": "fit.ks",
    "min_gap_test": "fit.min_gap",
    "repeats_test": "fit.repeats",
    "ssp_test": "fit.ssp",
    "check_order": "order.check",
    "Report": "result",
    "Result": "result",
    "caks_test": "stream.caks",
    "max_gap_test": "stream.max_gap",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
