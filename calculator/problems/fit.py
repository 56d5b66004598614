from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext
from django.utils.translation import gettext_noop as _

from calculator.mechanics.fit import Fit, extreme_keys, solve_fit
from calculator.mechanics.steps import Working
from calculator.mechanics.tables import Tables
from calculator.presentation.grids import ShownRow, ShownTable

from .common.drawing import Draw
from .common.fit_form import FIT_INPUT, FitField, FitForm, fit_text
from .common.fit_problem import FitProblem
from .common.forms import Query
from .common.problem import COMMON_TEXTS, Example, Figure, Solved
from .common.zone_figures import edges_of, zones_figure

_OVERVIEW = (
    *(
        f"{part}_{key}"
        for part in ("hole", "shaft")
        for key in ("upper_um", "lower_um", "tolerance_um", "max_mm", "min_mm")
    ),
    "kind",
    *("clearance_max_um", "clearance_min_um", "interference_max_um", "interference_min_um"),
    "fit_tolerance_um",
)


@dataclass(frozen=True, slots=True)
class FitGivens:
    fit: Fit


class Form(FitForm[FitGivens]):
    fit = FitField(_("A pair (30 H7/r6), one class (40 K7), or several with semicolons between them."), several=True)
    layout = (FIT_INPUT,)

    def build_cases(self) -> list[tuple[Query, FitGivens]]:
        fits = self.fits(pair=False)
        return [
            (self.query if len(fits) == 1 else {**self.query, "fit": fit_text(fit)}, FitGivens(fit)) for fit in fits
        ]


class PlainFit(FitProblem[FitGivens]):
    name = "fit"
    title = _("Limits and fit")
    summary = _("Deviations, limits of size, the kind of fit and its extremes, for any ISO 286 class.")
    group = "fits"
    position = 1
    form = Form
    texts = COMMON_TEXTS
    examples = (
        Example(_("An interference fit"), {"fit": "30 H7/r6"}),
        Example(_("Homework: a sliding fit"), {"fit": "110 H7/h6"}),
        Example(_("Homework: three fits at once"), {"fit": "28 H7/h6; 40 H8/m7; 90 H8/j7"}),
        Example(_("Connecting rod: bearing and bush"), {"fit": "48 H7/f7; 29 H7/r6"}),
    )

    def solve(self, work: Working, givens: FitGivens, tables: Tables) -> None:
        solve_fit(work, givens.fit, tables)

    def answer_keys(self, solved: Solved[FitGivens]) -> Sequence[str]:
        if "kind" in solved.solution:
            return ["kind", *extreme_keys(solved.solution).values(), "fit_tolerance_um"]
        (part,) = solved.givens.fit.parts
        return [f"{part}_{key}" for key in ("upper_um", "lower_um", "max_mm", "min_mm", "tolerance_um")]

    def task(self, solved: Solved[FitGivens]) -> str:
        if "kind" not in solved.solution:
            sentence = _("Find the deviations, the limits of size and the tolerance of a part made to Ø{fit}.")
        else:
            sentence = _(
                "For the fit Ø{fit}, find the deviations, limits of size and tolerances of the hole and the shaft. "
                "Name the kind of fit, find its two extremes and the fit tolerance, and sketch the tolerance zones."
            )
        return solved.wording.fill(sentence, {"fit": solved.caption})

    def figures(self, solved: Solved[FitGivens]) -> Iterator[Figure]:
        yield zones_figure(solved.wording, solved.givens.fit, edges_of(solved.solution))

    def overview(self, several: Sequence[Solved[FitGivens]]) -> ShownTable:
        """The table that assignments ask for, with a column to a fit."""
        wording = several[0].wording
        rows = []
        for key in _OVERVIEW:
            steps = [solved.solution.by_key.get(key) for solved in several]
            if first := next(filter(None, steps), None):
                unit = wording.style.unit_for(first.quantity.unit).symbol
                cells = [(wording.number if unit else wording.result)(step) if step else "–" for step in steps]
                rows.append(ShownRow(", ".join(filter(None, (wording.name(first), unit))), cells))
        return ShownTable("overview", gettext("Summary"), "", [solved.caption for solved in several], rows)

    def draw(self, draw: Draw) -> dict[str, str]:
        kind = draw.choice(("clearance", "transition", "interference"))
        return {"fit": draw.fit((kind,))[1]}


PROBLEM = PlainFit()
