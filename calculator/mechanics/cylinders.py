"""Lamé's thick-walled cylinder in plane stress, under the joint pressure alone.

ψ is the inner diameter over the outer one. Valid while the part stays elastic.
"""

from typing import Literal

from .expressions import Expr, Ref, sqrt

Criterion = Literal["von-mises", "tresca", "din7190"]


def wall_factor(ratio: Ref) -> Expr:
    return (1 + ratio**2) / (1 - ratio**2)


def hub_hoop_bore(pressure: Ref, ratio: Ref) -> Expr:
    return pressure * wall_factor(ratio)


def hub_hoop_outside(pressure: Ref, ratio: Ref) -> Expr:
    return 2 * pressure * ratio**2 / (1 - ratio**2)


def shaft_hoop_outside(pressure: Ref, ratio: Ref) -> Expr:
    return -(pressure * wall_factor(ratio)) if ratio.amount else -pressure


def shaft_hoop_bore(pressure: Ref, ratio: Ref) -> Expr:
    return -(2 * pressure / (1 - ratio**2))


def hub_equivalent(pressure: Ref, ratio: Ref, criterion: Criterion, *, brittle: bool) -> tuple[str, Expr]:
    """The name of the rule that applies, and the equivalent stress at the bore."""
    if criterion == "din7190":
        return criterion, sqrt(3) * pressure / (1 - ratio**2)
    if brittle:
        return "brittle", hub_hoop_bore(pressure, ratio)
    if criterion == "tresca":
        return criterion, 2 * pressure / (1 - ratio**2)
    return criterion, pressure * sqrt(3 + ratio**4) / (1 - ratio**2)


def shaft_equivalent(pressure: Ref, ratio: Ref, criterion: Criterion) -> tuple[str, Expr]:
    if criterion == "din7190":
        return criterion, sqrt(3) * pressure / ((1 - ratio**2) if ratio.amount else 2)
    return ("hollow", 2 * pressure / (1 - ratio**2)) if ratio.amount else ("solid", pressure)


def wall_stresses(radius: float, inner: float, outer: float, inside: float, outside: float) -> tuple[float, float]:
    """Hoop and radial stress at a radius, under the pressures `inside` and `outside`; for plotting."""
    if inner == 0:
        return -outside, -outside
    mean = (inside * inner**2 - outside * outer**2) / (outer**2 - inner**2)
    swing = (inside - outside) * (inner * outer / radius) ** 2 / (outer**2 - inner**2)
    return mean + swing, mean - swing
