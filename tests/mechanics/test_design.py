from random import Random

import pytest

from tests.support import PULLEY, ask, errors, solved, values, variants, warnings

DESIGN_ONLY = ("size_mm", "torque_nm", "axial_force_n", "slip_safety", "hub_safety_min", "shaft_safety_min", "basis")


def test_a_fit_from_required_clearances():
    found = values("fit-selection", size_mm=40, least_um=24, greatest_um=92)
    assert (found["fits"][0], found["clearance_min_um"], found["clearance_max_um"]) == ("H8/f7", 25, 89)
    assert values("fit-selection", size_mm=50, least_um=-59, greatest_um=-18, basis="shaft")["fits"][0] == "S7/h6"


def test_preferred_fits_come_first_and_then_the_widest():
    fits = values("fit-selection", size_mm=40, least_um=24, greatest_um=92)["fits"]
    assert fits[:3] == ["H8/f7", "H7/f6", "H7/f7"]
    widths = [values("fit", fit=f"40{name}")["fit_tolerance_um"] for name in fits[2:]]
    assert widths == sorted(widths, reverse=True)


def test_if_none_qualifies_the_nearest_is_named():
    body = ask("fit-selection", size_mm=40, least_um=25, greatest_um=40).json()
    assert body["values"]["fits"] == []
    assert "H5/f4, which misses by 3\u00a0µm" in body["warnings"][0]["message"]  # 25 to 43 µm.
    assert "least_um" in errors("fit-selection", size_mm=40, least_um=92, greatest_um=24)


@pytest.mark.parametrize(
    ("purpose", "fit"), [("running", "H8/f7"), ("sliding", "H7/g6"), ("locating", "H7/js6"), ("pressed", "H7/p6")]
)
def test_by_purpose(purpose, fit):
    assert values("fit-selection", size_mm=40, purpose=purpose)["fits"][0] == fit


def test_every_selected_fit_passes_the_forward_calculation():
    random, checked = Random(1), 0
    for _ in range(80):
        size, least = random.choice((0.5, 1, 2, 3, 7, 24, 30, 65, 140, 500, 630, 3150)), random.randint(-150, 120)
        greatest = least + random.randint(5, 160)
        query = {"size_mm": size, "least_um": least, "greatest_um": greatest, "basis": random.choice(("hole", "shaft"))}
        for name in values("fit-selection", query)["fits"]:
            found = solved("fit", {"fit": f"{size}{name}"}).values
            assert least <= found["hole_lower_um"] - found["shaft_upper_um"]
            assert found["hole_upper_um"] - found["shaft_lower_um"] <= greatest
            checked += 1
    assert checked > 500


def test_the_pulley_of_roloff_and_matek():
    found = values("press-fit-design", PULLEY)
    keys = ("pressure_needed_mpa", "pressure_allowed_mpa", "interference_needed_um", "interference_allowed_um")
    assert [found[key] for key in keys] == pytest.approx([9.7, 42.8, 19, 66], rel=0.01)
    assert "H6/r6" in found["fits"]
    assert found["temperature_c"] == pytest.approx(20 + (62 + 80) / (11 * 80 / 1000))


def test_without_a_window_it_says_what_to_change():
    body = ask("press-fit-design", PULLEY, torque_nm=9000).json()
    assert body["values"]["fits"] == []
    assert body["warnings"][0]["code"] == "no_window"
    assert "thicker or stronger hub" in body["warnings"][0]["message"]
    assert "no_fit" in warnings("press-fit-design", PULLEY, torque_nm=4000)


def test_no_fit_is_offered_for_an_unknown_strength():
    assert "fits" not in values("press-fit-design", PULLEY, shaft_material="steel")


def test_every_designed_fit_passes_the_forward_calculation():
    random, checked = Random(2), 0
    for one in variants("press-fit-design")[:120]:
        query = {
            **one.query,
            "criterion": random.choice(("von-mises", "tresca", "din7190")),
            "basis": random.choice(("hole", "shaft")),
        }
        query |= random.choice(
            ({}, {"speed_rpm": "3000"}, {"hub_temp_c": "26"}, {"shaft_temp_c": "30", "speed_rpm": "4000"})
        )
        design = solved("press-fit-design", query).values
        load = design.get("resultant_force_n", design["tangential_force_n"])
        for name in design["fits"]:
            joint = {key: text for key, text in query.items() if key not in DESIGN_ONLY}
            found = solved("press-fit", {**joint, "fit": f"{query['size_mm']}{name}"}).values
            for prefix in ("", "working_") if "working_slip_torque_nm" in found else ("",):
                assert 2000 * found[f"{prefix}slip_torque_nm"] / design["size_mm"] >= design["slip_safety"] * load
                assert found[f"{prefix}hub_safety"] >= design["hub_safety_min"]
                assert found[f"{prefix}shaft_safety"] >= design["shaft_safety_min"]
            checked += 1
    assert checked > 400
