"""Which mean coefficient of expansion holds at a temperature, and the passes when that is the unknown.

A column of the table gives the mean α from room temperature out to the temperature that heads it.
The narrowest warm column also serves down to −50 °C.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from .expressions import Expr, Ref
from .quantities import EXPANSION, TEMPERATURE, TEMPERATURE_CHANGE
from .steps import Slip, Working, slip
from .tables import Cell, Material, Property, Tables, amount_of
from .units import CELSIUS, MICRO_PER_K, Amount

ROOM_C = Decimal(20)
WARM_ROW_FLOOR_C = Decimal(-50)


@dataclass(frozen=True, slots=True)
class Expansion:
    """A part's α: the given one, or its material's by temperature range."""

    material: Material | None = None
    given_alpha: Decimal | None = None

    def cells(self, tables: Tables) -> dict[Decimal, Cell]:
        """The material's cells by the temperature each reaches, coldest first; none if α is given."""
        if self.given_alpha is not None or self.material is None:
            return {}
        grid = tables.expansion
        found = ((Decimal(column), grid.find(self.material.group, column)) for column in grid.columns)
        return {reach: cell for reach, cell in found if cell}

    def at(self, temperature_c: Decimal, tables: Tables) -> Property:
        """α from the narrowest range that holds the temperature, or from the last one."""
        if self.given_alpha is not None:
            return self.given_alpha
        cells = self.cells(tables)
        cold = [reach for reach in reversed(cells) if reach < 0]
        if cold and temperature_c < WARM_ROW_FLOOR_C:
            return cells[next((reach for reach in cold if temperature_c >= reach), cold[-1])]
        warm = [reach for reach in cells if reach > 0]
        return cells[next((reach for reach in warm if temperature_c <= reach), warm[-1])]


def work_alpha(work: Working, key: str, expansion: Expansion, temperature: Ref, reference: Ref, tables: Tables) -> Ref:
    """α for a known temperature."""
    source = expansion.at(temperature.amount, tables)
    warn_beyond_table(work, key, expansion, temperature.amount, reference.amount, tables)
    return (work.take if isinstance(source, Cell) else work.adopt)(key, EXPANSION, source)


def warn_beyond_table(
    work: Working,
    key: str,
    expansion: Expansion,
    temperature_c: Decimal,
    reference_c: Decimal,
    tables: Tables,
) -> None:
    reaches = list(expansion.cells(tables))
    if not reaches:
        return
    coldest = min(reaches[0], WARM_ROW_FLOOR_C)
    if not coldest <= temperature_c <= reaches[-1]:
        edge = coldest if temperature_c < coldest else reaches[-1]
        work.warn(f"beyond_table.{key}", edge=Amount(edge, CELSIUS), temperature=Amount(temperature_c, CELSIUS))
    if not WARM_ROW_FLOOR_C <= reference_c <= min(reach for reach in reaches if reach > 0):
        work.warn("beyond_table.reference", reference=Amount(reference_c, CELSIUS))


ChangeFormula = Callable[[Mapping[str, Ref]], Expr]
"""The change of temperature, from each part's α by its key."""


@dataclass(frozen=True, slots=True)
class Pass:
    reach_c: Decimal | None
    """The end of the range that was assumed; none if every α is given."""
    alphas: Mapping[str, Property]
    temperature_c: Decimal | None
    """None where the coefficients cancel."""
    inside: bool


@dataclass(frozen=True)
class Search:
    """The search for a temperature whose own range supplies the coefficients."""

    expansions: Mapping[str, Expansion]
    formula: ChangeFormula
    reference: Ref
    tables: Tables

    def passes(self) -> list[Pass]:
        """Widen the range, in the direction of the first result, until a result lies inside its own."""
        reaches = sorted({reach for part in self.expansions.values() for reach in part.cells(self.tables)})
        warm = [reach for reach in reaches if reach > 0]
        if not warm:
            alphas = self._alphas(ROOM_C)
            return [Pass(None, alphas, self._temperature(alphas), True)]
        first = self._pass(warm[0], WARM_ROW_FLOOR_C, warm[0])
        if first.temperature_c is None or first.inside:
            return [first]
        heating = first.temperature_c > warm[0]
        wider = warm[1:] if heating else [reach for reach in reversed(reaches) if reach < 0]
        return [first, *self._wider_passes(wider)]

    def work(self, work: Working, passes: Sequence[Pass], *, reached: bool) -> Ref | None:
        """Write each pass out. If the last one stands, it has the answer's keys, and its temperature is returned."""
        for number, one in enumerate(passes, 1):
            if one.reach_c is None:
                work.section("temperature")
            else:
                work.section("pass.warm" if one.reach_c > 0 else "pass.cold", number=number, reach=one.reach_c)
            if reached and one is passes[-1]:
                return self._work_answer(work, one, passes[:-1])
            self._work_trial(work, one, number, last=one is passes[-1])
        return None

    def _wider_passes(self, reaches: Sequence[Decimal]) -> Iterator[Pass]:
        for reach in reaches:
            # Another row can change the sign of α_hub − α_shaft; a result on the far side is not in this range.
            start = self.reference.amount
            one = self._pass(reach, min(start, reach), max(start, reach))
            yield one
            if one.inside:
                return

    def _pass(self, reach_c: Decimal, coldest_c: Decimal, hottest_c: Decimal) -> Pass:
        alphas = self._alphas(reach_c)
        temperature = self._temperature(alphas)
        return Pass(reach_c, alphas, temperature, temperature is not None and coldest_c <= temperature <= hottest_c)

    def _alphas(self, temperature_c: Decimal) -> dict[str, Property]:
        return {key: part.at(temperature_c, self.tables) for key, part in self.expansions.items()}

    def _temperature(self, alphas: Mapping[str, Property]) -> Decimal | None:
        refs = {key: Ref(key, amount_of(source), MICRO_PER_K) for key, source in alphas.items()}
        try:
            return (self.reference + self.formula(refs)).value
        except ArithmeticError:
            return None

    def _work_trial(self, work: Working, one: Pass, number: int, *, last: bool) -> None:
        prefix = f"pass{number}_"
        index = 0 if one.reach_c is None else number
        alphas = {
            key: work.take(prefix + key, EXPANSION, source, term=key, case=_case(source), asked=False)
            for key, source in one.alphas.items()
        }
        if one.temperature_c is None:
            return
        key = "temperature_change_k"
        change = work.derive(prefix + key, TEMPERATURE_CHANGE, self.formula(alphas), term=key, index=index, asked=False)
        work.derive(
            f"{prefix}temperature_c",
            TEMPERATURE,
            self.reference + change,
            term="temperature_c",
            index=index,
            case="unreached" if last else "outside",
            asked=False,
        )

    def _work_answer(self, work: Working, one: Pass, earlier: Sequence[Pass]) -> Ref:
        alphas = {
            key: work.take(
                key,
                EXPANSION,
                source,
                case=_case(source),
                asked=isinstance(source, Cell),
                supplied=not isinstance(source, Cell),
                slips=tuple(_stopped_at(before, amount_of(before.alphas[key])) for before in earlier),
            )
            for key, source in one.alphas.items()
        }
        start = self.reference.amount
        stopped = (_stopped_at(one, one.temperature_c - start) for one in earlier if one.temperature_c is not None)
        change = work.derive("temperature_change_k", TEMPERATURE_CHANGE, self.formula(alphas), slips=tuple(stopped))
        case = "plain" if one.reach_c is None else "inside" if one.inside else "last"
        temperature = work_temperature(work, self.reference, change, case)
        for key, part in self.expansions.items():
            warn_beyond_table(work, key, part, temperature.amount, start, self.tables)
        return temperature


def work_temperature(work: Working, reference: Ref, change: Ref, case: str) -> Ref:
    return work.derive(
        "temperature_c",
        TEMPERATURE,
        reference + change,
        case=case,
        datum=reference.amount,
        slips=(slip("rise_for_temperature", change, reference=Amount(reference.amount, CELSIUS)),),
    )


def _case(source: Property) -> str:
    return "assumed" if isinstance(source, Cell) else "given"


def _stopped_at(one: Pass, result: Decimal) -> Slip:
    stopped = slip("first_pass_only", result, reach=Amount(one.reach_c or ROOM_C, CELSIUS))
    return Slip(stopped.message, result, variant=str(one.reach_c))
