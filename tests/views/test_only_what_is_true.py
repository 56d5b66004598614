"""A page's words agree with its fields and its numbers."""

import re

import pytest
from django.test import Client

from tests.support import SEIZING, ask, page, values, warnings

COLD_HUB = {"fit": "60H7/f7", "hub_material": "aluminium", "shaft_material": "steel", "shaft_temp_c": "20"}
JOINT = {"fit": "40H7/u6", "hub_outer_mm": "80", "length_mm": "60", "friction_slip": "0.12"}
STEELS = {"hub_material": "steel", "shaft_material": "steel"}


def statement(path, query):
    return re.search('class="statement">([^<]*)', page(path, query, mode="check"))[1]


def offered(query):
    html = Client().get("/press-fit/", query, headers={"HX-Request": "true"}).content.decode()
    return set(re.findall('<option value="([^"]+)"', html.partition('id="given-want"')[2]))


def test_a_part_that_shrinks_less_for_being_colder_is_warned_of():
    at_the_floor = values("thermal", COLD_HUB, hub_temp_c=-50)["hub_growth_um"]
    for temperature in range(-50, -200, -7):
        is_contradicted = values("thermal", COLD_HUB, hub_temp_c=temperature)["hub_growth_um"] > at_the_floor
        assert ("between_ranges" in warnings("thermal", COLD_HUB, hub_temp_c=temperature)) == is_contradicted
    assert warnings("thermal", COLD_HUB, hub_temp_c=-51) == {"between_ranges"}


def test_a_warm_column_that_is_read_in_the_cold_says_why():
    steps = {step["key"]: step for step in ask("thermal", COLD_HUB, hub_temp_c=-20).json()["steps"]}
    assert "down to −50" in steps["hub_alpha"]["text"]
    assert "down to" not in steps["shaft_alpha"]["text"]


@pytest.mark.parametrize(
    ("path", "query", "absent"),
    [
        ("/press-fit/", JOINT | STEELS, "safety"),
        ("/section-check/", {"shape": "circle", "diameter_mm": "20", "force_n": "1000"}, "safety"),
    ],
)
def test_a_task_does_not_ask_for_what_its_data_cannot_give(path, query, absent):
    assert absent not in statement(path, query)


def test_no_smoothing_rule_is_listed_without_a_roughness():
    assert "ΣRa" not in page("/press-fit/", JOINT | STEELS, mode="check", locked="1")


def test_a_missing_pass_is_not_blamed_on_a_step_that_is_right():
    query = {"fit": "40H7/s6", "clearance_um": "10", "hub_material": "steel"}
    first = 69 / (12e-3 * 40)
    found = ask(
        "assembly-temperature", query | {"a.pass1_temperature_change_k": first, "a.temperature_c": 20 + first}
    ).json()["marks"]
    assert found["pass1_temperature_change_k"]["verdict"] == "right"
    assert found["temperature_c"]["slip"] == "first_pass_only"
    assert "earlier step" not in found["temperature_c"]["message"]


def test_what_carried_means_is_said_once():
    answers = {"a.hole_tolerance_um": "25", "a.hole_upper_um": "25", "a.hole_max_mm": "30.025"}
    html = page("/fit/", answers, fit="30H7/r6", mode="check")
    assert html.count('class="answer-row carried') == 2
    assert html.count("This step itself is right") == 1


def test_the_headline_has_the_sign_of_the_working():
    answers = page("/limit-temperature/", SEIZING).partition('class="answers"')[2].partition("</dl>")[0]
    assert "Change towards interference" in answers
    assert "+9\u00a0µm" in answers


def test_the_results_on_offer_follow_the_givens_and_the_unknown():
    query = JOINT | STEELS | {"find": "length_mm"}
    assert offered(query) == {"contact_area_mm2", "slip_force_n", "slip_torque_nm", "press_force_n", "press_force_t"}
    assert "slip_safety" in offered(query | {"torque_nm": "300"})
    assert "slip_safety" in offered(query | {"torque_nm": "300", "length_mm": ""})


def test_a_task_in_parts_is_not_named_after_its_first():
    assert "<h1>Task</h1>" in page("/task/", {"p1": "fit", "p1.fit": "30H7/r6", "p2": "fit", "p2.fit": "48H7/f7"})
