"""What working temperature and speed take from the interference of a pressed joint.

Each part turns as a thin disc in plane stress. Its free growth is added to Lamé's solution for the joint
pressure, which is exact while both parts are elastic, for hollow shafts and unlike materials too.
"""

from dataclasses import dataclass
from decimal import Decimal

from .expansion import ROOM_C
from .expressions import PI, Expr, Ref
from .press_joint import Wall, Walls
from .quantities import ANGULAR_SPEED, AREA, DENSITY, GROWTH, SPEED, TEMPERATURE
from .steps import Working, slip
from .tables import Property, Tables
from .thermal import Heated, work_growth


@dataclass(frozen=True, slots=True)
class Rotation:
    speed_rpm: Decimal
    hub_density: Property
    shaft_density: Property


@dataclass(frozen=True, slots=True)
class Service:
    rotation: Rotation | None = None
    heated: tuple[Heated, Heated] | None = None
    """The hub, then the shaft."""
    reference_c: Decimal = ROOM_C


@dataclass(frozen=True, slots=True)
class Spin:
    loss: Ref
    hub_growth: Ref
    rate: Expr
    """The loss is this times d ω² / 16."""


@dataclass(frozen=True, slots=True)
class Losses:
    """Of interference; a negative one tightens the joint."""

    thermal: Ref | None
    spin: Spin | None

    def taken_from(self, interference: Expr) -> Expr:
        for loss in (self.thermal, self.spin.loss if self.spin else None):
            interference = interference - loss if loss else interference
        return interference


def work_losses(work: Working, service: Service, size: Ref, walls: Walls, reference: Ref, tables: Tables) -> Losses:
    thermal = None
    if service.heated:
        work.section("growth")
        hub, shaft = (
            work_growth(work, part, heated, size, reference, tables).change
            for part, heated in zip(("hub", "shaft"), service.heated, strict=True)
        )
        thermal = work.derive("thermal_loss_um", GROWTH, hub - shaft)
    return Losses(thermal, _work_spin(work, service.rotation, size, walls) if service.rotation else None)


def work_reference(work: Working, service: Service, *, supplied: bool) -> Ref:
    return work.given("reference_c", TEMPERATURE, service.reference_c, supplied=supplied)


def _work_spin(work: Working, rotation: Rotation, size: Ref, walls: Walls) -> Spin:
    work.section("rotation")
    speed = work.given("speed_rpm", SPEED, rotation.speed_rpm)
    angular = work.derive("angular_speed", ANGULAR_SPEED, PI * speed / 30, slips=(slip("speed_for_angular", speed),))

    def work_part(part: str, wall: Wall, source: Property) -> tuple[Ref, Expr]:
        density = work.adopt(f"{part}_density", DENSITY, source)
        # The free rim of a disc, be it its bore or its outside, grows by the same law.
        disc = (3 + wall.poisson) * wall.free_diameter**2 + (1 - wall.poisson) * size**2
        factor = work.derive(f"{part}_disc_mm2", AREA, disc)
        growth = density * angular**2 * size * factor / (16 * wall.modulus)
        slips = (slip("radius_for_diameter.growth", growth / 2),)
        return work.derive(f"{part}_spin_um", GROWTH, growth, slips=slips), density * factor / wall.modulus

    hub, hub_rate = work_part("hub", walls.hub, rotation.hub_density)
    shaft, shaft_rate = work_part("shaft", walls.shaft, rotation.shaft_density)
    return Spin(work.derive("spin_loss_um", GROWTH, hub - shaft), hub, hub_rate - shaft_rate)
