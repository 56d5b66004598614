"""The mechanics, in plain Python: expressions, the step graph, ISO 286 and a module per solver."""
