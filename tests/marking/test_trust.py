"""The checker says only what it knows, over drawn variants of every problem."""

from decimal import Decimal
from random import Random
from statistics import mean

import pytest

from calculator.marking.answers import Answer
from calculator.marking.reworking import rework
from calculator.marking.verdicts import mark_answers
from calculator.mechanics.steps import Decision
from tests.marking.test_seeded_variants import numbers_asked
from tests.support import PROBLEMS, swept, variants


def simply_off(step, random):
    """By 5 to 40 %, and written as a student would write this value."""
    off = step.datum + (step.value - step.datum) * (
        1 + random.choice((1, -1)) * Decimal(random.randint(50, 400)) / 1000
    )
    return (
        Decimal(f"{off:.4g}")
        if abs(step.value) > 10 * abs(step.value - step.datum) or not step.datum
        else round(off, 3)
    )


def chance_errors(problem, count=200):
    random = Random(problem)
    for one in variants(problem)[:count]:
        step = random.choice([step for step in numbers_asked(one.solution) if step.value != step.datum])
        yield mark_answers(one.solver, one.solution, {step.key: f"{simply_off(step, random):f}"}).marks[step.key]


@pytest.mark.parametrize("problem", swept(PROBLEMS, 2))
def test_a_number_that_is_simply_off_is_seldom_blamed_on_a_slip(problem):
    wrong = [mark for mark in chance_errors(problem) if mark.verdict == "wrong"]
    assert len(wrong) > 150
    assert sum(mark.sure for mark in wrong) < 0.02 * len(wrong)


def entries_to_the_first_mistake(one, random):
    """A student errs once, types only the final answer, and then fills in whatever step the checker names."""
    truth = one.solution
    final = [step for step in one.required if isinstance(step.value, Decimal)][-1]
    sources = truth.sources(final, choices=False)
    places = [step for step in numbers_asked(truth) if step.key in sources and step.value != step.datum]
    if not places:
        return None
    place = random.choice(places)
    mistake = Answer(simply_off(place, random))
    own = {**rework(one.solver, lambda step: mistake if step.key == place.key else None).outcomes}
    own[place.key] = mistake.value
    if final.key not in own or Answer(own[final.key]).is_acceptable(final, final.value):
        return None
    typed, step = {}, final
    while step and step.key in own:
        value = own[step.key]
        typed[step.names[-1] if typed else step.key] = value if isinstance(value, str) else f"{value:.6g}"
        marks = mark_answers(one.solver, truth, typed).marks.values()
        order = list(truth.by_key)
        first = min((mark for mark in marks if mark.verdict == "wrong"), key=lambda mark: order.index(mark.step.key))
        if first.step.key == place.key and not first.to_fill:
            break
        step = first.to_fill
    return (len(typed) - 1, first.step.key == place.key)


@pytest.mark.parametrize("problem", swept(["assembly-temperature", "fit", "thermal", "press-fit", "section-check"]))
def test_a_wrong_final_answer_leads_to_the_first_mistake_in_about_three_entries(problem):
    random = Random(problem)
    searches = list(filter(None, (entries_to_the_first_mistake(one, random) for one in variants(problem)[:40])))
    assert len(searches) > 20
    assert mean(found for _, found in searches) > 0.85
    assert mean(entries for entries, _ in searches) <= 4


@pytest.mark.parametrize("filler", ["0", "1", "999"])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_one_number_in_every_field_carries_nothing(problem, filler):
    for one in variants(problem)[:4]:
        typed = {
            step.key: filler for step in one.solution.steps if step.asked and not isinstance(step.origin, Decision)
        }
        for key, mark in mark_answers(one.solver, one.solution, typed).marks.items():
            assert mark.verdict != "carried", (one.query, key)
            assert mark.verdict != "right" or mark.answer.is_acceptable(mark.step, mark.step.value), (one.query, key)
