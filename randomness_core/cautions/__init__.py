"""Checks that can add a note to any verdict."""
