"""The console command: any management command, with the database made ready first."""

import os
import sys

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command, execute_from_command_line

_UNPREPARED = {
    "prepare",
    "help",
    "--help",
    "-h",
    "version",
    "--version",
    "check",
    "makemigrations",
    "migrate",
}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fitsite.settings")
    arguments = sys.argv[1:] or ["serve"]
    try:
        django.setup()
    except ImproperlyConfigured as error:
        sys.exit(f"Fitsite cannot start. {error}")
    if arguments[0] not in _UNPREPARED:
        call_command("prepare")
    execute_from_command_line([sys.argv[0], *arguments])
