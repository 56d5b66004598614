"""The tables as the solvers see them: immutable, exact and free of the database."""

from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from .units import INCH, MM, UM, converted


@dataclass(frozen=True, slots=True)
class SizeRange:
    over_mm: Decimal
    up_to_mm: Decimal

    def __contains__(self, size_mm: Decimal) -> bool:
        return self.over_mm < size_mm <= self.up_to_mm


@dataclass(frozen=True, slots=True)
class Row:
    heading: SizeRange | str
    cells: tuple[Decimal | None, ...]
    key: str = ""
    sources: tuple[str, ...] = ()
    """One for the whole row, or one for each cell."""


@dataclass(frozen=True, eq=False)
class Grid:
    """A printed table. An empty cell is not defined."""

    name: str
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    in_inches: bool = False
    """Printed in inches, though held in mm and µm like the rest."""

    def size_as_printed(self, size_mm: Decimal) -> Decimal:
        return converted(size_mm, MM, INCH) if self.in_inches else size_mm

    def as_printed(self, value: Decimal) -> Decimal:
        return converted(value, UM, INCH) if self.in_inches else value

    @cached_property
    def ranges(self) -> tuple[SizeRange, ...]:
        """The size range of each row, or none if the table does not go by size."""
        return tuple(row.heading for row in self.rows if isinstance(row.heading, SizeRange))

    def row_holding(self, size_mm: Decimal) -> int | None:
        index = bisect_left(self._upper_ends, size_mm)
        return index if index < len(self.ranges) and size_mm in self.ranges[index] else None

    def range_holding(self, size_mm: Decimal) -> SizeRange:
        """The size must lie in the table."""
        return next(sizes for sizes in self.ranges if size_mm in sizes)

    def cell(self, row: int | None, column: int) -> "Cell | None":
        if row is None or not (0 <= row < len(self.rows) and 0 <= column < len(self.columns)):
            return None
        value = self.rows[row].cells[column]
        return None if value is None else Cell(self, row, column, value)

    def find(self, row: Decimal | str, column: str) -> "Cell | None":
        """The cell for a size or a row's key, if the table defines it."""
        if column not in self.columns:
            return None
        index = self._keys.get(row) if isinstance(row, str) else self.row_holding(row)
        return self.cell(index, self.columns.index(column))

    def span(self, column: str) -> SizeRange:
        """The sizes for which a column is defined."""
        index = self.columns.index(column)
        filled = [self.ranges[at] for at, row in enumerate(self.rows) if row.cells[index] is not None]
        return SizeRange(filled[0].over_mm, filled[-1].up_to_mm)

    @cached_property
    def _upper_ends(self) -> list[Decimal]:
        return [sizes.up_to_mm for sizes in self.ranges]

    @cached_property
    def _keys(self) -> Mapping[str, int]:
        return {row.key: index for index, row in enumerate(self.rows)}


@dataclass(frozen=True, slots=True)
class Cell:
    grid: Grid
    row: int
    column: int
    value: Decimal

    @property
    def column_name(self) -> str:
        return self.grid.columns[self.column]


Property = Cell | Decimal
"""A number that was either looked up or typed in."""


def amount_of(source: Property) -> Decimal:
    return source.value if isinstance(source, Cell) else source


@dataclass(frozen=True, slots=True)
class Material:
    """What the materials grid does not hold as a number."""

    id: str
    name: str
    jus_mark: str
    group: str
    brittle: bool
    hottest_c: Decimal | None


@dataclass(frozen=True, slots=True)
class SpecialCase:
    """A hole whose upper deviation the standard fixes against its own rule."""

    tolerance_class: str
    sizes: SizeRange
    upper_um: Decimal


@dataclass(frozen=True, slots=True)
class PreferredFit:
    basis: str
    hole: str
    shaft: str
    first_choice: bool


@dataclass(frozen=True, eq=False)
class Tables:
    tolerances: Grid
    deviations: Grid
    delta: Grid
    hole_j: Grid
    general: Grid
    special_cases: tuple[SpecialCase, ...]
    preferred_fits: tuple[PreferredFit, ...]
    materials: Mapping[str, Material]
    properties: Grid
    expansion: Grid
    roughness: Grid
    friction: Grid
    inch_tolerances: Grid = Grid("inch_tolerances", (), (), in_inches=True)
    inch_deviations: Grid = Grid("inch_deviations", (), (), in_inches=True)
    ansi_fits: Mapping[str, Grid] = field(default_factory=dict)
    """By class, with a column for each of the four deviations."""
    reads_classes: bool = False
    """Whether both deviations of a class are read from one table."""

    @cached_property
    def by_class(self) -> "Tables":
        return self if self.reads_classes else replace(self, reads_classes=True)

    @cached_property
    def for_inches(self) -> "Tables":
        """With the inch tables in place of the metric ones. Δ is, by definition, a grade less the next finer."""
        tolerances = self.inch_tolerances
        rows = tuple(
            Row(row.heading, tuple((wider or 0) - (finer or Decimal(0)) for finer, wider in pairwise(row.cells[:3])))
            for row in tolerances.rows
        )
        delta = Grid("inch_delta", tolerances.columns[1:3], rows[1:], in_inches=True)
        return replace(
            self,
            tolerances=tolerances,
            deviations=self.inch_deviations,
            delta=delta,
            special_cases=(),
            reads_classes=False,
        )

    def strength_of(self, material: Material) -> Cell | None:
        """The yield strength, or for a brittle material the tensile strength."""
        return self.properties.find(material.id, "tensile_mpa" if material.brittle else "yield_mpa")
