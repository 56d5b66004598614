#!/usr/bin/env python3
"""Django's commands, plus `serve`. `run.py` calls this inside the project's environment."""

from fitsite.cli import main

if __name__ == "__main__":
    main()
