"""Turns steps into words, symbols and numbers, in a language and a course's notation."""
