"""A solution as the page shows it: the answer, the figures and the steps."""

from functools import cached_property
from html import escape
from typing import Any

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext_noop as _

from calculator.mechanics.records import record
from calculator.presentation import mathml
from calculator.presentation.html import Opener, legend_html, step_html, table_html, task_html, warnings_html
from calculator.presentation.links import link
from calculator.presentation.texts.theory import EXPLAINED_AT
from calculator.presentation.worked import Worked, WorkedSection
from calculator.problems.common.problem import Figure, Solved

from .state import PageState


@record
class ShownFigure:
    title: str
    svg: SafeString
    svg_url: str = ""
    png_url: str = ""

    def html(self) -> SafeString:
        files = f'<a href="{escape(self.svg_url)}" download>SVG</a> <a href="{escape(self.png_url)}" download>PNG</a>'
        downloads = f' <span class="downloads">{files}</span>' if self.svg_url else ""
        return mark_safe(f"<figure>{self.svg}<figcaption>{escape(self.title)}{downloads}</figcaption></figure>")


@record
class ShownAnswer:
    name: str
    symbol: SafeString | None
    result: str


@record
class ShownSection:
    key: str
    title: str
    steps: SafeString
    figures: list[ShownFigure]


def inline(figure: Figure, opener: Opener | None = None) -> SafeString:
    return mark_safe(figure.draw().inline_svg(figure.alternative, opener))


class TaskView:
    """`number` counts the solutions of one page."""

    def __init__(self, solved: Solved[Any], state: PageState, number: int = 1) -> None:
        self.solved = solved
        self.state = state
        self.number = number
        self.id = str(number)  # A template would take its time to localise a number.
        self.wording = solved.wording

    def task(self) -> str:
        return self.solved.problem.task(self.solved)

    def data(self) -> list[tuple[str, SafeString | None, str]]:
        return [(name, mathml.spelled(symbol), value) for name, symbol, value in self.solved.data]

    def task_html(self) -> SafeString:
        return task_html(self.task(), self.data())


class SolutionView(TaskView):
    def legend(self) -> SafeString:
        return legend_html(self.solved.solution.steps, self.wording)

    def answers(self) -> list[ShownAnswer]:
        wording = self.solved.wording
        return [
            ShownAnswer(wording.name(step), mathml.spelled(wording.symbol(step)), wording.result(step))
            for step in self.solved.answers
        ]

    def warnings(self) -> list[str]:
        return [self.solved.wording.message(warning) for warning in self.solved.warnings]

    def answer_html(self) -> SafeString:
        rows = [
            f"<div><dt>{escape(answer.name)} {answer.symbol or ''}</dt><dd>{escape(answer.result)}</dd></div>"
            for answer in self.answers()
        ]
        return mark_safe(
            f'<div class="answer-text"><h2>{escape(self.solved.caption)}</h2>{warnings_html(self.warnings())}'
            f'<dl class="answers">{"".join(rows)}</dl><p class="conclusion">{escape(self.solved.conclusion)}</p></div>'
        )

    @cached_property
    def figures(self) -> list[ShownFigure]:
        return [self._shown(figure) for figure in self._figures if not figure.aside]

    def chief_figure(self) -> SafeString | str:
        return self.figures[0].html() if self.figures else ""

    @cached_property
    def more_figures(self) -> SafeString:
        return mark_safe("".join([figure.html() for figure in self.figures[1:]]))

    @cached_property
    def tables(self) -> list[tuple[str, SafeString]]:
        tables = self.solved.problem.result_tables(self.solved)
        return [(table.title, table_html(table, self._address_of)) for table in tables]

    def steps(self) -> SafeString:
        theory, target = self.wording.fill(_("Theory")), ' target="_blank"' * self.state.embedded
        items = []
        for section in (section for section in self._worked_sections if not section.aside):
            link_html = ""
            if explained := EXPLAINED_AT.get(section.key.partition(".")[0]):
                address = f"{self.state.fresh(f'theory-{explained[0]}')}#{explained[1]}"
                link_html = f'<a href="{escape(address)}"{target}>{theory}</a>'
            heading = f"<header><h3>{escape(section.title)}</h3>{link_html}</header>"
            items.append(f"<li>{heading}{''.join(map(step_html, section.steps))}</li>")
        return mark_safe("".join(items))

    def asides(self) -> list[ShownSection]:
        return [self._section(section) for section in self._worked_sections if section.aside]

    def status(self) -> str:
        """The answer in a line, for a phone's bar and for screen readers."""
        solved, wording = self.solved, self.solved.wording
        chief = solved.solution.by_key.get(solved.problem.answer_keys(solved)[0])
        if (chief is None or chief.value == "") and solved.solution.warnings:
            return wording.message(solved.solution.warnings[-1])
        first, *rest = solved.answers
        if extremes := [step for step in rest if step.follows == first.key]:
            stated = (f"{wording.symbol(step).replace('_', '')}\u00a0{wording.result(step)}" for step in extremes)
            return f"{wording.result(first)}: {'; '.join(stated)}"
        return f"{wording.name(first)}: {wording.result(first)}"

    @cached_property
    def _worked_sections(self) -> list[WorkedSection]:
        return Worked(self.solved.solution, self.wording).sections()

    @cached_property
    def _figures(self) -> list[Figure]:
        return list(self.solved.problem.figures(self.solved))

    def _section(self, section: WorkedSection) -> ShownSection:
        figures = [self._shown(figure) for figure in self._figures if figure.aside == section.key]
        return ShownSection(section.key, section.title, mark_safe("".join(map(step_html, section.steps))), figures)

    def _shown(self, figure: Figure) -> ShownFigure:
        stem, query = self.state.route(self.solved.problem.name) + figure.name, self._file_query
        svg, png = f"{stem}.svg{query}", f"{stem}.png{query}"
        if figure.aside:  # Drawn only when its section is opened.
            image = format_html('<img class="drawing" src="{}" alt="{}" loading="lazy">', svg, figure.alternative)
            return ShownFigure(figure.title, image, svg, png)
        return ShownFigure(figure.title, inline(figure, self._address_of), svg, png)

    @cached_property
    def _file_query(self) -> str:
        return link("", {**self.solved.query, **self.state.preferences})

    def _address_of(self, choice: str) -> str:
        name, query = self.solved.problem.opens(self.solved, choice)
        return self.state.fresh(name, {**query, **self.state.switches})
