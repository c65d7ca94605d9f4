"""Every experiment that we repeat from the papers."""

from . import detector

EXPERIMENTS = {"detector": detector.EXPERIMENT}
