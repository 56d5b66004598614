"""The closed formulas against a finite-element solution of the same disc equations."""

import math
from random import Random

import numpy
import pytest

from tests.support import values


def displacement(inner, outer, modulus, poisson, density, omega, pressure, at_bore):
    """Of the loaded rim of a turning disc in plane stress, by linear elements. In mm, N and t."""
    radii = numpy.linspace(inner, outer, 301)
    stiffness, load = numpy.zeros((len(radii), len(radii))), numpy.zeros(len(radii))
    elasticity = modulus / (1 - poisson**2) * numpy.array([[1, poisson], [poisson, 1]])
    for at in range(len(radii) - 1):
        length = radii[at + 1] - radii[at]
        for share in (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3)):
            radius, shape = radii[at] + share * length, numpy.array([1 - share, share])
            strain = numpy.array([[-1 / length, 1 / length], shape / radius])
            stiffness[at : at + 2, at : at + 2] += strain.T @ elasticity @ strain * radius * length / 2
            load[at : at + 2] += shape * density * omega**2 * radius**2 * length / 2
    rim = 0 if at_bore else -1
    load[rim] += pressure * radii[rim] * (1 if at_bore else -1)
    free = slice(0 if inner else 1, None)  # The centre of a solid disc stays where it is.
    return numpy.linalg.solve(stiffness[free, free], load[free])[rim]


@pytest.mark.parametrize("seed", range(10))
def test_pressure_and_lift_off(seed):
    random = Random(seed)
    outer, bore = random.randint(80, 160), random.choice((0, 10, 25, 40))
    hub, shaft = (
        (random.randint(70, 210) * 1000, random.randint(25, 35) / 100, random.randint(2700, 8900)) for _ in range(2)
    )
    query = {
        "size_mm": 50,
        "hub_outer_mm": outer,
        "shaft_bore_mm": bore,
        "length_mm": 40,
        "smoothing": "none",
        "friction_slip": 0.1,
    }
    query |= {"hole_upper_um": 0, "hole_lower_um": 0, "shaft_upper_um": 60, "shaft_lower_um": 60, "speed_rpm": 12000}
    for part, material in (("hub", hub), ("shaft", shaft)):
        query |= dict(zip((f"{part}_e_mpa", f"{part}_poisson", f"{part}_density"), material, strict=True))
    found = values("press-fit", query)

    def taken_up_um(rpm, pressure):
        omega = rpm * math.pi / 30
        widening = displacement(25, outer / 2, *hub[:2], hub[2] * 1e-12, omega, pressure, at_bore=True)
        return 2000 * (
            widening - displacement(bore / 2, 25, *shaft[:2], shaft[2] * 1e-12, omega, pressure, at_bore=False)
        )

    assert taken_up_um(12000, found["working_pressure_min_mpa"]) == pytest.approx(60, rel=1e-4)
    if "lift_off_rpm" in found:
        assert taken_up_um(found["lift_off_rpm"], 0) == pytest.approx(60, rel=1e-3)
    else:
        assert taken_up_um(12000, 0) <= 0
