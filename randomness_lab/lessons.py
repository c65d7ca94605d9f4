"""The lesson for each test of a column, by the name of its result."""

from randomness_core.fit import digits, repeats
from randomness_core.fit.registry import FIT_TESTS

LESSONS = {name: test.lesson for name, test in FIT_TESTS.items()} | digits.LESSONS | {"repeats": repeats.LESSON}
