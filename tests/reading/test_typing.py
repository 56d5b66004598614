from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculator.mechanics import units
from calculator.mechanics.messages import InputError
from calculator.presentation.notation import Style
from calculator.presentation.numbers import format_number, with_unit
from calculator.reading.fits import read_classes, read_fit, split_fits
from calculator.reading.links import read_link, split_links
from calculator.reading.numbers import read_number
from tests.strategies import typed
from tests.support import HANDOUT_JOINT, HEATED_HUB, errors, page, values, warnings

UNITS = [unit for unit in vars(units).values() if isinstance(unit, units.Unit)]


@pytest.mark.parametrize(
    "text",
    [
        "30H7/r6",
        "Ø30 H7/r6",
        "φ30H7/r6",
        "Φ 30 H7 / r6",
        "⌀30 H7-r6",
        "ø30H7r6",
        "Ф30H7/r6",
        "fi 30 H7/r6",
        "30 mm H7/r6",
        "30 r6/H7",
        "30,0 H7/r6",
        "30h7/r6",
        "30H7/R6",
        "30\u00a0H7/r6",
    ],
)
def test_spellings_of_one_fit(text):
    fit = read_fit(text).fit
    assert (fit.size_mm, fit.classes) == (30, "H7/r6")


@pytest.mark.parametrize(("text", "classes"), [("40К7", "K7"), ("40 H7/г6", "H7/g6"), ("12,5 Js7", "JS7")])
def test_letters_with_one_reading(text, classes):
    assert read_fit(text).fit.classes == classes


def test_what_was_interpreted_is_shown():
    assert warnings("fit", fit="48H7/F7") == {"letter_case"}
    assert "Read as 5\u00a0µm" in page("/assembly-temperature/", HEATED_HUB, clearance_um="0,005 mm")


def test_cyrillic_lookalikes_offer_each_reading():
    assert "look like one Latin letter" in errors("fit", fit="30Н7/р6")["fit"]
    html = page("/fit/", fit="30Н7/р6")
    assert 'href="/fit/?fit=30H7/p6"' in html
    assert 'href="/fit/?fit=30N7/r6"' in html


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        *((text, units.UM, "-41") for text in ("−41", "–41", "- 41", "-0,041 mm", "-41um", "-41 μm")),
        *((text, units.NEWTON, "16000") for text in ("1.6e4", "1,6·10^4", "1.6x10^4", "16 000", "16 kN", "1,6·10⁴")),
        *((text, units.NEWTON, "1543.5") for text in ("1.543,5", "1,543.5", "1 543,5")),
        ("0, 025", units.MM, "0.025"),
        ("+21", units.UM, "21"),
        ("210 GPa", units.MPA, "210000"),
        ("76 N/mm2", units.MPA, "76"),
        ("84,4 °C", units.CELSIUS, "84.4"),
        ("25 Nm", units.NEWTON_M, "25"),
        ("3000 o/min", units.RPM, "3000"),
    ],
)
def test_numbers(text, unit, value):
    assert read_number(text, unit).value == Decimal(value)


@pytest.mark.parametrize("text", ["nan", "inf", "1_0", "84,4,1", "5 kg", "1e999999", "", "--5", "5 5", "٣"])
def test_unreadable_numbers(text):
    with pytest.raises(InputError):
        read_number(text, units.UM)


def test_likely_mistakes_of_unit_are_named():
    assert "GPa" in errors("press-fit", HANDOUT_JOINT, shaft_e_mpa="210")["shaft_e_mpa"]
    bar = {"length_mm": 100, "temp_c": 30, "material": "steel"}
    assert warnings("thermal-stress", bar, area_mm2="1,200") == {"ambiguous_number"}
    assert warnings("thermal-stress", bar, area_mm2="0,021") == set()


@pytest.mark.parametrize("name", ["E295", "Č.0545", "C0545", "č 0545", "Ч.0545"])
def test_a_material_by_name_or_jus_mark(name):
    assert values("press-fit", HANDOUT_JOINT, shaft_material=name)["shaft_strength_mpa"] == 295


@given(st.decimals(-(10**9), 10**9, places=6), st.sampled_from(UNITS), st.sampled_from(".,"), st.booleans())
def test_whatever_is_printed_can_be_pasted_back(value, unit, mark, signed):
    printed = with_unit(format_number(value, Style(decimal_mark=mark), signed=signed), unit)
    assert read_number(printed, unit).value == value


@given(typed, st.sampled_from(UNITS))
def test_a_number_is_finite_or_refused(text, unit):
    with suppress(InputError):
        assert read_number(text, unit).value.is_finite()


@given(typed)
def test_a_fit_reads_back_as_itself_or_is_refused(text):
    with suppress(InputError):
        for part in split_fits(text):
            fit = read_fit(part).fit
            assert read_classes(fit.classes, fit.size_mm) == fit.classes


@given(typed)
def test_a_link_has_a_sign_or_is_refused(text):
    with suppress(InputError):
        assert all(read_link(part, "m").sign in (1, -1) for part in split_links(text))
