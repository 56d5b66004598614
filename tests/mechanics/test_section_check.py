import math

import pytest

from tests.support import errors, values, warnings


def _chord(diameter, y):
    return 2 * math.sqrt(max(diameter**2 / 4 - y**2, 0))


@pytest.mark.parametrize(
    ("query", "width_at"),
    [
        ({"shape": "rectangle", "width_mm": 12, "height_mm": 40}, lambda y: 12),
        ({"shape": "circle", "diameter_mm": 40}, lambda y: _chord(40, y)),
        ({"shape": "ring", "outer_mm": 40, "inner_mm": 30}, lambda y: _chord(40, y) - _chord(30, y)),
        (
            {"shape": "i-section", "flange_width_mm": 20, "depth_mm": 40, "web_mm": 5, "flange_mm": 6},
            lambda y: 20 if abs(y) > 14 else 5,
        ),
        (
            {"shape": "eye", "eye_outer_mm": 40, "eye_bore_mm": 28, "eye_width_mm": 24},
            lambda y: 24 if abs(y) > 14 else 0,
        ),
    ],
)
def test_against_integration_over_the_height(query, width_at):
    heights = [-20 + (at + 0.5) / 100 for at in range(4000)]
    area = sum(map(width_at, heights)) / 100
    second_moment = sum(width_at(y) * y**2 for y in heights) / 100
    stress = 9000 / area + 150_000 * 20 / second_moment
    found = values("section-check", query, force_n=-9000, moment_nm=150, material="s235jr")
    assert (found["stress_mpa"], found["safety"]) == pytest.approx((stress, 235 / stress), rel=1e-4)


def test_what_cannot_be_checked_says_so():
    bar = {"shape": "circle", "diameter_mm": 10, "force_n": 30000}
    assert warnings("section-check", bar) == {"no_strength"}
    assert warnings("section-check", bar, material="s235jr") == {"section_yields"}
    assert "force_n" in errors("section-check", bar, force_n=0)
    assert "inner_mm" in errors("section-check", bar, shape="ring", outer_mm=10, inner_mm=10)
