"""The theory pages. Their diagrams are the problems' own, for the value that the reader types."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext_noop as _


@dataclass(frozen=True, slots=True)
class Illustration:
    caption: str
    problem: str
    figure: str
    query: Mapping[str, str]
    """`{}` stands for what the reader types."""


@dataclass(frozen=True, slots=True)
class Passage:
    anchor: str
    title: str
    paragraphs: tuple[str, ...]
    illustrations: tuple[Illustration, ...] = ()
    explains: tuple[str, ...] = ()
    """The sections of a solution that link here."""
    formulas: tuple[str, ...] = ()
    """The keys of steps in its illustrations' solutions."""


@dataclass(frozen=True, slots=True)
class Topic:
    title: str
    lead: str
    input_label: str
    default: str
    passages: tuple[Passage, ...]


def _zones(caption: str, classes: str) -> Illustration:
    return Illustration(caption, "fit", "zones", {"fit": f"{{}} {classes}"})


def _warm(fit: str, hub: str, hub_c: str, shaft_c: str) -> tuple[Illustration]:
    query = {"fit": fit, "hub_material": hub, "shaft_material": "steel", "hub_temp_c": hub_c, "shaft_temp_c": shaft_c}
    return (Illustration("", "thermal", "zones", query),)


def _pressed(caption: str, figure: str) -> tuple[Illustration]:
    query = {
        "fit": "50 H7/s6",
        "hub_outer_mm": "{}",
        "length_mm": "50",
        "friction": "e335-dry",
        "hub_material": "c45",
        "shaft_material": "c45",
        "hub_roughness_um": "N7",
        "shaft_roughness_um": "N6",
    }
    return (Illustration(caption, "press-fit", figure, query),)


_FITS = (
    Passage(
        "zones",
        _("Size, deviation and tolerance"),
        (
            _(
                "No part can be made to an exact size, so a drawing allows a range. Its two limits are given as "
                "deviations from the nominal size, which a diagram draws as the zero line. The distance between "
                "them is the tolerance."
            ),
            _(
                "ISO 286 names such a zone by a letter and a number. The number is the grade and sets the height "
                "of the zone. The letter sets its place. Capitals are holes, and small letters are shafts."
            ),
        ),
        (_zones(_("A hole"), "H7"), _zones(_("A shaft"), "f7")),
        ("hole", "shaft", "deviations", "measured", "classes"),
        ("hole_max_mm", "hole_min_mm"),
    ),
    Passage(
        "kinds",
        _("The three kinds of fit"),
        (
            _(
                "Any hole of a batch may meet any shaft. So look at the two extreme pairs: the smallest hole on the "
                "largest shaft, and the largest hole on the smallest shaft. If neither overlaps, it is a clearance "
                "fit, for parts that move. If neither has a gap, it is an interference fit, which holds by friction. "
                "Otherwise it is a transition fit, which centres well and can still be taken apart."
            ),
        ),
        (
            _zones(_("Clearance fit"), "H7/f7"),
            _zones(_("Transition fit"), "H7/k6"),
            _zones(_("Interference fit"), "H7/s6"),
        ),
        ("extremes", "chance"),
        ("clearance_max_um", "clearance_min_um", "interference_max_um", "interference_min_um", "fit_tolerance_um"),
    ),
    Passage(
        "basis",
        _("Hole basis and shaft basis"),
        (
            _(
                "To need fewer tools and gauges, one of the two parts keeps the same zone in every fit. Usually that "
                "is the hole, H, because a shaft is easier to finish to any size. The shaft, h, is kept where one "
                "smooth shaft carries several parts. The same fit can be had in both systems."
            ),
        ),
        (_zones(_("Hole basis"), "H7/g6"), _zones(_("Shaft basis"), "G7/h6")),
        ("equivalent", "choice", "room"),
    ),
)

_TEMPERATURE = (
    Passage(
        "growth",
        _("How a diameter grows"),
        (
            _(
                "Sizes on a drawing hold at 20 °C. A diameter grows in proportion to its size, to the change of "
                "temperature and to the material's coefficient α. A hole grows just as a plug of the same material "
                "would. Both zones move and keep their heights, so only the difference of the two growths matters."
            ),
            _(
                "α itself rises with temperature, so tables give its mean over a range. When the temperature is the "
                "unknown, assume a range, work the temperature out, and repeat until it lies in the range assumed."
            ),
        ),
        explains=("growth", "pass", "temperature", "size_change", "clearance_change", "free_change"),
    ),
    Passage(
        "cases",
        _("Case 1: one material, one temperature"),
        (_("Both parts grow alike and the fit stays as it was made. A steel gear on a steel shaft behaves so."),),
        _warm("50 H7/g6", "steel", "{}", "{}"),
        ("working_fit",),
        ("hub_growth_um", "shaft_growth_um"),
    ),
    Passage(
        "case-2",
        _("Case 2: one material, two temperatures"),
        (
            _(
                "The warmer part grows more. A journal that runs hotter than its housing eats up its clearance, loses "
                "its oil film and can seize. A hub that is heated on purpose slides onto its shaft."
            ),
        ),
        _warm("50 H8/e8", "steel", "20", "{}"),
    ),
    Passage(
        "case-3",
        _("Case 3: two materials, one temperature"),
        (
            _(
                "The part with the larger α grows more. An aluminium housing loosens on a steel part as the machine "
                "warms up, so a pressed bush may start to turn. In the cold the same joint tightens."
            ),
        ),
        _warm("50 H7/s6", "aluminium", "{}", "{}"),
    ),
    Passage(
        "case-4",
        _("Case 4: two materials, two temperatures"),
        (
            _(
                "The two effects can add up or cancel, so each growth has to be worked out. Too little clearance "
                "brings friction and seizure, and too much brings noise, vibration and wear."
            ),
        ),
        _warm("50 H8/f7", "bronze", "50", "{}"),
    ),
)

_PRESS_FITS = (
    Passage(
        "pressure",
        _("From interference to pressure"),
        (
            _(
                "The shaft is made larger than the hole. Joined, the hub stretches and the shaft shrinks until they "
                "share one diameter, and like two springs they press on each other. Joining also flattens the peaks "
                "of both surfaces, so only part of the measured interference is effective."
            ),
        ),
        _pressed(_("The joint"), "section"),
        ("roughness", "effective", "elasticity", "factors", "pressure"),
        ("effective_max_um", "hub_ratio", "hub_factor", "shaft_factor", "pressure_max_mpa"),
    ),
    Passage(
        "limits",
        _("Two limits: grip and strength"),
        (
            _(
                "The loosest pair has the least pressure, and decides what load friction can carry. The tightest "
                "pair has the most, and decides the pressing force and the stresses. To design a joint is to find a "
                "fit between these two limits."
            ),
            _(
                "The hub is stressed most at its bore. A thicker wall helps less and less: beyond about twice the "
                "shaft's diameter, the extra material carries little."
            ),
        ),
        _pressed(_("Stresses across the walls at the largest pressure"), "stresses"),
        ("capacity", "strength", "pressing", "load", "allowed", "window"),
        ("slip_force_n", "slip_torque_nm", "hub_hoop_bore_mpa", "press_force_n"),
    ),
    Passage(
        "service",
        _("Warmth and speed"),
        (
            _(
                "A hub that grows more than its shaft loses interference. Turning does the same, because the hub's "
                "own mass pulls it outwards. That loss grows with the square of the speed, until the hub lifts off."
            ),
        ),
        explains=("rotation", "service_grip", "service_strength"),
    ),
)

TOPICS = {
    "fits": Topic(
        _("Fits"), _("What a tolerance class says, and what two of them make."), _("Nominal size, mm"), "40", _FITS
    ),
    "temperature": Topic(
        _("Temperature"),
        _("Why a fit in service is not the fit on the drawing."),
        _("Working temperature, °C"),
        "90",
        _TEMPERATURE,
    ),
    "press-fits": Topic(
        _("Press fits"),
        _("How a joint carries a load by friction alone."),
        _("Outside diameter of the hub, mm"),
        "90",
        _PRESS_FITS,
    ),
}
EXPLAINED_AT = {
    section: (name, passage.anchor)
    for name, topic in TOPICS.items()
    for passage in topic.passages
    for section in passage.explains
}
