"""The steps that a fit has when its tolerances and deviations come from the formulas, not from the tables."""

from dataclasses import dataclass
from decimal import Decimal

from . import iso_formulas
from .expressions import Expr, Ref
from .iso286 import Part
from .quantities import SIZE, TOLERANCE
from .steps import Working, slip
from .tables import Cell, SizeRange, Tables


@dataclass(frozen=True, slots=True)
class Formulas:
    row: SizeRange
    mean: Ref
    unit: Ref

    def deviation(self, work: Working, part: Part, cell: Cell, size_mm: Decimal) -> Expr | None:
        """The formula in place of a cell, after the steps that it needs."""
        column = cell.column_name
        if cell.grid.name != "deviations" or not iso_formulas.deviation(
            column, size_mm, self.mean, lambda _: self.unit
        ):
            return None

        def grade(number: int) -> Ref:
            formula = iso_formulas.tolerance(number, self.unit)
            return work.derive(f"{part}_it{number}_um", TOLERANCE, formula, term="grade_tolerance_um", index=number)

        row, mean = iso_formulas.row_of(cell, self.row), self.mean
        with work.each_step(asked=False, opposite=""):
            if row != self.row:
                mean = work.derive(
                    f"{part}_mean_size_mm", SIZE.approximate(), iso_formulas.mean_size(row), term="narrow_mean_size_mm"
                )
            return iso_formulas.deviation(column, size_mm, mean, grade)


def work_tolerance_unit(work: Working, size_mm: Decimal, tables: Tables) -> Formulas:
    row = tables.tolerances.range_holding(size_mm)
    work.section("tolerance_unit")
    slips = (slip("wrong_mean.size", size_mm), slip("wrong_mean", (row.over_mm + row.up_to_mm) / 2))
    facts = {"over": row.over_mm, "up_to": row.up_to_mm}
    mean = work.derive("mean_size_mm", SIZE.approximate(), iso_formulas.mean_size(row), facts=facts, slips=slips)
    unit = work.derive("tolerance_unit_um", TOLERANCE.approximate(), iso_formulas.tolerance_unit(mean, size_mm))
    return Formulas(row, mean, unit)
