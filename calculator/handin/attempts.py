"""Saving and handing in. Each change is one transaction on a locked seat, so what has returned is stored."""

import math
import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from django.db import transaction
from django.utils import timezone

from calculator.models import Attempt, HandIn, Seat
from calculator.models.handins import SeatQuerySet, new_code, new_token

from .limits import MOST_ANSWER_LENGTH, MOST_ANSWERS
from .marking import Assigned, has_unreadable, marks_of

_TABS_REMEMBERED = 20

Saving = Literal["saved", "outdated", "closed", "too_many"]
HandingIn = Literal["handed_in", "unchanged", "empty", "unreadable", "closed"]


@dataclass(frozen=True)
class Changes:
    """Only the fields that one tab has changed, so that it cannot undo another's. A blank text clears its field."""

    texts: Mapping[str, str]
    tab: str = ""
    number: int = 0
    """It rises with each of the tab's saves, which may arrive out of order."""


def save(seat: Seat, changes: Changes) -> Saving:
    """The seat is brought up to date in any case."""
    with transaction.atomic():
        _lock(seat)
        if changes.tab and changes.number <= dict(seat.writers).get(changes.tab, -1):
            return "outdated"
        typed = {name: text.replace("\0", "").strip()[:MOST_ANSWER_LENGTH] for name, text in changes.texts.items()}
        answers = {name: text for name, text in (seat.answers | typed).items() if text}
        if answers != seat.answers:
            if not seat.is_open:
                return "closed"
            if len(answers) > MOST_ANSWERS:
                return "too_many"
            seat.answers, seat.saved_at, seat.has_draft = answers, timezone.now(), True
        if changes.tab:
            others = [writer for writer in seat.writers if writer[0] != changes.tab]
            seat.writers = [*others, [changes.tab, changes.number]][-_TABS_REMEMBERED:]
        seat.save(update_fields=["answers", "saved_at", "has_draft", "writers"])
    return "saved"


def hand_in(seat: Seat, assigned: Assigned) -> HandingIn:
    """The saved answers. Handing the same ones in again, or any that cannot be read, costs no attempt."""
    with transaction.atomic():
        _lock(seat)
        if _is_handed_in(seat):
            return "unchanged"
        if not seat.is_open:
            return "closed"
        if not seat.answers:
            return "empty"
        worked = assigned.work(seat.answers)
        if has_unreadable(worked):
            return "unreadable"
        _record(seat, Attempt(handed_in_at=timezone.now(), marks=marks_of(worked)))
    return "handed_in"


def settle(seats: SeatQuerySet, seconds: float = math.inf) -> bool:
    """Take in the answers that were only saved when time ran out, and mark stale attempts. Returns whether all are."""
    deadline = time.monotonic() + seconds
    for key in list(seats.over().filter(has_draft=True).values_list("pk", flat=True)):
        if time.monotonic() > deadline:
            return False
        _take_in(key)
    for key in list(Attempt.objects.filter(is_stale=True, seat__in=seats).values_list("pk", flat=True)):
        if time.monotonic() > deadline:
            return False
        _mark_again(key)
    return True


def mark_all_again(rules: HandIn) -> None:
    Attempt.objects.filter(seat__hand_in=rules).update(is_stale=True)


def replace_link(seat: Seat) -> None:
    seat.token, seat.code = new_token(), new_code()
    seat.save(update_fields=["token", "code"])


def delete_work(seat: Seat) -> None:
    with transaction.atomic():
        _lock(seat)
        seat.attempts.all().delete()
        seat.overrides.all().delete()
        seat.answers, seat.saved_at, seat.has_draft = {}, None, False
        seat.grade_version += 1
        seat.save(update_fields=["answers", "saved_at", "has_draft", "grade_version"])


def _lock(seat: Seat) -> None:
    fields = ("answers", "writers", "saved_at", "has_draft", "grade_version", "extended_until", "extra_attempts")
    seat.refresh_from_db(fields=fields, from_queryset=Seat.objects.select_for_update())


def _is_handed_in(seat: Seat) -> bool:
    return bool(seat.attempts.values_list("answers", flat=True).last() == seat.answers)


def _record(seat: Seat, attempt: Attempt) -> None:
    attempt.seat, attempt.number, attempt.answers = seat, seat.attempts.count() + 1, seat.answers
    attempt.save()
    seat.has_draft, seat.grade_version = False, seat.grade_version + 1
    seat.save(update_fields=["has_draft", "grade_version"])


@transaction.atomic
def _take_in(key: int) -> None:
    seat = Seat.objects.select_for_update().filter(pk=key, has_draft=True).first()
    if seat is None or not seat.is_over:
        return
    if not seat.answers or _is_handed_in(seat) or seat.attempts.count() >= seat.allowed_attempts:
        Seat.objects.filter(pk=key).update(has_draft=False)
        return
    marks = marks_of(Assigned.to(seat).work(seat.answers))
    _record(seat, Attempt(handed_in_at=seat.saved_at or timezone.now(), marks=marks, is_automatic=True))


@transaction.atomic
def _mark_again(key: int) -> None:
    attempt = Attempt.objects.select_for_update().filter(pk=key, is_stale=True).first()
    if attempt is None:
        return
    marks = marks_of(Assigned.to(attempt.seat).work(attempt.answers))
    Attempt.objects.filter(pk=key).update(marks=marks, is_stale=False)
    if marks != attempt.marks:
        Seat.objects.filter(pk=attempt.seat_id).note_new_grade()
