"""Input as people type it: numbers with their units, fits, and names of materials."""
