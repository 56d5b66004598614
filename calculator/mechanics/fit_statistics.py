"""What is to be expected of many pairs: the mean clearance, the chance of interference, and sorting into groups."""

from decimal import Decimal

from .expressions import Ref, normal_share, sqrt
from .fit import Extremes
from .quantities import ALLOWANCE, DEVIATION, GROWTH, ZERO, Quantity
from .steps import Working, slip
from .units import ONE, PERCENT, UM
from .zones import Zone

_SPREAD = Quantity(UM, above=ZERO)
CHANCE = Quantity(PERCENT, at_least=ZERO)
_PROBABLE = Quantity(UM, either_sign=True)


def work_mean(work: Working, extremes: Extremes) -> Ref:
    middle = (extremes.loosest + extremes.tightest).tidied() / 2
    slips = (slip("difference_for_sum.mean", (extremes.loosest - extremes.tightest) / 2),)
    quantity = DEVIATION._replace(either_sign=extremes.kind == "interference")
    return work.derive("mean_clearance_um", quantity, middle, slips=slips)


def work_mean_alone(work: Working, extremes: Extremes) -> None:
    work.section("mean")
    work_mean(work, extremes)


def work_chance(work: Working, hole: Zone, shaft: Zone, extremes: Extremes) -> None:
    """Each size is normal about the middle of its zone, which is six standard deviations high."""
    work.section("chance")
    mean = work_mean(work, extremes)
    formula = sqrt(hole.tolerance**2 + shaft.tolerance**2) / 6
    slips = (slip("added_linearly", (hole.tolerance + shaft.tolerance) / 6), slip("half_tolerance.sigma", 2 * formula))
    spread = work.derive("clearance_spread_um", _SPREAD, formula, slips=slips)
    if extremes.kind == "transition":
        score = work.derive("interference_score", Quantity(ONE, signed=True), -(mean / spread))
        other = slip("wrong_extreme.chance", normal_share(-score))
        work.derive("interference_chance_percent", CHANCE, normal_share(score), slips=(other,))
    for end, clearance in (("max", mean + 3 * spread), ("min", mean - 3 * spread)):
        presses = clearance.value < 0
        key = f"interference_{'min' if end == 'max' else 'max'}" if presses else f"clearance_{end}"
        formula = clearance.negated() if presses else clearance
        one_sigma = slip("factor_omitted.sigma", abs(formula.using(spread, spread.amount / 3)))
        work.derive(f"probable_{key}_um", _PROBABLE, formula, slips=(one_sigma,))


def work_groups(work: Working, hole: Zone, shaft: Zone, extremes: Extremes, count: int) -> None:
    """Selective assembly: both zones are cut into equal groups, which are paired from the smallest up."""
    work.section("groups")
    groups = work.given("groups", Quantity(ONE), Decimal(count))
    width = ALLOWANCE.approximate()
    hole_step = work.derive("hole_group_um", width, hole.tolerance / groups)
    shaft_step = work.derive("shaft_group_um", width, shaft.tolerance / groups)
    presses = extremes.kind == "interference"
    kind = "interference" if presses else "clearance"
    quantity = _PROBABLE if presses else GROWTH
    loosest, tightest = hole.lower + hole_step - shaft.lower, hole.lower - shaft.lower - shaft_step
    ends = {"min": loosest.negated(), "max": tightest.negated()} if presses else {"min": tightest, "max": loosest}
    shift = shaft_step - hole_step if presses else hole_step - shaft_step
    unsorted = (
        {"min": extremes.loosest, "max": extremes.tightest}
        if presses
        else {"min": extremes.tightest, "max": extremes.loosest}
    )
    for number in range(1, count + 1):
        for end, other in (("min", "max"), ("max", "min")):
            slips = (slip("groups_omitted", -unsorted[end] if presses else unsorted[end]),)
            with work.each_step(term=f"group_{kind}_{end}_um", index=number, case="next" if number > 1 else ""):
                key, opposite = (f"group{number}_{kind}_{one}_um" for one in (end, other))
                ends[end] = work.derive(key, quantity, ends[end], opposite=opposite, slips=slips) + shift
