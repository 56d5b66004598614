"""Help with one step of check mode, in stages."""

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext

from calculator.mechanics.expressions import Expr
from calculator.mechanics.messages import Message
from calculator.mechanics.steps import Decision, Given, Solution, Step
from calculator.mechanics.tables import Cell
from calculator.presentation import mathml
from calculator.presentation.grids import cell_address
from calculator.presentation.html import step_html
from calculator.presentation.wording import Wording
from calculator.presentation.worked import Worked


def help_stages(step: Step, wording: Wording, truth: Solution, as_chosen: Solution) -> list[SafeString]:
    """The hint, the formula (blank if the step has none) and the worked step.

    The step may exist only in `as_chosen`, down a branch that the student took by mistake.
    """
    if step.key in truth:
        step, worked = truth.by_key[step.key], Worked(truth, wording)
        working = mark_safe("".join(step_html(worked.step(one)) for one in _lead_up(truth, step)))
    else:
        worked = Worked(as_chosen, wording)
        working = _paragraph(wording.message(Message("wrong.absent")))
    return [_paragraph(wording.hint(step)), _formula(worked, step, wording), working]


def _paragraph(text: str) -> SafeString:
    return format_html("<p>{}</p>", text)


def _formula(worked: Worked, step: Step, wording: Wording) -> SafeString:
    origin, formulas = worked.origin(step), worked.formulas
    if isinstance(origin, Cell):
        return _paragraph(cell_address(origin, wording.style))
    if isinstance(origin, Expr):
        chain = mathml.chain([formulas.symbol(step), formulas.symbolic(step, origin)])
        return format_html('<div class="formula">{}</div>', mark_safe(chain))
    if isinstance(origin, Decision) and origin.evidence:
        lengths = mark_safe(" ; ".join(mathml.math(formulas.evidence(step, expr)[0]) for expr in origin.evidence))
        return format_html('<p>{}</p><div class="formula">{}</div>', gettext("Find the sign of each:"), lengths)
    return mark_safe("")


def _lead_up(solution: Solution, step: Step) -> list[Step]:
    """The step, after the look-ups and passes just before it that have no field of their own."""
    steps = [step]
    for earlier in reversed(solution.steps[: list(solution.by_key).index(step.key)]):
        if earlier.asked or earlier.aside or earlier.key.endswith("_check_um"):
            break
        if not earlier.supplied and not isinstance(earlier.origin, Given):
            steps.insert(0, earlier)
    return steps
