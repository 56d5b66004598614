import hashlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles.finders import get_finders
from django.core.management import BaseCommand, call_command
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor

from calculator.models import LoadedFixtures


class Command(BaseCommand):
    help = "Migrate, load the tables and collect the static files. Whatever is up to date is skipped."

    def handle(self, *args: Any, **options: Any) -> None:
        self._migrate()
        self._load_fixtures()
        self._collect_static()

    def _migrate(self) -> None:
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            self.stderr.write("Preparing the database ...", str)
            call_command("migrate", verbosity=0)

    def _load_fixtures(self) -> None:
        fixtures = sorted(Path(settings.FIXTURE_DIRS[0]).glob("*.json"))
        digest = _digest(fixtures)
        if not LoadedFixtures.objects.filter(digest=digest).exists():
            with transaction.atomic():
                call_command("loaddata", *fixtures, verbosity=0)
                LoadedFixtures.objects.update_or_create(pk=1, defaults={"digest": digest})

    def _collect_static(self) -> None:
        found = (Path(storage.path(name)) for finder in get_finders() for name, storage in finder.list([]))
        digest = _digest(sorted(found))
        stamp = Path(settings.STATIC_ROOT) / ".digest"
        if not stamp.exists() or stamp.read_text() != digest:
            call_command("collectstatic", interactive=False, clear=stamp.exists(), verbosity=0)
            stamp.write_text(digest)


def _digest(files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for file in files:
        digest.update(file.name.encode() + file.read_bytes())
    return digest.hexdigest()
