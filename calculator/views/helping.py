"""Help with one step of check mode, in stages."""

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext

from calculator.mechanics.messages import Message
from calculator.mechanics.steps import Decision, Given, Solution, Step
from calculator.mechanics.tables import Cell
from calculator.presentation import mathml
from calculator.presentation.grids import cell_address
from calculator.presentation.html import formula_html, step_html
from calculator.presentation.wording import Wording
from calculator.presentation.worked import Worked


def help_stages(
    step: Step, wording: Wording, truth: Solution, as_chosen: Solution, tables_url: str
) -> list[SafeString]:
    """The hint, the formula (blank if the step has none) and the worked step.

    The step may exist only in `as_chosen`, down a branch that the student took by mistake.
    """
    if step.key in truth:
        step, worked = truth.by_key[step.key], Worked(truth, wording)
        working = mark_safe("".join(step_html(worked.step(one)) for one in _lead_up(truth, step)))
    else:
        worked = Worked(as_chosen, wording)
        working = _paragraph(wording.message(Message("wrong.absent")))
    return [_paragraph(wording.hint(step)), _formula(worked, step, wording, tables_url), working]


def _paragraph(text: str) -> SafeString:
    return format_html("<p>{}</p>", text)


def _formula(worked: Worked, step: Step, wording: Wording, tables_url: str) -> SafeString:
    origin, formulas = worked.origin(step), worked.formulas
    if isinstance(origin, Cell):
        address, text = f"{tables_url}#{origin.grid.name}", cell_address(origin, wording.style)
        return format_html('<p><a href="{}" target="_blank">{}</a></p>', address, text)
    if isinstance(origin, Decision) and origin.evidence:
        lengths = mark_safe(" ; ".join(mathml.math(formulas.evidence(step, expr)[0]) for expr in origin.evidence))
        return format_html('<p>{}</p><div class="formula">{}</div>', gettext("Find the sign of each:"), lengths)
    return formula_html(worked, step)


def _lead_up(solution: Solution, step: Step) -> list[Step]:
    """The step, after the look-ups and passes just before it that have no field of their own."""
    steps = [step]
    for earlier in reversed(solution.steps[: list(solution.by_key).index(step.key)]):
        if earlier.asked or earlier.aside or earlier.key.endswith("_check_um"):
            break
        if not earlier.supplied and not isinstance(earlier.origin, Given):
            steps.insert(0, earlier)
    return steps
