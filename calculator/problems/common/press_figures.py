"""The figures of a pressed joint."""

from decimal import Decimal

from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_noop as _

from calculator.diagrams.press_joint import JointShape, SectionLabels, draw_section, draw_stresses
from calculator.mechanics.press_joint import PressJoint
from calculator.mechanics.steps import Solution
from calculator.presentation.wording import Wording

from .problem import Figure
from .temperature import plot_numbers


def section_figure(wording: Wording, size_mm: Decimal, joint: PressJoint, classes: str = "") -> Figure:
    size, outer, bore, length = map(wording.fact, (size_mm, joint.hub_outer_mm, joint.shaft_bore_mm, joint.length_mm))
    labels = SectionLabels(
        f"Ø{size} {classes}".strip(),
        f"Ø{outer}",
        f"Ø{bore}",
        length,
        gettext("Hub"),
        pgettext("it carries torque", "Shaft"),
    )
    description = wording.fill(
        _(
            "A hub of {outer} mm outside diameter and {length} mm length on a shaft of {size} mm with a bore of "
            "{bore} mm."
        )
        if joint.shaft_bore_mm
        else _("A hub of {outer} mm outside diameter and {length} mm length on a solid shaft of {size} mm."),
        {"outer": outer, "length": length, "size": size, "bore": bore},
    )
    return Figure(
        "section",
        gettext("Section through the joint, in mm"),
        description,
        lambda: draw_section(_shape(size_mm, joint), labels),
    )


def stress_figure(wording: Wording, size_mm: Decimal, joint: PressJoint, solution: Solution) -> Figure:
    stresses = (step for step in solution.steps if step.quantity.compression_negative)
    return Figure(
        "stresses",
        gettext("Stresses across the walls at the largest pressure"),
        " ".join(f"{wording.name(step)}: {wording.result(step)}." for step in stresses),
        lambda: draw_stresses(
            _shape(size_mm, joint),
            float(solution["pressure_max_mpa"]),
            (gettext("Radius, mm"), gettext("Stress, MPa")),
            (gettext("Hoop stress"), gettext("Radial stress")),
            (pgettext("it carries torque", "Shaft"), gettext("Hub")),
            plot_numbers(wording),
        ),
    )


def _shape(size_mm: Decimal, joint: PressJoint) -> JointShape:
    return JointShape(float(size_mm), float(joint.hub_outer_mm), float(joint.shaft_bore_mm), float(joint.length_mm))
