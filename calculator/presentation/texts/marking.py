"""Verdicts, and the slips that any problem allows. None of these may give the answer away."""

from django.utils.translation import gettext_noop as _

from calculator.presentation.vocabulary import Texts

VERDICTS = {"right": _("Right"), "carried": _("Carried"), "wrong": _("Wrong"), "unreadable": _("Unreadable")}

MARKING_TEXTS = Texts(
    messages={
        "right": _("That is right."),
        "carried": _("Your method is right: this follows from your own earlier numbers, but one of those is off."),
        "wrong": _("This is not right, and it is none of the usual slips. Work it through again, or take a hint."),
        "wrong.choice": _("This is not the right one. Work out the values that decide it, or take a hint."),
        "wrong.rounded": _("This is rounded too far. Keep at least one more digit."),
        "unit.number": _("This is off by a factor of 1000. Check the units of what went into it."),
        "unit.switch": _("To work in the other unit, use the µm and mm switch above the fields."),
        "wrong.absent": _("This problem has no such value. Look again at the choice that led to it."),
        "thousands_question": _("This reads as {read}. Did you mean {other}? Then write it without the comma or dot."),
        "earlier_slip": _("Your value is what a slip in an earlier step would give: “{step}”."),
        "other_slip": _("Another slip gives the same value."),
        "unit.large": _("This is 1000 times too large. Check the units: it is wanted in {unit}."),
        "unit.small": _("This is 1000 times too small. Check the units: it is wanted in {unit}."),
        "sign": _("The number is right, but its sign is not."),
        "swapped_limits": _(
            "This value belongs to the other limit: upper and lower, or largest and smallest, are swapped."
        ),
    }
)
