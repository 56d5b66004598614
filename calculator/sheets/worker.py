"""The process that `isolation.run_apart` starts."""

import os
import pickle
import sys
import threading
from contextlib import suppress
from pathlib import Path

import django

from fitsite.environment import settle_memory

from .limits import SheetError


def _end_with_the_server() -> None:
    os.read(sys.stdin.fileno(), 1)  # Returns when the server's end of the pipe closes.
    os._exit(1)


def main(folder: Path) -> None:
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(19)
    if hasattr(os, "SCHED_IDLE"):  # Unlike a nice process, an idle one gives way at once.
        with suppress(OSError):
            os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))
    django.setup()
    job = pickle.loads((folder / "job").read_bytes())
    settle_memory()
    try:
        outcome = job(folder, lambda done: (folder / "progress").write_text(str(done)))
    except SheetError as error:
        outcome = error
    (folder / "outcome").write_bytes(pickle.dumps(outcome))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
