"""Varied requests, of which no two are alike."""

from itertools import count
from random import Random
from urllib.parse import urlencode

_FITS = ("H7/r6", "H7/g6", "H7/k6", "H8/f7", "K7/h6", "H7/s6", "H8/m7", "H11/c11", "P7/h6")


def _size(random):
    return f"{random.uniform(25, 200):.3f}"


def fit(random):
    return "/fit/", {"fit": _size(random) + random.choice(_FITS)}


def press_fit(random):
    size = float(_size(random))
    return "/press-fit/", {
        "fit": f"{size}H7/{random.choice('stu')}6",
        "hub_outer_mm": round(1.8 * size),
        "length_mm": round(size),
        "hub_material": random.choice(("e335", "c45", "gjl-250")),
        "shaft_material": "c45",
        "friction": "e335-dry",
        "hub_roughness_um": "N7",
        "shaft_roughness_um": "N6",
    }


def temperature(random):
    query = {**fit(random)[1], "hub_material": random.choice(("grey-iron", "aluminium")), "shaft_material": "steel"}
    query |= {"hub_temp_c": random.randint(40, 180), "shaft_temp_c": random.randint(40, 180), "clearance_um": 10}
    return random.choice(("/thermal/", "/assembly-temperature/", "/limit-temperature/")), query


def check(random):
    """One answer is right and the other is wrong, so slips are searched for."""
    path, query = fit(random)
    return path, {**query, "mode": "check", "a.hole_upper_um": random.randint(1, 60), "a.kind": "clearance"}


def addresses(kinds, seed=0):
    random = Random(seed)
    for _ in count():
        path, query = random.choice(kinds)(random)
        yield f"{path}?{urlencode(query)}"


CLASSROOM = [*[fit] * 5, check, check, temperature, temperature, press_fit]
