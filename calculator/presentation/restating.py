"""The same solution, with the signs that a course writes. No value that is asked for changes its amount."""

from dataclasses import replace

from calculator.mechanics.expressions import Expr, Product, Quotient, Ref, Sum
from calculator.mechanics.steps import Solution, Step

from .notation import Notation

_CHANGE = "clearance_change_um"


def as_written(solution: Solution, notation: Notation) -> Solution:
    """A fit that tightens is worked with Δd − ΔD, so that both sides of the fraction are positive.

    One course always works so.
    """
    change = solution.by_key.get(_CHANGE)
    if change is None or not (isinstance(change.origin, Expr) and _is_the_change(change)):
        return solution
    users = [step for step in solution.steps if _CHANGE in step.uses]
    turned = {step.key: formula for step in users if (formula := _turned(step))}
    if len(turned) < len(users) or not (change.number < 0 or notation.by_interference):
        return solution
    steps = {key: solution.by_key[key]._replace(origin=formula) for key, formula in turned.items()}
    steps[_CHANGE] = _towards_interference(change)._replace(origin=change.origin.negated())
    return replace(solution, steps=tuple(steps.get(step.key, step) for step in solution.steps))


def as_asked(step: Step, notation: Notation) -> Step:
    """Only by the course's habit: a name that went by the value's sign would give that away."""
    return _towards_interference(step) if notation.by_interference and _is_the_change(step) else step


def _is_the_change(step: Step) -> bool:
    return step.key == _CHANGE and step.case in ("tightest", "loosest")


def _towards_interference(change: Step) -> Step:
    return change._replace(
        term="overlap_change_um",
        value=-change.number,
        slips=tuple(replace(one, result=-one.result) for one in change.slips),
    )


def _turned(step: Step) -> Expr | None:
    match step.origin:
        case Quotient(numerator=Ref() as change, denominator=Product(factors=(Sum() as alphas, size))):
            return Ref(change.key, -change.amount, change.unit) / (alphas.negated() * size)
    return None
