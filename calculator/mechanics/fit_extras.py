"""Further questions about a fit. Each is folded away unless the task asks for it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from .class_table import limits_of
from .fit import Fit, solve_fit
from .fit_statistics import work_chance, work_groups, work_mean_alone
from .gauges import work_go_sizes
from .iso286 import GRADES, LETTERS, Part, ToleranceClass
from .messages import InputError, Message
from .offers import Offer, defined_offers, offer_of
from .quantities import LIMIT_SIZE
from .steps import Decision, Judgement, Selection, Working, slip
from .tables import Tables
from .units import UM, Amount
from .zones import Deviations, Zone

VERDICTS = ("good", "rework", "scrap")


@dataclass(frozen=True, slots=True)
class FitQuestions:
    fit: Fit
    measured_mm: Mapping[Part, Decimal] = field(default_factory=dict)
    also: str = ""
    """`equivalent`, `chance`, `probable`, `mean`, `go` or `classes`, if the task asks for one of them."""
    by_formula: bool = False
    groups: int = 0
    """For selective assembly."""


def solve_fit_questions(work: Working, givens: FitQuestions, tables: Tables) -> None:
    fit = givens.fit
    zones, extremes = solve_fit(work, fit, tables, by_formula=givens.by_formula)
    tables = fit.own_tables(tables)
    for part, measured in givens.measured_mm.items():
        if part not in zones:
            raise InputError(f"no_such_part.{part}", f"{part}_measured_mm")
        _work_measured(work, part, zones[part], measured)

    if givens.groups:
        if not extremes:
            raise InputError("needs_pair", "fit")
        work_groups(work, zones["hole"], zones["shaft"], extremes, givens.groups)

    extras: dict[str, Callable[[], object]] = {"go": lambda: work_go_sizes(work, zones)}
    varies = any(zone.tolerance.amount for zone in zones.values())
    if extremes and varies and (givens.also == "probable" or extremes.kind == "transition") and givens.also != "mean":
        name = "probable" if givens.also == "probable" else "chance"
        extras[name] = lambda: work_chance(work, zones["hole"], zones["shaft"], extremes)
    elif extremes:
        extras["mean"] = lambda: work_mean_alone(work, extremes)
    if not givens.by_formula and (counterpart := _counterpart(fit, tables)):
        extras["equivalent"] = lambda: _work_equivalent(work, fit, counterpart, tables)
    if not fit.is_standard:
        extras["classes"] = lambda: _work_classes(work, fit, tables)
    if givens.also in extras:
        extras.pop(givens.also)()
    elif givens.also:
        raise InputError(f"cannot_ask.{givens.also}", "also")
    with work.each_step(aside=True, asked=False):
        for work_extra in extras.values():
            work_extra()


def _work_measured(work: Working, part: Part, zone: Zone, measured_mm: Decimal) -> None:
    work.section(f"measured.{part}")
    measured = work.given(f"{part}_measured_mm", LIMIT_SIZE, measured_mm)
    most, least = zone.by_material(part)
    work.derive(f"{part}_material_limit_mm", LIMIT_SIZE, most, slips=(slip("swapped_limits", least),))
    too_large, too_small = measured.amount > zone.largest.amount, measured.amount < zone.smallest.amount
    spare_material = too_small if part == "hole" else too_large
    found = "rework" if spare_material else "scrap" if too_large or too_small else "good"
    evidence = (measured - zone.largest, measured - zone.smallest)
    verdict = work.decide(f"{part}_verdict", found, Decision(VERDICTS, evidence))
    work.conclude(f"measured.{part}_{verdict}")


def _counterpart(fit: Fit, tables: Tables) -> Offer | None:
    """The same fit in the other system: the letters change places and the grades stay."""
    if fit.basis not in ("hole", "shaft"):
        return None
    hole, shaft = map(ToleranceClass.named, fit.classes.split("/"))
    name = f"{shaft.letters.upper()}{hole.grade}/{hole.letters.lower()}{shaft.grade}"
    return next(defined_offers(fit.size_mm, [name], tables), None)


def _work_equivalent(work: Working, fit: Fit, other: Offer, tables: Tables) -> None:
    own, name = offer_of(fit.size_mm, fit.classes, tables), other.classes

    def judge(classes: str) -> Judgement:
        return Judgement(classes == name, Message("right" if classes == name else "not_equivalent"))

    work.section("equivalent")
    same = (own.tightest_um, own.loosest_um) == (other.tightest_um, other.loosest_um)
    work.select(
        "equivalent_fits",
        Selection(fit.size_mm, (name,), (fit.classes,), judge),
        case="same" if same else "near",
        facts={"classes": name, "tightest": Amount(other.tightest_um, UM), "loosest": Amount(other.loosest_um, UM)},
    )


def _work_classes(work: Working, fit: Fit, tables: Tables) -> None:
    work.section("classes")
    for part, own in fit.parts.items():
        if isinstance(own, Deviations):
            selection = _classes_of(fit.size_mm, part, own, tables)
            facts = {"nearest": ", ".join(selection.rejected[:2]) or "–", "all": ", ".join(selection.accepted)}
            work.select(f"{part}_classes", selection, facts=facts)


def _classes_of(size_mm: Decimal, part: Part, own: Deviations, tables: Tables) -> Selection:
    misses = dict(_misses(size_mm, part, own, tables))
    ranked = sorted(misses, key=misses.__getitem__)
    exact = tuple(name for name in ranked if not misses[name])

    def judge(name: str) -> Judgement:
        return Judgement(name in exact, Message("right" if name in exact else "other_deviations"))

    return Selection(size_mm, exact, tuple(ranked[len(exact) : len(exact) + 4]), judge)


def _misses(size_mm: Decimal, part: Part, own: Deviations, tables: Tables) -> Iterator[tuple[str, Decimal]]:
    """How far each class of the two nearest grades lies from the deviations."""
    widths = {grade: cell.value for grade in GRADES if (cell := tables.tolerances.find(size_mm, f"IT{grade}"))}
    for grade in sorted(widths, key=lambda grade: abs(widths[grade] - own.upper_um + own.lower_um))[:2]:
        for letters in LETTERS:
            zone = ToleranceClass(letters.upper() if part == "hole" else letters, grade)
            if limits := limits_of(size_mm, zone, tables):
                upper, lower = limits
                yield str(zone), abs(upper - own.upper_um) + abs(lower - own.lower_um)
