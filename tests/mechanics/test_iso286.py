from contextlib import suppress
from decimal import Decimal

import pytest

from calculator.mechanics.iso286 import GRADES, LETTERS, UPPER_FIRST, ToleranceClass, place
from calculator.mechanics.messages import InputError
from tests.support import errors, values


@pytest.fixture(scope="module")
def every_zone(tables):
    zones = {}
    for sizes in tables.deviations.ranges:
        for letters in (*LETTERS, *map(str.upper, LETTERS)):
            for grade in GRADES:
                with suppress(InputError):
                    zones[sizes.up_to_mm, letters, grade] = place(
                        sizes.up_to_mm, ToleranceClass(letters, grade), tables
                    ).limits_um
    return zones


# From the printed tables of ISO 286-2.
@pytest.mark.parametrize(
    ("fit", "upper", "lower"),
    [
        ("30H7", 21, 0),
        ("30.001H7", 25, 0),
        ("25K8", 10, -23),
        ("40K7", 7, -18),
        ("40N9", 0, -62),
        ("2N9", -4, -29),
        ("300M6", -9, -41),
        ("25P7", -14, -35),
        ("25P9", -22, -74),
        ("50J7", 14, -11),
        ("100F8", 90, 36),
        ("25js7", 10.5, -10.5),
        ("50k6", 18, 2),
        ("50k8", 39, 0),
        ("90j7", 20, -15),
        ("34c11", -120, -280),
        ("3150H7", 210, 0),
    ],
)
def test_printed_limits(fit, upper, lower):
    found = values("fit", fit=fit)
    part = "hole" if "hole_upper_um" in found else "shaft"
    assert (found[f"{part}_upper_um"], found[f"{part}_lower_um"]) == (upper, lower)


@pytest.mark.parametrize(
    ("fit", "cause"),
    [
        ("20H7/t6", "t shafts start above 24 mm"),
        ("1a11", "a shafts start above 1 mm"),
        ("600H7/x6", "x shafts stop at 500 mm"),
        ("60EF7", "EF holes stop at 50 mm"),
        ("30j9", "only as j5"),
        ("30K9", "only up to IT8"),
        ("30P2", "no Δ"),
        ("600H01", "up to 500 mm"),
        ("1H14", "above 1 mm"),
        ("30I7", "no class “I”"),
        ("30H19", "no grade IT19"),
        ("0H7", "over 0 and up to 3150"),
        ("3151H7", "over 0 and up to 3150"),
        ("0.01d9", "leaves nothing"),
    ],
)
def test_undefined_classes_are_refused_with_their_cause(fit, cause):
    assert cause in errors("fit", fit=fit)["fit"]


def test_every_zone_is_one_standard_tolerance_high(every_zone, tables):
    assert len(every_zone) > 30_000
    for (size, _, grade), (upper, lower) in every_zone.items():
        assert upper - lower == tables.tolerances.find(size, f"IT{grade}").value


def test_holes_a_to_h_mirror_their_shafts(every_zone):
    for (size, letters, grade), (upper, lower) in every_zone.items():
        if letters in UPPER_FIRST:
            assert every_zone[size, letters.upper(), grade] == (-lower, -upper)


def test_delta_makes_both_systems_give_the_same_fit(every_zone):
    """That is what the standard has Δ for."""
    compared = 0
    for (size, letters, grade), (upper, _) in every_zone.items():
        if letters in ("P", "R", "S", "T", "U", "X", "ZC") and grade in ("6", "7") and 3 < size <= 500:
            finer = str(int(grade) - 1)
            hole_basis = every_zone[size, "H", grade][0] - every_zone[size, letters.lower(), finer][1]
            assert upper - every_zone[size, "h", finer][1] == hole_basis
            compared += 1
    assert compared > 300


def test_tolerances_follow_the_standards_formula(tables):
    for sizes in tables.tolerances.ranges[1:]:
        mean = float(sizes.over_mm * sizes.up_to_mm) ** 0.5
        unit = 0.45 * mean ** (1 / 3) + 0.001 * mean if sizes.up_to_mm <= 500 else 0.004 * mean + 2.1
        for grade, multiple in zip(
            range(7, 19), (16, 25, 40, 64, 100, 160, 250, 400, 640, 1000, 1600, 2500), strict=True
        ):
            assert float(tables.tolerances.find(sizes.up_to_mm, f"IT{grade}").value) == pytest.approx(
                multiple * unit, rel=0.07
            )


def test_deviations_grow_with_the_size_and_the_letter(tables):
    grid = tables.deviations
    for columns in (UPPER_FIRST[::-1], ("m", "n", "p", "r", "s", "t", "u", "v", "x", "y", "z", "za", "zb", "zc")):
        for sizes in grid.ranges:
            row = [abs(cell.value) for column in columns if (cell := grid.find(sizes.up_to_mm, column))]
            assert row == sorted(row)
        for column in columns:
            down = [abs(cell.value) for sizes in grid.ranges if (cell := grid.find(sizes.up_to_mm, column))]
            assert down == sorted(down)
    assert grid.find(Decimal(25), "ef").value == -28
