"""The one way from the database to the solvers. A warm process makes no query."""

from collections import defaultdict
from decimal import Decimal
from functools import cache

from calculator.mechanics import tables
from calculator.mechanics.tables import Grid, Row, SizeRange, Tables

from .materials import ExpansionCoefficient, Friction, Material, RoughnessClass
from .tolerances import (
    Delta,
    GeneralTolerance,
    HoleJ,
    PreferredFit,
    ShaftDeviation,
    SizeBand,
    SizeRow,
    SpecialCase,
    StandardTolerance,
)

_PROPERTIES = ("e_mpa", "poisson", "yield_mpa", "tensile_mpa", "density_kg_m3")


@cache
def load_tables() -> Tables:
    materials = list(Material.objects.all())
    if not materials:
        raise RuntimeError("The database has no tables yet. Run the `prepare` command.")
    return Tables(
        tolerances=_size_grid("tolerances", StandardTolerance),
        deviations=_size_grid("deviations", ShaftDeviation),
        delta=_size_grid("delta", Delta),
        hole_j=_size_grid("hole_j", HoleJ),
        general=_size_grid("general", GeneralTolerance),
        special_cases=tuple(
            tables.SpecialCase(row.tolerance_class, _sizes(row), Decimal(row.upper_um))
            for row in SpecialCase.objects.all()
        ),
        preferred_fits=tuple(
            tables.PreferredFit(row.basis, row.hole, row.shaft, row.first_choice) for row in PreferredFit.objects.all()
        ),
        materials={
            row.id: tables.Material(row.id, row.name, row.jus_mark, row.group, row.brittle, _exact(row.hottest_c))
            for row in materials
        },
        properties=Grid(
            "properties",
            _PROPERTIES,
            tuple(
                Row(row.name, tuple(_exact(getattr(row, name)) for name in _PROPERTIES), row.id, (row.source,))
                for row in materials
            ),
        ),
        expansion=_expansion_grid(materials),
        roughness=Grid(
            "roughness",
            ("Ra", "Rz"),
            tuple(Row(str(row), (row.ra_um, row.rz_um), str(row)) for row in RoughnessClass.objects.all()),
        ),
        friction=Grid(
            "friction",
            ("slip", "press"),
            tuple(Row(row.name, (row.slip, row.press), row.id, (row.source,)) for row in Friction.objects.all()),
        ),
    )


def _exact(number: float | None) -> Decimal | None:
    return None if number is None else Decimal(str(number))


def _sizes(row: SizeBand | GeneralTolerance) -> SizeRange:
    return SizeRange(Decimal(row.over_mm), Decimal(row.up_to_mm))


def _size_grid(name: str, model: type[SizeRow] | type[GeneralTolerance]) -> Grid:
    rows = (
        Row(_sizes(row), tuple(_exact(row.cells.get(column)) for column in model.COLUMNS))
        for row in model._default_manager.all()
    )
    return Grid(name, model.COLUMNS, tuple(rows))


def _expansion_grid(materials: list[Material]) -> Grid:
    groups: defaultdict[str, dict[int, ExpansionCoefficient]] = defaultdict(dict)
    for coefficient in ExpansionCoefficient.objects.all():
        groups[coefficient.group][coefficient.to_c] = coefficient
    reaches = sorted({reach for row in groups.values() for reach in row})
    rows = (
        Row(
            group,
            tuple(groups[group][reach].alpha if reach in groups[group] else None for reach in reaches),
            group,
            tuple(groups[group][reach].source if reach in groups[group] else "" for reach in reaches),
        )
        for group in dict.fromkeys(material.group for material in materials)
    )
    return Grid("expansion", tuple(map(str, reaches)), tuple(rows))
