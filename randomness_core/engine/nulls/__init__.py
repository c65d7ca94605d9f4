"""Null distributions: what a statistic does when nothing is wrong."""
