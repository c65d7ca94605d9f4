"""Calculations that tests of several kinds of data share."""
