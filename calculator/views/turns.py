"""Whose turn it is: pages are computed one after another, and slow work is rationed."""

import threading
import time
from collections import Counter
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext

from calculator.sheets.isolation import BusyError

from .refusals import client_address, refuse

PDFS_A_MINUTE = 300
PREVIEWS_A_MINUTE = 3000
SERVER_THREADS = 12
_LONGEST_WAIT_SECONDS = 0.25
_waiting_room = threading.BoundedSemaphore(SERVER_THREADS // 2)
_computing = threading.Lock()

View = Callable[..., HttpResponseBase]
Result = TypeVar("Result")


def one_at_a_time(view: View) -> View:
    """These only compute. Side by side they would fight over the interpreter, and all finish later."""

    @wraps(view)
    def wrapper(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        # After a while a request goes ahead anyway, so that one slow page cannot hold up the rest.
        has_turn = _computing.acquire(timeout=_LONGEST_WAIT_SECONDS)
        try:
            return view(request, **arguments)
        finally:
            if has_turn:
                _computing.release()

    return wrapper


class Rate:
    """Requests a minute from one address, as one worker sees them."""

    def __init__(self, most: int) -> None:
        self.most = most
        self._minute = 0
        self._counts: Counter[str] = Counter()

    def allows(self, request: HttpRequest) -> bool:
        minute, address = int(time.monotonic() // 60), client_address(request)
        if minute != self._minute:
            self._minute, self._counts = minute, Counter()
        self._counts[address] += 1
        return self._counts[address] <= self.most


PDF_RATE = Rate(PDFS_A_MINUTE)
PREVIEW_RATE = Rate(PREVIEWS_A_MINUTE)


def busy_text() -> str:
    return gettext("The server is making many PDFs just now. Try again in a few seconds.")


def in_turn(request: HttpRequest, rate: Rate, work: Callable[[], Result]) -> Result:
    """Slow work may hold half of a worker's threads, so that the rest are always free for students' pages."""
    if not rate.allows(request) or not _waiting_room.acquire(blocking=False):
        raise BusyError
    try:
        return work()
    finally:
        _waiting_room.release()


def retried_when_busy(view: View) -> View:
    @wraps(view)
    def wrapper(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        try:
            return view(request, **arguments)
        except BusyError:
            response = refuse(request, 503, gettext("One moment"), busy_text())
            response["Retry-After"] = "5"
            return response

    return wrapper
