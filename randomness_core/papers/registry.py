"""Every experiment that we repeat from the papers."""

from . import caks, detector

EXPERIMENTS = {"detector": detector.EXPERIMENT, "caks": caks.EXPERIMENT}
