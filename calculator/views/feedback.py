"""A mark in a tutor's words."""

from typing import Any

from calculator.marking.verdicts import Mark, Marking, mark_answers
from calculator.mechanics.messages import Message
from calculator.problems.common.problem import Solved

from .state import PageState


def mark_page(solved: Solved[Any], state: PageState, number: int = 1) -> Marking:
    return mark_answers(solved.solver, solved.solution, state.work_of("a", number), state.style.small_lengths)


def feedback(mark: Mark, solved: Solved[Any]) -> str:
    if not mark.findings:
        return solved.wording.message(mark.message)
    likeliest, *others = mark.findings
    messages = [likeliest.message]
    if likeliest.step.key != mark.step.key:
        messages.insert(0, Message("earlier_slip", {"step": solved.wording.name(likeliest.step)}))
    if rival := next((other for other in others if other.step.key == likeliest.step.key), None):
        messages += [Message("other_slip"), rival.message]
    return " ".join(map(solved.wording.message, messages))
