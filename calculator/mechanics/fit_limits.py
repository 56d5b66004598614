"""Both parts' limits, from what is required of the fit and of their tolerances.

Two equations settle it: loosest − tightest = T + t, and tightest = EI − es with EI or es at zero.
"""

from dataclasses import dataclass
from decimal import Decimal

from .expressions import Expr, Ref
from .fit import work_pair
from .fit_statistics import work_mean_alone
from .gauges import work_go_sizes
from .iso286 import Part
from .messages import InputError
from .quantities import DEVIATION, FACTOR, SIZE, TOLERANCE, ZERO, Quantity
from .steps import Slip, Working, slip
from .units import UM, Amount
from .zones import Zone, work_limits


@dataclass(frozen=True, slots=True)
class Required:
    size_mm: Decimal
    basis: Part = "hole"
    least_um: Decimal | None = None
    greatest_um: Decimal | None = None
    hole_tolerance_um: Decimal | None = None
    shaft_tolerance_um: Decimal | None = None
    tolerance_ratio: Decimal | None = None
    """The hole's over the shaft's."""


def solve_fit_limits(work: Working, givens: Required) -> None:
    def given(key: str, quantity: Quantity) -> Ref | None:
        value = getattr(givens, key)
        return None if value is None else work.given(key, quantity, value)

    size = work.given("size_mm", SIZE, givens.size_mm)
    least, greatest = given("least_um", DEVIATION), given("greatest_um", DEVIATION)
    known = given("hole_tolerance_um", TOLERANCE), given("shaft_tolerance_um", TOLERANCE)
    ratio = given("tolerance_ratio", FACTOR)
    if least and greatest and least.amount >= greatest.amount:
        raise InputError("no_band", "least_um")
    work.section("tolerances")
    band = work.derive("fit_tolerance_allowed_um", TOLERANCE, greatest - least) if least and greatest else None
    hole, shaft = _work_tolerances(work, *known, ratio, band)
    if least:
        tightest: Expr = least
    elif greatest:
        tightest = greatest - hole - shaft
    else:
        raise InputError("needs_extreme", "least_um")
    zones = _work_zones(work, size, givens.basis, hole, shaft, tightest)
    extremes = work_pair(work, zones["hole"], zones["shaft"])
    work.conclude(f"fit.{extremes.kind}")
    with work.each_step(aside=True, asked=False):
        work_go_sizes(work, zones)
        work_mean_alone(work, extremes)


def _work_tolerances(
    work: Working, hole: Ref | None, shaft: Ref | None, ratio: Ref | None, band: Ref | None
) -> tuple[Ref, Ref]:
    def derive(part: str, formula: Expr, case: str, *slips: Slip) -> Ref:
        if formula.value <= 0 and band:
            raise InputError(
                "tolerance_too_wide", "hole_tolerance_um" if hole else "shaft_tolerance_um", band=band.exactly
            )
        return work.derive(f"{part}_tolerance_um", TOLERANCE, formula, case=case, slips=slips)

    if hole and not shaft and (by := hole / ratio if ratio else band - hole if band else None):
        shaft = derive("shaft", by, "ratio" if ratio else "rest")
    elif shaft and not hole and (by := ratio * shaft if ratio else band - shaft if band else None):
        hole = derive("hole", by, "ratio" if ratio else "rest")
    elif ratio and band and not (hole or shaft):
        halved = slip("half_tolerance.shared", band / 2)
        shaft = derive(
            "shaft", band / (1 + ratio), "shared", halved, slip("inverted.shares", band * ratio / (1 + ratio))
        )
        return derive("hole", ratio * shaft, "ratio", halved), shaft
    if not (hole and shaft):
        raise InputError("needs_tolerances", "shaft_tolerance_um" if hole else "hole_tolerance_um")
    if band and round((hole + shaft - band).value, 9):
        total = Amount((hole + shaft).in_unit(UM), UM)
        raise InputError("tolerances_contradict", "hole_tolerance_um", total=total, band=band.exactly)
    if ratio and round((hole / shaft - ratio).value, 3):
        raise InputError("ratio_contradicts", "tolerance_ratio", ratio=round((hole / shaft).value, 3))
    return hole, shaft


def _work_zones(work: Working, size: Ref, basis: Part, hole: Ref, shaft: Ref, tightest: Expr) -> dict[Part, Zone]:
    def derive(key: str, formula: Expr, case: str, *slips: Slip) -> Ref:
        opposite = key.replace("upper", "lower") if "upper" in key else key.replace("lower", "upper")
        return work.derive(key, DEVIATION, formula, case=case, opposite=opposite, slips=slips)

    work.section("placing")
    if basis == "hole":
        hole_lower = work.take("hole_lower_um", DEVIATION, ZERO, case="basis")
        shaft_upper = derive("shaft_upper_um", hole_lower - tightest.tidied(), "required")
    else:
        shaft_upper = work.take("shaft_upper_um", DEVIATION, ZERO, case="basis")
        hole_lower = derive("hole_lower_um", shaft_upper + tightest, "required")
    hole_upper = derive("hole_upper_um", hole_lower + hole, "other", slip("deviation_side.above", hole_lower - hole))
    shaft_lower = derive(
        "shaft_lower_um", shaft_upper - shaft, "other", slip("deviation_side.below", shaft_upper + shaft)
    )
    lowest = min(hole_lower, shaft_lower, key=lambda one: one.amount)
    if (size + lowest).value <= 0:
        raise InputError("no_size_left", "size_mm", deviation=lowest.roughly, size=size.exactly)
    return {
        "hole": work_limits(work, size, "hole", hole_upper, hole_lower, hole),
        "shaft": work_limits(work, size, "shaft", shaft_upper, shaft_lower, shaft),
    }
