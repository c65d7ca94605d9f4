"""Small helpers that every folder uses."""
