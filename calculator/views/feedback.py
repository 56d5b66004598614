"""A mark in a tutor's words."""

from typing import Any

from calculator.marking.slips import Finding
from calculator.marking.verdicts import Mark, Marking, mark_answers
from calculator.mechanics.messages import Message
from calculator.presentation.wording import Wording
from calculator.problems.common.problem import Solved

from .state import PageState

_MOST_QUESTIONS = 2


def mark_page(solved: Solved[Any], state: PageState, number: int = 1) -> Marking:
    style = solved.wording.style
    return mark_answers(
        solved.solver, solved.solution, state.work_of("a", number), style.small_lengths, style.notation.habits
    )


def is_complete(marking: Marking, solved: Solved[Any]) -> bool:
    """Whether every value that the task's wording asks for is right."""
    required = solved.as_solved(marking.truth).required
    return bool(required) and not marking.missing(step.key for step in required)


def feedback(mark: Mark, solved: Solved[Any]) -> str:
    wording = solved.wording
    return " ".join(filter(None, (diagnosis(mark, wording), next_entry(mark, wording))))


def diagnosis(mark: Mark, wording: Wording) -> str:
    """A sure slip is stated. Any other is asked about."""
    sure = [finding for finding in mark.findings if finding.sure]
    guesses = [finding for finding in mark.findings if not finding.sure] if len(sure) < 2 else []
    if mark.sure and mark.findings[0].message.key != "unit.other_and_wrong":
        sure, guesses = sure[:1], []
    messages = [message for finding in sure for message in _stated(finding, mark, wording)]
    messages += [_asked(finding, wording) for finding in guesses[:_MOST_QUESTIONS]]
    return " ".join(map(wording.message, messages or [mark.message]))


def next_entry(mark: Mark, wording: Wording) -> str:
    if mark.to_fill is None or (mark.sure and mark.findings[0].message.key != "unit.other_and_wrong"):
        return ""
    return wording.message(Message("fill_in", {"step": wording.name_with_pass(mark.to_fill)}))


def _stated(finding: Finding, mark: Mark, wording: Wording) -> list[Message]:
    if finding.step.key == mark.step.key or finding.message.code == "first_pass_only":  # A pass is missing, not wrong.
        return [finding.message]
    name = wording.name_with_pass(finding.step, wording.neutral_name(finding.step))
    return [Message("earlier_slip", {"step": name}), finding.message]


def _asked(finding: Finding, wording: Wording) -> Message:
    keys = (f"guess.{finding.message.key}", f"guess.{finding.message.code}")
    key = next((key for key in keys if key in wording.texts.messages), "guess")
    return Message(key, {**finding.message.facts, "step": wording.neutral_name(finding.step)})
