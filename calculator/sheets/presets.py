"""Ready sheets, shaped like the course's own assignments."""

from django.utils.translation import gettext_noop as _

from calculator.mechanics.fit import KINDS

from .spec import TaskSpec

PRESETS = {
    "three-fits": (_("Three fits"), [TaskSpec("fit", kinds=[kind]) for kind in KINDS]),
    "temperature": (_("Two temperature problems"), [TaskSpec("assembly-temperature"), TaskSpec("limit-temperature")]),
    "two-joints": (
        _("Two joints and a limit temperature"),
        [TaskSpec("fit", kinds=["clearance"]), TaskSpec("limit-temperature", 20, kinds=["interference"])],
    ),
    "press-fit": (_("A press fit"), [TaskSpec("press-fit", 30)]),
}
