"""The chi-square limit, for sequences too long to simulate."""

from scipy import special

from ..engine.nulls.analytic import AnalyticNull


def chi_square_limit(freedom: int, step: float = 0.0) -> AnalyticNull:
    """Given the `step` in which the statistic moves, small values are extreme too."""
    # A whole step keeps a perfect fit, whose chance is not 0, from looking impossible.
    return AnalyticNull(
        lambda x: (special.chdtr(freedom, x + step), special.chdtrc(freedom, x)),
        (special.chdtri(freedom, 0.9999), special.chdtri(freedom, 0.0005)),
        "two-sided" if step else "greater",
        "asymptotic",
    )
