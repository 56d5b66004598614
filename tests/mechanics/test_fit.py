import pytest

from tests.support import ask, errors, values, variants


# The fit homework and the connecting-rod assignment; 6 H7/p6 is the edge between two kinds.
@pytest.mark.parametrize(
    ("fit", "expected"),
    [
        (
            "110H7/h6",
            {
                "kind": "clearance",
                "clearance_max_um": 57,
                "clearance_min_um": 0,
                "hole_max_mm": 110.035,
                "shaft_min_mm": 109.978,
            },
        ),
        (
            "48H7/f7",
            {
                "kind": "clearance",
                "clearance_max_um": 75,
                "clearance_min_um": 25,
                "shaft_max_mm": 47.975,
                "fit_tolerance_um": 50,
            },
        ),
        (
            "29H7/r6",
            {"kind": "interference", "interference_max_um": 41, "interference_min_um": 7, "fit_tolerance_um": 34},
        ),
        ("40H8/m7", {"kind": "transition", "clearance_max_um": 30, "interference_max_um": 34}),
        ("6H7/p6", {"kind": "interference", "interference_max_um": 20, "interference_min_um": 0}),
        ("34H11/c11", {"hole_max_mm": 34.16, "shaft_max_mm": 33.88, "shaft_min_mm": 33.72}),  # Shigley, example 7-7.
    ],
)
def test_worked_fits(fit, expected):
    assert values("fit", fit=fit).items() >= expected.items()


def test_the_two_tolerances_make_the_spread():
    for one in variants("fit"):
        found = one.values
        loosest = found.get("clearance_max_um", -found.get("interference_min_um", 0))
        tightest = found.get("clearance_min_um", -found.get("interference_max_um", 0))
        assert (
            loosest - tightest == found["hole_tolerance_um"] + found["shaft_tolerance_um"] == found["fit_tolerance_um"]
        )


def test_own_deviations():
    own = {"size_mm": 30, "hole_upper_um": 21, "hole_lower_um": 0, "shaft_upper_um": 41, "shaft_lower_um": 28}
    assert (
        values("fit", own).items()
        >= {"interference_min_um": 7, "hole_classes": ["H7"], "shaft_classes": ["r6"]}.items()
    )
    assert "cannot be below" in errors("fit", own, shaft_upper_um=20)["shaft_upper_um"]
    assert "not both" in errors("fit", own, fit="30H7/r6")["fit"]


def test_several_fits_at_once():
    solutions = ask("fit", fit="48H7/f7; 29H7/r6").json()["solutions"]
    assert [one["values"]["kind"] for one in solutions] == ["clearance", "interference"]
    assert "At most 12" in errors("fit", fit="30H7;" * 13)["fit"]


def test_class_from_deviations():
    assert values("fit", size_mm=55, shaft_upper_um="0.041 mm", shaft_lower_um="0.011 mm")["shaft_classes"] == ["m7"]
    assert values("fit", size_mm=55, shaft_upper_um=40, shaft_lower_um=11)["shaft_classes"] == []


@pytest.mark.parametrize(
    ("fit", "part", "size", "verdict"),
    [
        ("48f7", "shaft", "47.960", "good"),
        ("48f7", "shaft", "47.975", "good"),
        ("48f7", "shaft", "47.980", "rework"),
        ("48f7", "shaft", "47.940", "scrap"),
        ("48H7", "hole", "47.990", "rework"),
        ("48H7", "hole", "48.030", "scrap"),
    ],
)
def test_measured_part(fit, part, size, verdict):
    found = values("fit", {"fit": fit, f"{part}_measured_mm": size})
    assert found[f"{part}_verdict"] == verdict
    assert found[f"{part}_material_limit_mm"] == {"shaft": 47.975, "hole": 48}[part]


def test_equivalent_fit():
    for fit, other in (("H7/s6", "S7/h6"), ("S7/h6", "H7/s6")):
        found = values("fit", fit=f"50{fit}")
        assert (found["equivalent_fits"], found["interference_min_um"], found["interference_max_um"]) == (
            [other],
            18,
            59,
        )
    assert "not quite the same" in ask("fit", fit="50H7/s7").json()["steps"][-1]["text"]


def test_chance_of_interference():
    assert values("fit", fit="55H8/m7")["interference_chance_percent"] == pytest.approx(62.8, abs=0.05)
    assert "interference_chance_percent" not in values("fit", fit="55H8/f7")
    assert "transition" in errors("fit", fit="55H8/f7", also="chance")["also"]
