"""Problems typed as their books print them."""

import re
from html import unescape

import pytest

from tests.support import INCH_JOINT, ONE_INTERFERENCE, ask, errors, marks, page, values, warnings

INCH = 25.4
PSI = 0.00689475729


def limits(problem="fit", **query):
    found = values(problem, query)
    return [found[key] for key in ("hole_min_mm", "hole_max_mm", "shaft_min_mm", "shaft_max_mm") if key in found]


@pytest.mark.parametrize(
    ("text", "least", "most"),
    [
        *(
            (text, 25.02, 25.04)
            for text in ("25 +0.040 +0.020", "25+0,04/+0,02", "25^{+0.04}_{+0.02}", "25 +40/+20 µm", "25-mm +0.02⁺⁰∙⁰⁴")
        ),
        *((text, 25, 25.02) for text in ("25.00/25.02", "25,02 – 25", "25 to 25.02 mm", "25…25,02", "2.5-2.502 cm")),
        *((text, 24.8, 25) for text in ("25 0 −0,2", "25 -0.2", "Ø25 (0/-0.2) mm")),
        *((text, 50, 50.025) for text in ("φ50H7(+0.025/0)", "\\phi50H7", "50 H7 +0.025/0", "50H7 mm", "5 cm H7")),
        ("φ30 ± 0.04mm", 29.96, 30.04),
        ("0.500-0.506 in", 12.7, 12.8524),
        ('7/8" +0.001', 22.225, 22.2504),
        ("1 1/4 in ±0.001", 31.7246, 31.7754),
        ("3.5” +0.002/0", 88.9, 88.9508),
    ],
)
def test_one_grammar_serves_a_part_the_box_and_a_link(text, least, most):
    chain = values("dimension-chain", links=f"+{text}") if "H7" not in text else None
    assert limits(hole=text) == limits(fit=text) == pytest.approx([least, most])
    assert not chain or [chain["closing_min_mm"], chain["closing_max_mm"]] == pytest.approx([least, most])


def test_the_nominal_size_that_is_taken_is_said():
    assert "taken to be 25\u00a0mm" in page("/fit/", hole="25.00/25.02", shaft="24.95/24.97")


@pytest.mark.parametrize(
    "text", ["28H7/h6, 40H8/m7,90 H8", "Ø28 H7, Ø40,5 H8, 2 in RC3", "28 sliding, 40 force, 2.5 H7"]
)
def test_a_list_may_have_commas(text):
    assert len(ask("fit", fit=text).json()["solutions"]) == 3


def test_the_box_takes_a_hole_and_a_shaft():
    assert (
        limits(fit="25.00/25.02, 24.95/24.97")
        == limits(fit="shaft 24.95/24.97; hole 25 +0.02")
        == [25, 25.02, 24.95, 24.97]
    )


class TestNothingIsMisreadSilently:
    def test_millimetres_in_the_micrometre_fields(self):
        query = {"size_mm": "25", "hole_upper_um": "0.040", "hole_lower_um": "0.020"}
        assert "likely_mm" in warnings("fit", query)
        assert "hole_upper_um=0.040+mm" in page("/fit/", query).replace("%20", "+")
        assert not warnings("fit", size_mm="25", hole_upper_um="0.6", hole_lower_um="0")  # IT01.

    def test_a_limit_of_size_in_them(self):
        assert (
            "limit of size"
            in errors("fit", size_mm="25", hole_upper_um="25.02 mm", hole_lower_um="25 mm")["hole_upper_um"]
        )

    def test_micrometres_after_a_size(self):
        assert "110 +35/0 µm" in page("/fit/", hole="110 +35/0")
        assert "hole" in errors("fit", hole="110 +35/0")

    def test_a_bracket_that_disagrees_with_its_class(self):
        assert warnings("fit", fit="50H7(+0.030/0)") == {"deviations_differ"}
        assert not warnings("fit", fit="90h14( –0,87) мм") | warnings("fit", fit="110 H7(+35/0)/h6(0/-22)")

    def test_a_bare_number_in_an_inch_problem(self):
        assert "bare_number" in warnings("press-fit", INCH_JOINT, length_mm="2")

    def test_parts_of_two_sizes(self):
        assert "shaft" in errors("fit", hole="25 H7", shaft="30 g6")


class TestInches:
    @pytest.mark.parametrize(
        ("query", "inches"),
        [
            ({"fit": "2 in medium drive"}, [2, 2.001, 2.0017, 2.0023]),  # Shigley, example 7-8.
            ({"fit": '2" RC5'}, [2, 2.0018, 1.9963, 1.9975]),
            ({"fit": "0.50 RC8"}, [0.5, 0.5028, 0.4949, 0.4965]),
            ({"fit": "2.0000 RC8, basic shaft system"}, [2.006, 2.0105, 1.997, 2]),
        ],
    )
    def test_limits(self, query, inches):
        assert limits(**query) == pytest.approx([INCH * size for size in inches])

    def test_a_fit_by_name(self):
        assert limits(fit="34 loose running fit") == [34, 34.16, 33.72, 33.88]  # Shigley, example 7-7.

    @pytest.mark.parametrize("mode", ["", "check"])
    @pytest.mark.parametrize(
        ("problem", "query"),
        [
            ("fit", {"fit": "2 in RC3"}),
            ("press-fit", {**INCH_JOINT, "length_mm": "2 in", "friction_slip": "0.2"}),
            ("limit-temperature", {"fit": "2 in H8/f7", "hub_material": "grey-iron", "shaft_material": "brass"}),
            ("thermal-stress", {"length_mm": "40 in", "area_mm2": "2 in²", "temp_c": "150 °F", "material": "steel"}),
        ],
    )
    def test_no_metric_unit_is_left(self, problem, query, mode):
        articles = re.findall("(?s)<article.*</article>", page(f"/{problem}/", query, mode=mode))
        text = unescape(re.sub("<[^>]*>", " ", articles[0]))
        assert re.findall(r".{20}(?:\b(?:mm|µm|MPa|N|K|t)\b(?<=\d\s.)|\b(?:mm|µm|MPa)\b|°C).{9}", text) == []

    def test_answers_are_marked_in_us_units(self):
        """p = E·I/(2d)·(1 − d²/D²) with I = 0.0023 in."""
        typed = {
            "shaft_upper_um": "0.0023",
            "shaft_max_mm": "1.5023",
            "pressure_max_mpa": "14720",
            "pressure_min_mpa": "4500",
        }
        assert set(marks("press-fit", INCH_JOINT, **typed).values()) == {"right"}
        assert marks("press-fit", INCH_JOINT, pressure_max_mpa="101.5")["pressure_max_mpa"].startswith("wrong")

    def test_a_temperature_is_marked_in_fahrenheit(self):
        query = {"hole": "2.5 in", "shaft": "2.503 in", "hub_alpha": "6e-6/°F", "reference_c": "70 °F"}
        assert set(marks("assembly-temperature", query, temperature_change_k="200", temperature_c="270").values()) == {
            "right"
        }

    def test_a_metric_value_is_right_as_near_as_inches_go(self):
        found = marks("fit", {"fit": "30H7/r6", "unit": "in"}, hole_upper_um="0.00083", shaft_upper_um="0.0015")
        assert found["hole_upper_um"] == "right" != found["shaft_upper_um"]


class TestAsFarAsTheGivensReach:
    def test_one_interference_and_no_length(self):
        found = values("press-fit", ONE_INTERFERENCE)
        assert found["pressure_max_mpa"] == pytest.approx(69000 * 0.1 / 60 * (1 - (30 / 55) ** 2))
        assert "slip_torque_nm" not in found
        assert "Give also: length of the joint, friction against slipping" in page("/press-fit/", ONE_INTERFERENCE)

    def test_a_design_with_no_hub(self):
        found = values(
            "press-fit-design", size_mm="60", length_mm="80", torque_nm="1500", friction_slip="0.12", slip_safety="1.5"
        )
        assert found["pressure_needed_mpa"] == pytest.approx(41.45, rel=1e-3)

    def test_givens_that_reach_no_answer_are_asked_for(self):
        assert set(errors("press-fit-design", size_mm="60", torque_nm="1500")) == {"length_mm", "friction_slip"}

    def test_a_bar_of_any_length(self):
        found = values("thermal-stress", temp_c="120", alpha="12", e_mpa="2e11 Pa")
        assert (found["strain"], found["stress_mpa"]) == (0.0012, -240)

    def test_a_power_at_a_speed_is_a_torque(self):
        assert values("press-fit", ONE_INTERFERENCE, torque_nm="6 kW at 30 rpm")["torque_nm"] == pytest.approx(1909.9)

    def test_a_clearance_as_a_share_and_a_material_in_another_language(self):
        assert (
            values("assembly-temperature", fit="40H7/n6", hub_material="бронза", clearance_um="d/1000")["clearance_um"]
            == 40
        )


@pytest.mark.parametrize(
    "text",
    [
        "hole 50 +0.025/0, shaft 50 -0.009/-0.025",
        "hole 50.000/50.025 shaft 49.975/49.991",
        "Shaft: 50 g6 and hole: 50 H7",
        "otvor Ø50 +0,025/0 i osovina Ø50 -0,009/-0,025",
        "отвор = 50 H7, оска = 50 g6",
        "H7/g6 50",
        "H7/g6 Ø50 mm",
    ],
)
def test_both_parts_in_one_line(text):
    assert limits(fit=text) == [50, 50.025, 49.975, 49.991]


@pytest.mark.parametrize("text", ["50 +25/0; 50 -9/-25", "hole 50 H7, shaft 50 -9 -25"])
def test_deviations_in_micrometres_are_offered_as_such(text):
    note = re.search('id="note-fit".*?</p>', page("/fit/", fit=text))[0]
    assert limits(fit=unescape(re.search('<a href="[^"]*">([^<]*)', note)[1])) == [50, 50.025, 49.975, 49.991]


def test_a_suggestion_has_the_pages_decimal_mark():
    assert ">35,5H7/p6</a>" in page("/fit/", fit="35,5 Н7/р6", lang="mk")


@pytest.mark.parametrize("links", ["A = 80 ±0.1\n-B = 30 ±0.05", "L1: +80 ±0.1; L_2 = -30 ±0.05"])
def test_a_link_may_have_a_name(links):
    found = values("dimension-chain", links=links)
    assert (found["closing_mm"], found["closing_tolerance_mm"]) == (50, 0.3)


@pytest.mark.parametrize("alpha", ["11,5·10^-6", "1.15e-5", "0.0000115"])
def test_a_coefficient_may_be_written_per_degree(alpha):
    bar = {"length_mm": "1000", "temp_c": "120", "alpha": alpha}
    assert values("thermal-stress", bar)["elongation_mm"] == pytest.approx(1.15)


def test_a_bare_coefficient_in_an_inch_problem_is_offered_per_degree_fahrenheit():
    bar = {"length_mm": "10 in", "temp_c": "168 °F", "alpha": "6.5e-6"}
    assert "bare_number" in warnings("thermal-stress", bar)
    offered = re.search('id="note-alpha".*?<a href="[^"]*">([^<]*)', page("/thermal-stress/", bar))[1]
    assert values("thermal-stress", bar, alpha=offered)["elongation_mm"] == pytest.approx(0.0065 * INCH)
