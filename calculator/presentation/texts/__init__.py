"""Names, symbols and sentences, a module to a subject."""
