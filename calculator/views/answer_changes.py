"""What check mode does to the answers before it marks them, when the givens or the unit have changed."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any
from urllib.parse import parse_qsl

from calculator.marking.answers import Answer
from calculator.marking.entries import Entries
from calculator.marking.verdicts import mark_answers
from calculator.mechanics.units import MM, UM, Unit
from calculator.presentation.numbers import format_number
from calculator.problems import all_problems
from calculator.problems.common.problem import Attempt, Solved
from calculator.reading.numbers import read_number

from .state import ASIDE, SMALL_LENGTHS, PageState, numbered


def follow_givens(attempt: Attempt[Any], state: PageState) -> None:
    """Answers that were typed for other givens are put aside: neither marked wrong nor lost."""
    if not follow_buttons(state) and "answers_for" in state.query:
        earlier = dict(parse_qsl(state.query["answers_for"], keep_blank_values=True))
        if earlier != attempt.form.query:
            _put_aside(state, set(_outdated(attempt, earlier, state)) - set(state.query.get("since", "").split()))


def follow_buttons(state: PageState) -> bool:
    """Clear the answers or bring them back, if that is asked for."""
    button = state.query.get("ask")
    if button == "restore":
        _bring_back(state)
    elif button == "clear":
        _put_aside(state, [name for name in state.work if not name.startswith(ASIDE)])
    return button in ("restore", "clear")


def _outdated(attempt: Attempt[Any], earlier: dict[str, str], state: PageState) -> Iterable[str]:
    now = attempt.solved
    before = all_problems()[now[0].problem.name].attempt(earlier, now[0].tables, state.style).solved
    for number, old in enumerate(before, 1):
        was, is_now = _by_name(old), _by_name(now[number - 1]) if number <= len(now) else {}
        for name in state.work_of("a", number):
            step = old.solution.by_name.get(name)
            if step is None or any(was[key] != is_now.get(key) for key in (name, step.follows, step.needs) if key):
                yield f"{numbered('a', number)}.{name}"


def _by_name(solved: Solved[Any]) -> dict[str, object]:
    values = solved.values
    return {name: values[step.key] for name, step in solved.solution.by_name.items()}


def _put_aside(state: PageState, parameters: Iterable[str]) -> None:
    for parameter in parameters:
        text = state.work.pop(parameter)
        if parameter.startswith("a"):
            state.work[ASIDE + parameter] = text
            state.rewritten.add(parameter)


def _bring_back(state: PageState) -> None:
    """What has been typed since stays."""
    for kept in [name for name in state.work if name.startswith(ASIDE)]:
        parameter = kept.removeprefix(ASIDE)
        state.work.setdefault(parameter, state.work.pop(kept))
        state.rewritten.add(parameter)


def first_in_other_unit(attempt: Attempt[Any], state: PageState) -> str:
    """The parameter of the first deviation, if all that are typed so far can only be in the other small unit."""
    found = {}
    for number, solved in enumerate(attempt.solved, 1):
        typed = state.work_of("a", number)
        entries = Entries(typed, solved.solution, state.style.small_lengths)
        for name, step in solved.solution.by_name.items():
            answer = entries.reading(name, step) if name in typed and step.quantity.unit is UM else None
            if isinstance(answer, Answer) and answer.value and not read_number(typed[name], UM).has_unit:
                found[f"{numbered('a', number)}.{name}"] = answer.in_other_unit
    return next(iter(found), "") if all(found.values()) else ""


def switched_from(state: PageState) -> Unit | None:
    """The small unit that the answers were typed in, if the form's switch has just left it."""
    previous = SMALL_LENGTHS.get(state.query.get("unit_was", ""))
    return previous if previous in (UM, MM) and previous is not state.style.small_lengths else None


def restate(solved: Solved[Any], state: PageState, number: int, previous: Unit) -> None:
    """After the unit is switched, restate the answers that made sense in the old one. The rest stay as typed."""
    typed, style = state.work_of("a", number), state.style
    for name, mark in mark_answers(solved.solver, solved.solution, typed, previous).marks.items():
        answer = mark.answer
        if (
            mark.step.quantity.unit is not UM
            or not answer
            or answer.in_other_unit
            or read_number(typed[name], UM).has_unit
        ):
            continue
        parameter, value = (
            f"{numbered('a', number)}.{name}",
            Decimal(answer.value) * UM.factor / style.small_lengths.factor,
        )
        state.work[parameter] = format_number(value, style, decimals=3 if value and style.small_lengths is MM else 0)
        state.rewritten.add(parameter)
