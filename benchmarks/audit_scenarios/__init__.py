"""Simulated files for the audit. Each scenario takes a random generator, and the tests use them too."""
