"""A sheet whose answers are the connecting-rod handout's: Ø48 H7/f7, and Ø29 H7/r6 coming loose at 80.34 °C."""

import json
import re
from html import unescape

from django.contrib.auth.models import User
from django.test import Client

from calculator.models import HandIn
from calculator.problems.common.setting import Ask
from calculator.sheets import storage
from calculator.sheets.sources import Source
from calculator.sheets.spec import SheetSpec, Student, TaskSpec

STUDENTS = [Student("Ana Jović", "007/24"), Student("Željko Čolić", "0031"), Student("=Ivo <b>Babić", "")]
TASKS = [
    TaskSpec(
        "fit",
        fixed={"fit": "48H7/f7"},
        asked=[Ask("shaft_upper_um", 2), Ask("shaft_lower_um", 2), Ask("kind.loosest", 6)],
    ),
    TaskSpec("fit-selection", fixed={"size_mm": "29", "purpose": "pressed"}, asked=[Ask("fits", 2)]),
    TaskSpec(
        "limit-temperature",
        fixed={"hub_alpha": "22", "shaft_alpha": "18"},
        sources={"fit": Source("answer")},
        asked=[Ask("temperature_c", 8)],
        joins=True,
    ),
    TaskSpec("", 5, name="Drawing", joins=True),
]
RIGHT = {
    "a.shaft_upper_um": "-25",
    "a.shaft_lower_um": "−50",
    "a.kind": "clearance",
    "a.clearance_max_um": "75",
    "a2.fits": "H7/r6",
    "a3.temperature_c": "80,34",
}
"""Worth 20 of the 25 points."""
WRONG_SIDE = {
    "a.shaft_upper_um": "-25",
    "a.shaft_lower_um": "0",
    "a.kind": "clearance",
    "a.clearance_max_um": "25",
}
"""The tolerance added to es, and that carried into the clearance."""


def marks(*given, seen=1):
    """The marker's form, for a page that showed no points by hand. Each is a part, its points and a comment."""
    fields = {"seen": str(seen)}
    for part, points, comment in given:
        fields |= {f"part{part}-points": points, f"part{part}-comment": comment}
    return fields


def open_homework(tasks=TASKS, students=STUDENTS, **rules):
    owner = User.objects.get_or_create(username="owner")[0]
    sheet = storage.save(owner, None, SheetSpec(list(tasks), 1, "Homework", groups=1), students)
    hand_in = HandIn.objects.create(sheet=sheet, **rules)
    hand_in.seat_everyone()
    return hand_in


class Tab:
    """A student's page with its script: it posts every field, and what it was last shown."""

    def __init__(self, seat, name="one", query=""):
        self.path, self.name, self.count = f"/h/{seat.token}/{query}", name, 0
        self.client = Client(enforce_csrf_checks=True)
        self.html = self.client.get(self.path).content.decode()

    @property
    def shown(self):
        return json.loads(unescape(re.search('name="was" value="([^"]*)"', self.html)[1]))

    def form(self, answers, **more):
        self.count += 1
        return {**self.shown, **answers, "was": json.dumps(self.shown), "tab": f"{self.name}:{self.count}", **more}

    def send(self, form):
        response = self.client.post(self.path, form, headers={"HX-Request": "true"})
        assert response.status_code == 200
        assert not response.cookies
        self.html = response.content.decode()
        return self.html

    def save(self, answers, **more):
        return self.send(self.form(answers, **more))

    def hand_in(self, answers=()):
        return self.save(dict(answers), ask="hand-in")

    @property
    def verdicts(self):
        rows = re.findall(r'class="answer-row (\w+)[^"]*" id="([\w-]+)-row"', self.html)
        return {name.replace("-", "."): verdict for verdict, name in rows}
