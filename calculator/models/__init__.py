"""The stored tables and sheets. `loader.load_tables` hands the tables to the mechanics."""

from .materials import ExpansionCoefficient, Friction, Material, RoughnessClass
from .releases import TablesVersion
from .sheets import Build, FileChunk, SavedVariant, Sheet
from .tolerances import Delta, GeneralTolerance, HoleJ, PreferredFit, ShaftDeviation, SpecialCase, StandardTolerance

__all__ = [
    "Build",
    "Delta",
    "ExpansionCoefficient",
    "FileChunk",
    "Friction",
    "GeneralTolerance",
    "HoleJ",
    "Material",
    "PreferredFit",
    "RoughnessClass",
    "SavedVariant",
    "ShaftDeviation",
    "Sheet",
    "SpecialCase",
    "StandardTolerance",
    "TablesVersion",
]
