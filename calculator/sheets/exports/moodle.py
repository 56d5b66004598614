"""Moodle XML: a category to a problem, and in it a Cloze question for each variant."""

import base64
import shutil
from collections.abc import Sequence
from html import escape
from pathlib import Path

from django.utils.translation import gettext

from calculator.sheets.paper import Drawing, PaperTask
from calculator.sheets.pdf.content import task_title, variant_title

from .numbers import export_number
from .questions import Accepted, Asked, asked, solution_html, task_html


class MoodleQuiz:
    """Questions wait in a file to a category, since a large class's would not fit in memory."""

    def __init__(self, title: str, scratch: Path) -> None:
        self._title = title
        self._scratch = scratch
        self._categories: dict[int, Path] = {}

    def add(self, task: PaperTask, variant: int) -> None:
        if task.number not in self._categories:
            self._categories[task.number] = self._scratch / f"moodle-{task.number}"
            self._categories[task.number].write_text(category(self._title, task_title(task)), encoding="utf-8")
        with self._categories[task.number].open("a", encoding="utf-8") as file:
            file.write(question(task, variant))

    def write(self, path: Path) -> None:
        with path.open("wb") as file:
            file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
            for part in self._categories.values():
                with part.open("rb") as questions:
                    shutil.copyfileobj(questions, file)
            file.write(b"</quiz>\n")


def category(*names: str) -> str:
    # One slash nests and two are a slash. A space keeps a name's own from running into the separator.
    doubled = (name.replace("/", "//") for name in names)
    path = "/".join(f"{' ' * name.startswith('/')}{name}{' ' * name.endswith('/')}" for name in doubled)
    return f'<question type="category"><category><text>$course$/top/{escape(path)}</text></category></question>\n'


def question(task: PaperTask, variant: int) -> str:
    items = asked(task)
    gaps = "".join(
        f"<p>{_inert(escape(item.label))}: {gap(item, weight)} {escape(item.unit)}</p>"
        for item, weight in zip(items, weights(task.points, len(items)), strict=True)
    )
    advice = escape(gettext("Type each number without its unit."))
    sketches, drawings = _Files(), _Files()
    text = f"{_inert(task_html(task, sketches.add))}<p>{advice}</p>{gaps}"
    feedback = _inert(solution_html(task, drawings.add))
    name = escape(f"{task.solved.caption}, {variant_title(variant)}")
    return (
        f'<question type="cloze"><name><text>{name}</text></name>\n'
        f'<questiontext format="html"><text>{_cdata(text)}</text>{sketches.xml}</questiontext>\n'
        f'<generalfeedback format="html"><text>{_cdata(feedback)}</text>{drawings.xml}</generalfeedback></question>\n'
    )


def weights(points: int, gaps: int) -> Sequence[int]:
    """Whole numbers, or Moodle leaves the key in the text. They add up to the points if there are enough."""
    share, over = divmod(max(points, gaps), gaps)
    return [share + (at >= gaps - over) for at in range(gaps)]


def gap(item: Asked, weight: int) -> str:
    if item.choices:
        options = (f"{'=' * right}{_in_gap(label)}" for label, right in item.choices)
        return f"{{{weight}:MULTICHOICE:{'~'.join(options)}}}"
    # The first match wins, so the right answers come first.
    alternatives = [*(_alternative("=", one) for one in item.right), *(_alternative("%0%", one) for one in item.slips)]
    return f"{{{weight}:NUMERICAL:{'~'.join(alternatives)}}}"


def _alternative(grade: str, one: Accepted) -> str:
    feedback = f"#{_in_gap(one.feedback)}" if one.feedback else ""
    return f"{grade}{export_number(one.value)}:{export_number(one.margin)}{feedback}"


def _in_gap(text: str) -> str:
    # An entity's own # would end the alternative, so the tilde's is put in last and apostrophes stay as they are.
    safe = escape(text, quote=False).replace("\\", "/").replace("#", r"\#").replace("}", r"\}")
    return safe.replace("~", "&#126;")


def _inert(html: str) -> str:
    """No material's name can open a gap."""
    return html.replace("{", "&#123;")


def _cdata(html: str) -> str:
    return f"<![CDATA[{html.replace(']]>', ']]&gt;')}]]>"


class _Files:
    def __init__(self) -> None:
        self._count = 0
        self.xml = ""

    def add(self, drawing: Drawing) -> str:
        self._count += 1
        name, content = f"diagram-{self._count}.svg", base64.b64encode(drawing.svg.encode()).decode()
        self.xml += f'<file name="{name}" path="/" encoding="base64">{content}</file>'
        return f"@@PLUGINFILE@@/{name}"
