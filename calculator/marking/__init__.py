"""Marks a student's answers against any solver's step graph. Nothing here knows any mechanics."""
