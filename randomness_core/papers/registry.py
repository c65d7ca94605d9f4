"""Every experiment that we repeat from the papers."""

from . import caks, detector, gaps, partitions

EXPERIMENTS = {
    "gaps": gaps.EXPERIMENT,
    "regularity": gaps.REGULARITY,
    "ssp-critical": partitions.CRITICAL_VALUES,
    "ssp-power": partitions.POWER,
    "detector": detector.EXPERIMENT,
    "caks": caks.EXPERIMENT,
}
