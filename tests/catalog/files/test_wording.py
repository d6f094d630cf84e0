"""The words that makers use for types, materials, headings and currencies."""

import pytest

from catalog.files.guessing import Choice
from catalog.models import Price, Pump
from tests.catalog.files.sheets import FIGURES, HEADINGS, POINTS, PSI, PUMPS, errors, figures, load

pytestmark = pytest.mark.django_db


def notes(report):
    return [str(note) for note in report.notes]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Gear", "external gear"),
        ("gear pump", "external gear"),
        ("Zahnradpumpe", "external gear"),
        ("Gerotor", "internal gear"),
        ("Heavy duty internal gear", "internal gear"),
        ("Reversible vane", "reversing vane"),
        ("Tri-lobe", "lobe"),
        ("Circumferential piston", "rotary piston"),
        ("Gear-driven centrifugal", "centrifugal"),
    ],
)
def test_a_likely_type_is_taken_and_pointed_out_once(written, meant):
    report = load(f"maker,model,type\nAcme,A,vane\nAcme,B,{written}\nAcme,C,{written}\n")
    assert list(Pump.objects.values_list("type", flat=True)) == ["vane", meant, meant]
    [note] = notes(report)
    assert note.startswith(f"1.csv, row 3, column C “type”: “{written}” is taken as {meant}.")


@pytest.mark.parametrize("written", ["Screw", "Piston", "Progressive cavity", "Rotary"])
def test_a_type_that_is_none_of_ours_is_refused(written):
    assert "is not a known type. Use one of" in errors(f"maker,model,type\nAcme,A,{written}\n")[0]


def test_a_likely_material_is_taken_and_pointed_out():
    report = load("maker,model,type,material\nAcme,A,vane,Ductile iron; 316L SS; bronze\n")
    assert Pump.objects.get().constructions == ["all iron", "stainless steel", "all bronze"]
    assert [note.text.split(".")[0] for note in report.notes] == [
        "“Ductile iron” is taken as all iron",
        "“316L SS” is taken as stainless steel",
    ]


@pytest.mark.parametrize("written", ["Steel", "Stainless fitted", "Iron with 316 trim"])
def test_a_material_that_only_names_stainless_or_steel_is_refused(written):
    assert "not a known construction" in errors(f"maker,model,type,material\nAcme,A,vane,{written}\n")[0]


@pytest.mark.parametrize(
    "headings",
    [
        "Maker,Model,SpeedRPM,PressurePSI,FlowGPM,PowerHP",
        "Maker,Model,Speed n (rpm),Pressure Δp [psi],Flow rate Q (gpm),Shaft power P2 (hp)",
        "Maker,Model,Speed (rpm),Pressure (psi) (a),Flow (gpm) (US),Power (hp) (1)",
    ],
)
def test_headings_with_symbols_and_footnote_marks(headings):
    load(PUMPS, POINTS.replace(HEADINGS, headings + "\n"))
    assert figures() == FIGURES


def test_a_second_bracket_may_change_the_unit():
    load(PUMPS, "model,rpm,psi,flow (imp) (gpm)\nG1,1150,0,10\n")
    assert figures()[0][3] == pytest.approx(10 * 4.54609 / 3.785411784)


@pytest.mark.parametrize(
    "text",
    [
        "Currency: EUR\nmodel,price\nG1,100\nG2,200\n",
        "Acme price list 2025 (EUR)\n\nmodel,price\nG1,100\nG2,200\n",
        "model,Price 2025 (€)\nG1,100\nG2,200\n",
        "model,price\nG1,€ 100\nG2,200\n",
    ],
)
def test_a_currency_that_is_stated_once_holds_for_the_sheet(text):
    load(PUMPS, text)
    assert list(Price.objects.order_by("price").values_list("price", "currency")) == [
        (100, "EUR"),
        (200, "EUR"),
    ]


def test_a_round_thousand_under_bare_hundreds_is_a_thousand():
    load('maker,model,type,max pressure (psi)\nAcme,A,vane,750\nAcme,B,vane,"1,000"\n')
    assert Pump.objects.get(model="B").max_pressure == pytest.approx(1000 * PSI)


def test_ratings_beside_points_are_read_by_a_second_import_as_advised():
    text = "maker,model,type,max pressure (psi),rpm,psi,gpm\n"
    text += "Acme,A,vane,150,1750,0,10\nAcme,A,vane,150,1750,50,9\n"
    assert "To read the max pressure as well" in notes(load(text))[1]
    load(text, choice=Choice(kind="pumps"))
    pump = Pump.objects.get()
    assert (pump.max_pressure, pump.points.count()) == (pytest.approx(150 * PSI), 2)
