"""Why something typed cannot be used, and how it was read."""

from django.utils.translation import gettext_noop as _

from calculator.presentation.vocabulary import Texts

INPUT_TEXTS = Texts(
    messages={
        "required": _("Enter a value."),
        "too_long": _("This is too long: at most {limit} characters are read."),
        "too_many_digits": _("A number may have at most {limit} digits."),
        "not_a_number": _("This is not a number. Write it like 12.5 or 12,5."),
        "not_a_number.marks": _("There is more than one decimal mark here. Use one comma or one dot."),
        "out_of_scale": _("This number is too large or too small to work with."),
        "wrong_unit": _("“{typed}” is not a unit that fits here. Give the value in {unit}."),
        "wrong_unit.none": _("This value has no unit, so “{typed}” does not fit here."),
        "out_of_range": _("{value} is out of range: it must lie between {least} and {most}."),
        "out_of_range.positive": _("It must be greater than 0."),
        "out_of_range.absolute_zero": _("{value} is below absolute zero ({least})."),
        "likely_unit.modulus": _(
            "{value} is far too low for a modulus. If you mean {number} GPa, type the unit too, "
            "or give it in MPa: {thousandfold}."
        ),
        "not_an_option": _("Choose one of: {options}."),
        "no_such_material": _("There is no material “{typed}” in the table. Choose one from the list."),
        "no_such_row": _("There is no such row in the table. Choose one from the list."),
        "no_such_roughness": _("There is no class {typed}. The roughness classes run from N1 to N12."),
        "other_roughness_measure": _("This smoothing rule takes {measure}, not {typed}. Give {measure} or a class."),
        "needs_material": _("Choose a material, or enter its values yourself."),
        "needs_property": _("Enter this value, or choose a material that has it."),
        "not_whole": _("Enter a whole number."),
        "bare_number": _(
            "A number with no unit is read as {read}, also in an inch problem. Type the unit that you mean."
        ),
        "one_more_given": _("Give also: {givens}. That would yield: {results}."),
        "plain_task": _("{heading}. Find: {results}."),
        "read_as": _("Read as {reading}."),
        "from_table": _("From the table: {value}."),
        "ambiguous_number": _("Read as {read}. If you meant {other}, write it without the comma or dot."),
    }
)
