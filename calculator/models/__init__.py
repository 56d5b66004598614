"""The stored tables. `loader.load_tables` hands them to the mechanics."""

from .materials import ExpansionCoefficient, Friction, Material, RoughnessClass
from .releases import LoadedFixtures
from .tolerances import Delta, GeneralTolerance, HoleJ, PreferredFit, ShaftDeviation, SpecialCase, StandardTolerance

__all__ = [
    "Delta",
    "ExpansionCoefficient",
    "Friction",
    "GeneralTolerance",
    "HoleJ",
    "LoadedFixtures",
    "Material",
    "PreferredFit",
    "RoughnessClass",
    "ShaftDeviation",
    "SpecialCase",
    "StandardTolerance",
]
