import pytest

from tests.support import HEATED_HUB, SEIZING, ask, errors, values, variants, warnings

BAR = {"length_mm": 2500, "area_mm2": 1200, "alpha": 11.7, "e_mpa": 200000}


def test_worked_problem_one_heats_an_aluminium_hub():
    found = values("assembly-temperature", HEATED_HUB)
    assert (found["temperature_change_k"], found["temperature_c"]) == pytest.approx((64.4, 84.4), abs=0.05)


def test_worked_problem_two_takes_a_second_pass():
    found = values("limit-temperature", SEIZING)
    assert (found["pass1_temperature_c"], found["temperature_c"]) == (110, 140)
    assert values("limit-temperature", fit="50H8/g7", hub_alpha=10, shaft_alpha=12)["temperature_c"] == 110


def test_the_connecting_rods_bush_comes_loose():
    found = values("limit-temperature", fit="29H7/r6", hub_material="silumin", shaft_material="bronze")
    assert found["temperature_c"] == pytest.approx(80.34, abs=0.005)


def test_a_fit_at_working_temperature():
    found = values("thermal", SEIZING, hub_temp_c=180, shaft_temp_c=180)
    assert (found["hub_growth_um"], found["shaft_growth_um"]) == (11 * 50 * 160 / 1000, 12.5 * 50 * 160 / 1000)
    assert (found["working_kind"], found["working_interference_max_um"], found["working_clearance_max_um"]) == (
        "transition",
        3,
        61,
    )


@pytest.mark.parametrize(
    ("hub", "shaft_c", "case"), [("steel", 80, 1), ("steel", 60, 2), ("bronze", 80, 3), ("bronze", 60, 4)]
)
def test_the_lectures_four_cases_are_named(hub, shaft_c, case):
    assert (
        f"Case {case} of 4"
        in ask("thermal", SEIZING, hub_material=hub, hub_temp_c=80, shaft_temp_c=shaft_c).json()["conclusion"]
    )


def test_cooling_takes_the_cold_row():
    found = values("assembly-temperature", HEATED_HUB, method="cool", shaft_material="steel")
    assert found["temperature_c"] == pytest.approx(20 - 0.046 / (8.5e-6 * 30))


@pytest.mark.parametrize(
    ("problem", "query", "code", "has_value"),
    [
        ("assembly-temperature", {**HEATED_HUB, "fit": "30H7/f7"}, "not_needed", True),
        (
            "assembly-temperature",
            {**HEATED_HUB, "fit": "10H7/u6", "hub_material": "steel", "clearance_um": 12},
            "too_hot",
            True,
        ),
        (
            "assembly-temperature",
            {**HEATED_HUB, "clearance_um": 20, "method": "cool", "shaft_material": "steel"},
            "too_cold",
            True,
        ),
        (
            "assembly-temperature",
            {**HEATED_HUB, "fit": "10H7/u6", "method": "cool", "shaft_material": "steel"},
            "not_reached",
            False,
        ),
        ("limit-temperature", {**SEIZING, "hub_material": "steel"}, "not_reached", False),
        ("limit-temperature", {**SEIZING, "fit": "50H11/c11"}, "not_reached", False),
        (
            "thermal",
            {**SEIZING, "hub_material": "silumin", "hub_temp_c": 150, "shaft_temp_c": 20},
            "beyond_table",
            False,
        ),
    ],
)
def test_warnings(problem, query, code, has_value):
    assert code in warnings(problem, query)
    assert ("temperature_c" in values(problem, query)) == has_value


@pytest.mark.parametrize("fit", ["50H7/g6", "30H7/k6"])
def test_the_passes_follow_a_result_that_changes_sides(fit):
    """Brass grows more than bronze in some ranges and less in others."""
    pair = {"fit": fit, "hub_material": "brass", "shaft_material": "bronze"}
    temperature = values("limit-temperature", pair)["temperature_c"]
    found = values("thermal", pair, hub_temp_c=temperature, shaft_temp_c=temperature)
    assert found["hole_lower_um"] - found["shaft_upper_um"] + found["hub_growth_um"] - found[
        "shaft_growth_um"
    ] == pytest.approx(0, abs=1e-6)


def test_a_hot_reference_does_not_move_the_ranges():
    query = {"fit": "100H7/h6", "clearance_um": 50, "method": "cool", "shaft_material": "steel", "reference_c": 150}
    assert values("assembly-temperature", query)["temperature_c"] == pytest.approx(150 - 0.05 / (12.5e-6 * 100))


def test_a_result_between_two_ranges_says_so():
    query = {"fit": "110H7/r6", "clearance_um": 20, "hub_material": "grey-iron"}
    assert values("assembly-temperature", query)["temperature_c"] == pytest.approx(20 + 0.096 / (11e-6 * 110))
    assert warnings("assembly-temperature", query) == {"between_ranges"}
    assert warnings("limit-temperature", SEIZING) == set()


def test_below_absolute_zero_is_refused():
    assert "absolute zero" in errors("thermal", SEIZING, hub_temp_c=20, shaft_temp_c=-300)["shaft_temp_c"]


def _clearances_at(one, hub_c, shaft_c):
    alphas = {key: one.values.get(key, 10) for key in ("hub_alpha", "shaft_alpha")}
    found = values("thermal", alphas, fit=one.query["fit"], hub_temp_c=hub_c, shaft_temp_c=shaft_c)
    shift = found["hub_growth_um"] - found["shaft_growth_um"]
    return found["hole_lower_um"] - found["shaft_upper_um"] + shift, found["hole_upper_um"] - found[
        "shaft_lower_um"
    ] + shift


def test_a_limit_temperature_put_back_closes_the_gap():
    for one in variants("limit-temperature"):
        temperature = one.values["temperature_c"]
        tightest, loosest = _clearances_at(one, temperature, temperature)
        assert (tightest if one.values["kind"] == "clearance" else loosest) == pytest.approx(0, abs=1e-6)


def test_an_assembly_temperature_put_back_gives_the_clearance():
    for one in variants("assembly-temperature"):
        temperature = one.values["temperature_c"]
        tightest, _ = _clearances_at(one, *((20, temperature) if temperature < 20 else (temperature, 20)))
        assert tightest == pytest.approx(one.values["clearance_um"])


def test_a_restrained_bar():
    """Pytel and Kiusalaas, sample problem 2.10."""
    found = values("thermal-stress", BAR, temp_c=-20)
    assert (found["stress_mpa"], found["force_n"], found["elongation_mm"]) == pytest.approx((93.6, 112320, -1.17))


def test_a_gap_takes_up_the_first_of_the_growth():
    assert values("thermal-stress", BAR, temp_c=60, gap_mm=0.585)["stress_mpa"] == pytest.approx(-93.6 / 2)
    assert values("thermal-stress", BAR, temp_c=60, gap_mm=2)["stress_mpa"] == 0
