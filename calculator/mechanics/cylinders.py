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


def bore_equivalent(hoop: Ref, pressure: Ref, criterion: Criterion, *, brittle: bool) -> tuple[str, Expr]:
    """As `hub_equivalent`, for a hoop stress that has more causes than the pressure."""
    if criterion == "din7190":
        return criterion, sqrt(3) * (hoop + pressure) / 2
    if brittle:
        return "brittle", hoop
    if criterion == "tresca":
        return criterion, hoop + pressure
    return criterion, sqrt(hoop**2 + hoop * pressure + pressure**2)


def hub_pressure(stress: Ref, ratio: Ref, criterion: Criterion, *, brittle: bool) -> Expr:
    """The pressure at which `hub_equivalent` comes to `stress`."""
    if criterion == "din7190":
        return stress * (1 - ratio**2) / sqrt(3)
    if brittle:
        return stress * (1 - ratio**2) / (1 + ratio**2)
    return stress * (1 - ratio**2) / (2 if criterion == "tresca" else sqrt(3 + ratio**4))


def shaft_pressure(stress: Ref, ratio: Ref, criterion: Criterion) -> Expr:
    """The pressure at which `shaft_equivalent` comes to `stress`."""
    if criterion == "din7190":
        return (stress * (1 - ratio**2) if ratio.amount else 2 * stress) / sqrt(3)
    return stress * (1 - ratio**2) / 2 if ratio.amount else stress


def wall_stresses(radius: float, inner: float, outer: float, inside: float, outside: float) -> tuple[float, float]:
    """Hoop and radial stress at a radius, under the pressures `inside` and `outside`; for plotting."""
    if inner == 0:
        return -outside, -outside
    mean = (inside * inner**2 - outside * outer**2) / (outer**2 - inner**2)
    swing = (inside - outside) * (inner * outer / radius) ** 2 / (outer**2 - inner**2)
    return mean + swing, mean - swing
