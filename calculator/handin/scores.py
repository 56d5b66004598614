"""From marks to points."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from django.db.models import Prefetch

from calculator.models import Attempt, HandIn, Override, Seat
from calculator.sheets.spec import SheetSpec, Student

from .marking import PartMarks

_CENT = Decimal("0.01")


@dataclass(frozen=True, slots=True)
class PartScore:
    most: int
    by_site: Decimal | None
    """None for a part that the instructor marks, or that the student's choice has left without an answer."""
    override: Override | None
    attempt_number: int = 0

    @property
    def by_hand(self) -> Decimal | None:
        return self.override.points if self.override else None

    @property
    def points(self) -> Decimal | None:
        return self.by_site if self.by_hand is None else self.by_hand

    @property
    def is_overtaken(self) -> bool:
        """Whether points by hand stand in for an attempt that came after them, and that the site marks otherwise."""
        seen = self.override.attempts_seen if self.override else None
        differs = None not in (self.by_hand, self.by_site) and self.by_hand != self.by_site
        return differs and seen is not None and self.attempt_number > seen

    @property
    def awaits_marking(self) -> bool:
        return self.points is None or self.is_overtaken


@dataclass(frozen=True)
class Score:
    parts: Sequence[PartScore]
    attempt: Attempt | None
    """The one that counts."""

    @property
    def most(self) -> int:
        return sum(part.most for part in self.parts)

    @property
    def points(self) -> Decimal | None:
        """None while there is nothing to grade, which is not the same as no points."""
        if not self.attempt and all(part.by_hand is None for part in self.parts):
            return None
        return sum((min(part.points or Decimal(0), Decimal(part.most)) for part in self.parts), Decimal(0))

    @property
    def awaits_marking(self) -> bool:
        return self.points is not None and any(part.awaits_marking for part in self.parts)

    @property
    def by_site(self) -> Decimal:
        return sum((part.by_site or Decimal(0) for part in self.parts), Decimal(0))


@dataclass(frozen=True)
class Standing:
    seat: Seat
    student: Student
    score: Score


def earned(marks: PartMarks, most: int, carried_percent: int) -> Decimal:
    share = marks["right"] + marks["carried"] * carried_percent / 100
    return Decimal(f"{share * most:.9f}").quantize(_CENT, ROUND_HALF_UP)


def score_of(seat: Seat, spec: SheetSpec, attempt: Attempt | None = None) -> Score:
    """The best attempt counts. Where no verdict comes in between, the last one does, or guessing would pay."""
    rules, attempts = seat.hand_in, list(seat.attempts.all())

    def by_site(one: Attempt | None) -> list[Decimal]:
        marked = zip(one.marks if one else [], spec.tasks, strict=False)
        points = [earned(marks, task.worth, rules.carried_percent) for marks, task in marked]
        return points + [Decimal(0)] * (len(spec.tasks) - len(points))

    if attempt is None and attempts:
        is_blind = rules.feedback == HandIn.Feedback.AFTER_DUE
        attempt = attempts[-1] if is_blind else max(reversed(attempts), key=lambda one: sum(by_site(one)))
    overrides = {override.part: override for override in seat.overrides.all()}
    marked = enumerate(attempt.marks if attempt else [], 1)
    left = {number for number, marks in marked if marks.get("is_left_to_marker")}
    parts = [
        PartScore(
            task.worth,
            points if task.problem and number not in left else None,
            overrides.get(number),
            attempt.number if attempt else 0,
        )
        for number, (task, points) in enumerate(zip(spec.tasks, by_site(attempt), strict=True), 1)
    ]
    return Score(parts, attempt)


def standings(rules: HandIn, spec: SheetSpec) -> list[Standing]:
    listed = rules.sheet.variants.values_list("number", "student_name", "student_id")
    students = {number: Student(name, student_id) for number, name, student_id in listed}
    attempts = Prefetch("attempts", Attempt.objects.defer("answers"))
    seats = rules.seats.defer("answers", "writers").prefetch_related(attempts, "overrides")
    return [Standing(seat, students[seat.number], score_of(seat, spec)) for seat in seats if seat.number in students]
