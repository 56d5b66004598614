"""HTML for the parts of a solution that repeat dozens of times a page, where a template would be the slowest step."""

from collections.abc import Callable
from html import escape

from django.utils.safestring import SafeString, mark_safe

from calculator.presentation import mathml
from calculator.presentation.grids import ShownRow, ShownTable
from calculator.presentation.worked import WorkedStep

Opener = Callable[[str], str]
"""The address that a choice of classes leads to."""


def table_html(table: ShownTable, opener: Opener | None = None) -> SafeString:
    corner = f'<th scope="col">{escape(table.corner)}</th>' if table.corner else "<td></td>"
    heads = "".join(f'<th scope="col">{escape(column)}</th>' for column in table.columns)
    return mark_safe(
        f"<table><caption>{escape(table.title)}</caption><thead><tr>{corner}{heads}</tr></thead>"
        f"<tbody>{''.join(_row_html(row, opener) for row in table.rows)}</tbody></table>"
    )


def _row_html(row: ShownRow, opener: Opener | None) -> str:
    heading = escape(row.heading)
    if opener and row.choice:
        heading = f'<a href="{escape(opener(row.choice))}">{heading}</a>'
    cells = (f"<mark>{escape(cell)}</mark>" if at == row.used else escape(cell) for at, cell in enumerate(row.cells))
    return f'<tr><th scope="row">{heading}</th><td>{"</td><td>".join(cells)}</td></tr>'


def step_html(step: WorkedStep) -> SafeString:
    lines = "".join(f'<div class="formula">{mathml.chain(line)}</div>' for line in step.lines)
    table = f'<div class="excerpt">{table_html(step.table)}</div>' if step.table else ""
    return mark_safe(
        f'<div class="step"><div><p><b>{escape(step.name)}.</b> {escape(step.sentence)}</p>{lines}</div>{table}</div>'
    )
