"""QTI 1.2 for Canvas: a group to a problem, from which each student gets one variant.

Canvas takes one answer to a question, so each asks for the task's chief result.
"""

import shutil
import zipfile
from html import escape
from pathlib import Path

from django.utils.translation import gettext

from calculator.sheets.paper import Drawing, PaperTask
from calculator.sheets.pdf.content import task_title, variant_title

from .numbers import export_number
from .questions import Accepted, Asked, chief, solution_html, task_html

_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_RESPONSE = 'respident="response1"'


class CanvasQuiz:
    def __init__(self, title: str, identifier: str, scratch: Path) -> None:
        self._title = escape(title)
        self._id = identifier
        self._scratch = scratch
        self._groups: dict[int, Path] = {}
        self._points = 0
        self._images: list[str] = []
        self._archive = zipfile.ZipFile(scratch / "qti.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=3)

    def add(self, task: PaperTask, variant: int) -> None:
        if task.number not in self._groups:
            self._points += task.points
            self._groups[task.number] = self._scratch / f"qti-{task.number}"
            self._groups[task.number].write_text(self._group_head(task), encoding="utf-8")
        with self._groups[task.number].open("a", encoding="utf-8") as file:
            file.write(self._item(task, variant))

    def write(self, path: Path) -> None:
        with self._archive as archive:
            archive.writestr("imsmanifest.xml", self._manifest())
            archive.writestr(f"{self._id}/assessment_meta.xml", self._settings())
            with archive.open(f"{self._id}/{self._id}.xml", "w") as file:
                file.write(
                    f'{_XML}<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">'
                    f'<assessment ident="{self._id}" title="{self._title}"><section ident="root_section">'.encode()
                )
                for group in self._groups.values():
                    with group.open("rb") as items:
                        shutil.copyfileobj(items, file)
                    file.write(b"</section>")
                file.write(b"</section></assessment></questestinterop>\n")
        shutil.move(self._scratch / "qti.zip", path)

    def _group_head(self, task: PaperTask) -> str:
        return (
            f'<section ident="{self._id}_{task.number}" title="{escape(task_title(task))}"><selection_ordering>'
            "<selection><selection_number>1</selection_number><selection_extension>"
            f"<points_per_item>{task.points}</points_per_item></selection_extension></selection></selection_ordering>\n"
        )

    def _store(self, drawing: Drawing) -> str:
        self._images.append(f"images/{self._id}-{len(self._images) + 1}.svg")
        self._archive.writestr(self._images[-1], drawing.svg)
        return f"%24IMS-CC-FILEBASE%24/{self._images[-1]}"

    def _item(self, task: PaperTask, variant: int) -> str:
        item, ident = chief(task), f"{self._id}_{task.number}_{variant}"
        prompt = gettext("Enter here: {name}").format(name=item.label + (f" ({item.unit})" if item.unit else ""))
        response, conditions = _choice(item, ident) if item.choices else _number(item)
        kind = "multiple_choice_question" if item.choices else "numerical_question"
        fields = "".join(
            f"<qtimetadatafield><fieldlabel>{label}</fieldlabel><fieldentry>{entry}</fieldentry></qtimetadatafield>"
            for label, entry in (("question_type", kind), ("points_possible", task.points))
        )
        # Canvas gives every condition full marks, so known slips must not be among them.
        scoring = "".join(
            f'<respcondition continue="No"><conditionvar>{condition}</conditionvar>'
            '<setvar action="Set" varname="SCORE">100</setvar></respcondition>'
            for condition in conditions
        )
        title = escape(f"{gettext(task.solved.problem.title)}, {variant_title(variant)}")
        question = _material(f"{task_html(task, self._store)}<p><b>{escape(prompt)}</b></p>")
        return (
            f'<item ident="{ident}" title="{title}">'
            f"<itemmetadata><qtimetadata>{fields}</qtimetadata></itemmetadata>"
            f"<presentation>{question}{response}</presentation><resprocessing><outcomes>"
            '<decvar varname="SCORE" vartype="Decimal" minvalue="0" maxvalue="100"/></outcomes>'
            '<respcondition continue="Yes"><conditionvar><other/></conditionvar>'
            f'<displayfeedback feedbacktype="Response" linkrefid="general_fb"/></respcondition>'
            f"{scoring}</resprocessing>"
            f'<itemfeedback ident="general_fb"><flow_mat>{_material(solution_html(task, self._store))}</flow_mat>'
            "</itemfeedback></item>\n"
        )

    def _manifest(self) -> str:
        quiz, settings = f"{self._id}/{self._id}.xml", f"{self._id}/assessment_meta.xml"
        images = "".join(
            f'<resource identifier="{self._id}_image_{at}" type="webcontent" href="{name}">'
            f'<file href="{name}"/></resource>'
            for at, name in enumerate(self._images)
        )
        return (
            f'{_XML}<manifest identifier="{self._id}_manifest" '
            'xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1">'
            "<metadata><schema>IMS Content</schema><schemaversion>1.1.3</schemaversion></metadata>"
            f'<organizations/><resources><resource identifier="{self._id}" type="imsqti_xmlv1p2"><file href="{quiz}"/>'
            f'<dependency identifierref="{self._id}_settings"/></resource><resource identifier="{self._id}_settings" '
            f'type="associatedcontent/imscc_xmlv1p1/learning-application-resource" href="{settings}">'
            f'<file href="{settings}"/></resource>{images}</resources></manifest>\n'
        )

    def _settings(self) -> str:
        return (
            f'{_XML}<quiz identifier="{self._id}" xmlns="http://canvas.instructure.com/xsd/cccv1p0">'
            f"<title>{self._title}</title><quiz_type>assignment</quiz_type>"
            f"<points_possible>{self._points}</points_possible><shuffle_answers>false</shuffle_answers></quiz>\n"
        )


def _material(html: str) -> str:
    return f'<material><mattext texttype="text/html">{escape(html, quote=False)}</mattext></material>'


def _number(item: Asked) -> tuple[str, list[str]]:
    response = (
        '<response_str ident="response1" rcardinality="Single"><render_fib fibtype="Decimal">'
        '<response_label ident="answer1"/></render_fib></response_str>'
    )
    return response, [_within(one) for one in item.right]


def _within(one: Accepted) -> str:
    """Canvas takes the margin as the upper bound less the value, so the band is symmetric."""
    value, least, most = map(export_number, (one.value, one.value - one.margin, one.value + one.margin))
    return (
        f"<or><varequal {_RESPONSE}>{value}</varequal>"
        f"<and><vargte {_RESPONSE}>{least}</vargte><varlte {_RESPONSE}>{most}</varlte></and></or>"
    )


def _choice(item: Asked, ident: str) -> tuple[str, list[str]]:
    labels = "".join(
        f'<response_label ident="{ident}_{at}">{_material(escape(label))}</response_label>'
        for at, (label, _) in enumerate(item.choices)
    )
    response = (
        f'<response_lid ident="response1" rcardinality="Single"><render_choice>{labels}</render_choice></response_lid>'
    )
    return response, [
        f"<varequal {_RESPONSE}>{ident}_{at}</varequal>" for at, (_, right) in enumerate(item.choices) if right
    ]
