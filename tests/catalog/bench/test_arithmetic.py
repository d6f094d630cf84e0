"""The `bench` command, against the Armfield exercise's equations worked by hand."""

import io
import json
import math
from statistics import median

import pytest
from django.core.management import CommandError, call_command

from catalog.bench.geometry import displacement
from tests.catalog.files.sheets import workbook

HEADINGS = "speed (rpm),inlet pressure (kN/m²),outlet pressure (kN/m²),flow (l/min),torque (mNm)\n"
CHECK = HEADINGS + "1400,-5,200,13.2,900\n"


@pytest.fixture
def bench(tmp_path):
    def run(text, *words, as_json=True):
        path, out = tmp_path / "rig.csv", io.StringIO()
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        call_command("bench", path, *words, *["--json"] * as_json, stdout=out)
        return json.loads(out.getvalue()) if as_json else out.getvalue()

    return run


def sweep(flow):
    rows = (f"{rpm},{bar},{flow(rpm, bar)}\n" for rpm in (700, 1400) for bar in (0.5, 1, 2, 3, 4))
    return "rpm,dp (bar),L/min\n" + "".join(rows)


@pytest.mark.parametrize(
    "text",
    [
        CHECK,
        CHECK.replace(",", ";").replace("13.2", "13,2").encode("cp1252"),
        # In the exercise T is torque and t is temperature.
        "Gear pump\nN,t,p in,p out,Q,T\nrpm,°C,kPa,kPa,l/min,Nm\n1400,20,-5,200,13.2,0.9\n",
        "Motor speed (%),p3 (kN/m2),p4 (kN/m2),Flow rate (l/min),Motor torque (mNm)\n100,-5,200,13.2,900\n",
        "rpm,suction (inHg vac),discharge (psig),gpm,T (lbf·in)\n1400,1.4765,29.0075,3.48707,7.96567\n",
        "rpm,inlet (bara),outlet (bara),m3/h,shaft power (W)\n1400,0.95,3,0.792,131.947\n",
        "rpm,Suction vacuum (kPa),Pd (kPa),l/min,Nm\n1400,5,200,13.2,0.9\n",
        "rpm,inlet pressure (kPa) (abs),outlet gauge pressure (kPa),l/min,Nm\n1400,96.325,200,13.2,0.9\n",
        "Pump Speed n (rpm),Inlet Pressure Pin (kPa),Outlet Pressure Pout (kPa),Motor Torque t (Nm),"
        "Flow Rate Q (l/s)\n1400,-5,200,0.9,0.22\n",
        "speed,p in (kPa),p out (kPa),l/min,Nm\n100%,-5,200,13.2,0.9\n",
        "Speed: 1400 rpm\np in (kPa),p out (kPa),l/min,Nm\n-5,200,13.2,0.9\n",
    ],
)
def test_the_constructed_check(bench, text):
    speed = ["--full-speed=1400"] * (isinstance(text, str) and "%" in text)
    results = bench(text, "--displacement=10.286", *speed)
    [reading] = results["readings"]
    assert results["displacement_cc_rev"] == pytest.approx(10.286)
    assert reading["head_m"] == pytest.approx(205_000 / (998 * 9.80665), abs=0.002)
    powers = (reading["shaft_power_w"], reading["hydraulic_power_w"])
    assert powers == pytest.approx((131.9, 45.1), abs=0.05)
    efficiencies = (reading["overall_efficiency"], reading["volumetric_efficiency"])
    assert efficiencies == pytest.approx((0.342, 0.917), abs=0.0005)


@pytest.mark.parametrize(
    "text",
    [
        "rpm,dp (kPa),L/min,density (kg/m3)\n1000,78.4532,60,800\n1000,156.9064,58,\n",
        "Density: 800 kg/m3\nrpm,dp (kPa),L/min\n1000,78.4532,60\n1000,156.9064,58\n",
        "rpm,inlet head (m),outlet head (m),L/min,sg\n1000,-1,9,60,0.8\n1000,-1,19,58,0.8\n",
    ],
)
def test_the_head_is_of_the_liquid_that_the_file_names(bench, text):
    # 10 m of a liquid of 800 kg/m³ is 78.4532 kPa.
    assert [reading["head_m"] for reading in bench(text)["readings"]] == pytest.approx([10, 20])


def test_every_sheet_of_readings_in_a_workbook_is_read(bench):
    headings = ["rpm", "dp (bar)", "L/min"]
    book = workbook(Full=[headings, [1400, 1, 13]], About=[["Rig 2"]], Half=[headings, [700, 1, 6]])
    assert [reading["flow_lpm"] for reading in bench(book)["readings"]] == pytest.approx([13, 6])


@pytest.mark.parametrize(
    ("headings", "note"),
    [
        ("suction (inHg),discharge (psi)", "For a vacuum, give its unit as “inHg vacuum”."),
        ("inlet (kPa),pressure (kPa)", "The inlet pressure is not used"),
    ],
)
def test_an_inlet_pressure_that_may_be_meant_otherwise_is_pointed_out(bench, headings, note):
    assert note in " ".join(bench(f"rpm,{headings},L/min\n1400,2,30,13\n")["notes"])


def test_velocity_head_is_a_difference_of_squares(bench):
    # 60 L/min is 0.7958 m/s in 40 mm and 3.1831 m/s in 20 mm: (10.132 − 0.633) / 19.613 = 0.4843 m.
    rig = ["--inlet-bore=40", "--outlet-bore=20", "--rise=30 cm", "--density=800 kg/m3"]
    [reading] = bench("rpm,dp (kPa),L/min\n1000,78.4532,60\n", *rig)["readings"]
    assert reading["head_m"] == pytest.approx(10 + 0.4843 + 0.3, abs=1e-4)
    assert (reading["shaft_power_w"], reading["overall_efficiency"], reading["fitted_flow_lpm"]) == (
        None,
    ) * 3


def test_one_reading_gives_the_displacement_as_the_exercise_does(bench):
    results = bench(CHECK)
    assert results["displacement_cc_rev"] == pytest.approx(13_200 / 1400)
    assert results["displacement_source"] == "lowest head"


def test_the_fit_finds_displacement_and_slip_and_leaves_out_an_open_relief_valve(bench):
    results = bench(sweep(lambda rpm, bar: 0.01 * rpm - 0.3 * bar) + "1400,5.8,4\n1400,6,0\n")
    assert (results["displacement_cc_rev"], results["slip_lpm_per_bar"]) == pytest.approx((10, 0.3))
    assert results["readings"][4]["volumetric_efficiency"] == pytest.approx(5.8 / 7)
    assert results["notes"][-1].endswith("relief valve opens: readings 11, 12.")


def test_the_oberdorfer_readings_fit_within_two_percent(bench, shared_catalogs):
    text = (shared_catalogs / "oberdorfer-n999r-readings.csv").read_text()
    measured = [float(line.split(",")[2]) for line in text.splitlines()[1:]]
    pairs = zip(bench(text)["readings"], measured, strict=True)
    assert median(abs(reading["fitted_flow_lpm"] / flow - 1) for reading, flow in pairs) <= 0.02


def test_impossible_results_are_pointed_out(bench):
    notes = " ".join(bench(CHECK.replace("900", "9"), "--displacement=5")["notes"])
    assert "Overall efficiency is over 100 %" in notes
    assert "Volumetric efficiency is over 103 %" in notes


def test_geometry_by_the_handbooks_equations(bench):
    # Equation 3: π × 4 × (5² − 4²). Equation 5: 2π × 2 × (3²/2 + 3 × 2.5 − 3 × 2.5²/2). In cm.
    assert displacement("vane", 0.05, 0.04, 0.04).average == pytest.approx(36 * math.pi * 1e-6)
    assert displacement("lobe", 0.03, 0.025, 0.02) == pytest.approx(
        [n * math.pi * 1e-6 for n in (10.5, 10, 11)]
    )
    results = bench(CHECK, "--geometry", "gear", "30", "2.5 cm", "20")
    assert results["displacement_cc_rev"] == pytest.approx(10.5 * math.pi)


def test_the_table_for_people(bench):
    lines = bench(CHECK, "--displacement=10.286", as_json=False).splitlines()
    assert lines[1].split() == ["1,400", "20.95", "13.2", "-", "131.9", "45.1", "34.2%", "91.7%"]


@pytest.mark.parametrize(
    ("text", "words", "cause"),
    [
        (CHECK.replace("13.2", "x"), [], "rig.csv, row 2, column D “flow (l/min)”: “x” is not a number."),
        (CHECK.replace("1400", "0"), [], "row 2, column A “speed (rpm)”: The speed must be above zero."),
        (CHECK.replace("13.2", "-1"), [], "This cannot be negative."),
        (CHECK.replace("(rpm)", "(%)"), [], "The speed is in percent. Give the speed at 100 %"),
        ("rpm,L/min\n900,3\n", [], "needs a column for outlet pressure or differential pressure or head"),
        (HEADINGS, [], "There are no readings."),
        (CHECK, ["--displacement=0"], "--displacement: This must be above zero."),
        (CHECK, ["--inlet-bore=20"], "--outlet-bore: Give both bores, or neither."),
        (CHECK, ["--geometry", "gear", "20", "25", "10"], "The outer radius must be greater"),
    ],
)
def test_bad_input_exits_2_and_names_its_place(bench, text, words, cause):
    with pytest.raises(CommandError) as refused:
        bench(text, *words)
    assert refused.value.returncode == 2
    assert cause in str(refused.value)
