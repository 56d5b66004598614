"""HTML for the parts of a solution that repeat dozens of times a page, where a template would be the slowest step."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from html import escape

from django.utils.safestring import SafeString, mark_safe

from calculator.mechanics.expressions import Expr
from calculator.mechanics.steps import Step
from calculator.presentation import mathml
from calculator.presentation.grids import ShownRow, ShownTable
from calculator.presentation.wording import Wording
from calculator.presentation.worked import Worked, WorkedStep

Opener = Callable[[str], str]
"""The address that a choice of classes leads to."""


def table_html(table: ShownTable, opener: Opener | None = None) -> SafeString:
    corner = f'<th scope="col">{escape(table.corner)}</th>' if table.corner else "<td></td>"
    note = f"<p>{escape(table.note)}</p>" if table.note else ""
    heads = "".join(f'<th scope="col">{escape(column)}</th>' for column in table.columns)
    return mark_safe(
        f"<table><caption>{escape(table.title)}</caption><thead><tr>{corner}{heads}</tr></thead>"
        f"<tbody>{''.join(_row_html(row, opener) for row in table.rows)}</tbody></table>{note}"
    )


def _row_html(row: ShownRow, opener: Opener | None) -> str:
    heading = escape(row.heading)
    if row.symbol:
        heading = f'<span class="long-name">{heading}</span> {mathml.spelled(row.symbol)}, {row.unit}'
    if opener and row.choice:
        heading = f'<a href="{escape(opener(row.choice))}">{heading}</a>'
    cells = (f"<mark>{escape(cell)}</mark>" if at == row.used else escape(cell) for at, cell in enumerate(row.cells))
    return f'<tr><th scope="row">{heading}</th><td>{"</td><td>".join(cells)}</td></tr>'


def task_html(statement: str, data: Sequence[tuple[str, SafeString | None, str]]) -> SafeString:
    """`data` has each given's name, symbol and value."""
    rows = [
        f"<div><dt>{escape(name)}</dt><dd>{f'{symbol} = ' if symbol else ''}{escape(value)}</dd></div>"
        for name, symbol, value in data
    ]
    return mark_safe(f'<p class="statement">{escape(statement)}</p>' + (f"<dl>{''.join(rows)}</dl>" if rows else ""))


def warnings_html(warnings: Iterable[str]) -> SafeString:
    return mark_safe("".join([f'<p class="warning">{escape(warning)}</p>' for warning in warnings]))


def hidden_html(parameters: Mapping[str, str]) -> SafeString:
    fields = [
        f'<input type="hidden" name="{escape(name)}" value="{escape(text)}">' for name, text in parameters.items()
    ]
    return mark_safe("".join(fields))


def legend_html(steps: Iterable[Step], wording: Wording) -> SafeString:
    """What each symbol stands for. The page's script shows the same words where a symbol is pointed at."""
    numbers = [step for step in steps if not isinstance(step.value, str)]
    return mark_safe("".join([_legend_row(step.key, wording.symbol(step), wording.name(step)) for step in numbers]))


@lru_cache(maxsize=2048)
def _legend_row(key: str, symbol: str, name: str) -> str:
    return f'<div><dt>{mathml.spelled(symbol)}</dt><dd data-key="{key}">{escape(name)}</dd></div>'


def formula_html(worked: Worked, step: Step) -> SafeString:
    """A step's formula in symbols alone, if it has one."""
    origin, formulas = worked.origin(step), worked.formulas
    if not isinstance(origin, Expr):
        return mark_safe("")
    return mark_safe(
        f'<div class="formula">{mathml.chain([formulas.symbol(step), formulas.symbolic(step, origin)])}</div>'
    )


def step_html(step: WorkedStep) -> str:
    lines = "".join([f'<div class="formula">{mathml.chain(line)}</div>' for line in step.lines])
    table = _excerpt_html(step.table) if step.table else ""
    return f'<div class="step"><div>{_step_words(step.name, step.sentence)}{lines}</div>{table}</div>'


@lru_cache(maxsize=2048)
def _step_words(name: str, sentence: str) -> str:
    return f"<p><b>{escape(name)}.</b> {escape(sentence)}</p>"


@lru_cache(maxsize=1024)
def _excerpt_html(table: ShownTable) -> str:
    return f'<div class="excerpt">{table_html(table)}</div>'
