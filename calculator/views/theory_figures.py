"""The theory's pictures: the problems' own for the reader's values, and two that only the theory has."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calculator.diagrams.candidates import Candidate, draw_candidates
from calculator.diagrams.magnified import draw_magnified
from calculator.mechanics.class_table import limits_of
from calculator.mechanics.iso286 import LETTERS, ToleranceClass
from calculator.models.loader import load_tables
from calculator.presentation.links import link
from calculator.presentation.texts.theory import Illustration, Passage
from calculator.presentation.wording import Wording
from calculator.problems import all_problems
from calculator.problems.common.fields import MaterialField
from calculator.problems.common.problem import Solved
from calculator.problems.common.solved import side_by_side
from calculator.problems.common.temperature import plot_numbers

from .solving import inline
from .state import PageState

_USUAL_CLASSES = {"hole": "H7", "shaft": "g6"}


class RefusedValueError(Exception):
    """Its text says why the reader's value makes no problem."""


@dataclass(frozen=True)
class LetterChart:
    """Every letter's zone at one size and grade."""

    part: str
    size_mm: Decimal
    zones: Mapping[str, tuple[Decimal, Decimal]]
    chosen: str

    @classmethod
    def of(cls, part: str, size_mm: Decimal, asked: str) -> "LetterChart":
        usual = ToleranceClass.named(_USUAL_CLASSES[part])
        classes = (ToleranceClass(one.upper() if part == "hole" else one, usual.grade) for one in LETTERS)
        zones = {str(zone): limits for zone in classes if (limits := limits_of(size_mm, zone, load_tables()))}
        return cls(part, size_mm, zones, asked if asked in zones else str(usual))

    @property
    def title(self) -> str:
        return gettext("Hole") if self.part == "hole" else gettext("Shaft")

    def svg(self, wording: Wording, query: Mapping[str, str]) -> SafeString:
        bars = [
            Candidate(name, float(low), float(high), self.part == "hole") for name, (high, low) in self.zones.items()
        ]
        high, low = self.zones[self.chosen]
        axis = f"{gettext('Deviation')}, µm"
        canvas = draw_candidates(bars, (float(low), float(high)), self.chosen, axis, plot_numbers(wording))
        listed = (f"{name}: {' … '.join(map(wording.fact, reversed(ends)))}" for name, ends in self.zones.items())
        return canvas.inline_svg(f"{axis}. {'; '.join(listed)}", lambda name: link("", {**query, self.part: name}))


def solutions_of(passage: Passage, values: Mapping[str, str], state: PageState) -> list[Solved[Any]]:
    """Those of one passage share a scale."""
    solutions = []
    for illustration in passage.illustrations:
        query = {name: text.format(values["value"], **values) for name, text in illustration.query.items()}
        attempt = all_problems()[illustration.problem].attempt(query, load_tables(), state.style)
        if not attempt.solved:
            raise RefusedValueError(next(iter(attempt.form.errors.values()))[0])
        solutions.append(attempt.solved[0])
    return side_by_side(solutions)


def shown_figure(illustration: Illustration, solved: Solved[Any], state: PageState, *, warns: bool) -> dict[str, Any]:
    if illustration.figure == "magnified":
        svg = _magnified(solved)
    else:
        svg = inline(next(figure for figure in solved.problem.figures(solved) if figure.name == illustration.figure))
    return {
        "svg": svg,
        "caption": f"{gettext(illustration.caption)}: {solved.caption}" if illustration.caption else solved.caption,
        "materials": ". ".join(f"{name}: {value}" for name, value in _materials(solved)),
        "url": state.fresh(illustration.problem, solved.query),
        "warnings": [solved.wording.message(warning) for warning in solved.solution.warnings if warns],
    }


def _materials(solved: Solved[Any]) -> list[tuple[str, str]]:
    fields = solved.form.in_effect()
    return [(gettext(one.title), one.describe(value)) for one, value in fields if isinstance(one, MaterialField)]


def _magnified(solved: Solved[Any]) -> SafeString:
    solution, fit = solved.solution, solved.givens.fit
    hole, shaft = ((float(solution[f"{part}_lower_um"]), float(solution[f"{part}_upper_um"])) for part in fit.parts)
    names, size = (gettext("Hole"), gettext("Shaft")), f"Ø{solved.wording.size(fit.size_mm)}"
    canvas = draw_magnified(hole, shaft, (str(fit.hole), str(fit.shaft)), names, size)
    return canvas.inline_svg(
        gettext("The place where the shaft meets the hole, magnified. Each surface lies in its zone.")
    )
