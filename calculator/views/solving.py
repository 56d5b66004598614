"""A solution as the page shows it: the answer, the figures and the steps."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from calculator.presentation import mathml
from calculator.presentation.worked import Worked
from calculator.problems.common.problem import Figure, Solved

from .markup import step_html
from .state import PageState, link, route


@dataclass(frozen=True, slots=True)
class ShownFigure:
    title: str
    svg: SafeString
    svg_url: str = ""
    png_url: str = ""


@dataclass(frozen=True, slots=True)
class ShownAnswer:
    name: str
    symbol: SafeString | None
    result: str


def inline(figure: Figure) -> SafeString:
    return mark_safe(figure.draw().inline_svg(f"{figure.title}. {figure.description}"))


class TaskView:
    """`number` counts the solutions of one page."""

    def __init__(self, solved: Solved[Any], state: PageState, number: int = 1) -> None:
        self.solved = solved
        self.state = state
        self.number = number
        self.wording = solved.wording

    def task(self) -> str:
        return self.solved.problem.task(self.solved)

    def data(self) -> list[tuple[str, SafeString | None, str]]:
        return [(name, mathml.spelled(symbol), value) for name, symbol, value in self.solved.data]


class SolutionView(TaskView):
    @cached_property
    def worked(self) -> Worked:
        return Worked(self.solved.solution, self.wording)

    def answers(self) -> list[ShownAnswer]:
        wording = self.solved.wording
        return [
            ShownAnswer(wording.name(step), mathml.spelled(wording.symbol(step)), wording.result(step))
            for step in self.solved.answers
        ]

    def warnings(self) -> list[str]:
        return [self.solved.wording.message(warning) for warning in self.solved.warnings]

    def figures(self) -> list[ShownFigure]:
        base, query = route(self.solved.problem.name), {**self.solved.query, **self.state.preferences}
        return [
            ShownFigure(
                figure.title,
                inline(figure),
                *(link(f"{base}{figure.name}.{kind}", query) for kind in ("svg", "png")),
            )
            for figure in self.solved.problem.figures(self.solved)
        ]

    def sections(self) -> list[tuple[str, SafeString]]:
        return [
            (section.title, mark_safe("".join(map(step_html, section.steps)))) for section in self.worked.sections()
        ]

    def status(self) -> str:
        """The answer in a line, for a phone's bar and for screen readers."""
        solved, wording = self.solved, self.solved.wording
        if solved.problem.answer_keys(solved)[0] not in solved.solution and solved.solution.warnings:
            return wording.message(solved.solution.warnings[-1])
        first, *rest = solved.answers
        if isinstance(first.value, str):
            return f"{wording.result(first)}: {', '.join(map(wording.result, rest[:2]))}"
        return f"{wording.name(first)}: {wording.result(first)}"
