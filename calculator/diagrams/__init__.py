"""Drawings. They take plain numbers and finished labels, and know neither the steps nor the language."""
