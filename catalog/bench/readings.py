"""Rig readings from a file or from typed cells, through the same reader as the catalog's sheets."""

from dataclasses import replace
from typing import NamedTuple

from catalog.bench.arithmetic import COLD_WATER, Reading, Rig, shaft_power
from catalog.files import kinds
from catalog.files.fields import Field, Kind
from catalog.files.figures import read_numeral
from catalog.files.headings import recognise
from catalog.files.importing import finish
from catalog.files.problems import Problem, Refused, refusal
from catalog.files.reader import File, read_sheets
from catalog.files.records import Record, read_records
from catalog.files.report import Report
from catalog.files.sheets import text_of
from catalog.files.tables import Table, find_table
from pumpsel.sizing.units import GRAVITY

READINGS = Kind(
    "readings",
    "Readings",
    (
        replace(kinds.SPEED, also=f"motor speed, {kinds.SPEED.also}"),
        Field(
            "inlet",
            "inlet pressure",
            "pressure",
            "suction pressure, pressure in, p in, ~inlet, ~suction, ~p1, ~p3",
        ),
        Field(
            "outlet",
            "outlet pressure",
            "pressure",
            "discharge pressure, delivery pressure, pressure out, p out, ~outlet, ~discharge, ~p2, ~p4",
        ),
        Field(
            "pressure",
            "differential pressure",
            "pressure",
            "pressure, diff pressure, pressure rise, pressure difference, delta p, dp, Δp, ~head, ~p, ~",
        ),
        kinds.HEAD,
        replace(kinds.FLOW, also=f"{kinds.FLOW.also}, ~f"),
        Field("torque", "torque", "torque", "motor torque, shaft torque, ~t, ~m, ~"),
        Field("power", "shaft power", "power", "power, input power, power input, brake power, ~p m, ~p, ~"),
        Field("temperature", "temperature", "temperature", "temp, water temperature, ~t, ~"),
        Field("density", "density", "specific_gravity", "specific gravity, sg, rho, ρ, ~"),
    ),
    needs=("speed", "flow", "outlet|pressure|head"),
)


class Run(NamedTuple):
    readings: list[Reading]
    records: list[Record]
    notes: list[Problem]


def table_in(file: File) -> Table:
    """The first sheet that holds readings."""
    sheets = read_sheets(file, lambda text: recognise(READINGS, text) is not None)
    tables = [table for sheet in sheets if (table := find_table(sheet, [READINGS], {})).kind]
    if not tables:
        raise refusal(file.name, "The file is empty.")
    return min(tables, key=lambda table: len(READINGS.lacks(c.field.name for c in table.columns if c.field)))


def read_run(table: Table, rig: Rig) -> Run:
    report = Report()
    records = finish(read_records(_in_rpm(table, rig), report))
    readings = [reading for record in records if record.sound if (reading := _reading(record, rig, report))]
    if report.problems:
        raise Refused(sorted(report.problems, key=lambda problem: problem.row or 0))
    if not readings:
        raise refusal(table.sheet.place, "There are no readings.")
    guessed = [
        f"{each.name} as the {each.field.label}" for each in table.columns if each.field and each.guessed
    ]
    assumptions = {
        f"Read {', '.join(guessed)}.": guessed,
        f"Ignored columns: {', '.join(table.ignored)}.": table.ignored,
        f"No density is given, so the liquid is taken as water at {COLD_WATER:g} kg/m³.": not rig.density
        and any(record.values.get("density") is None for record in records),
        "Where there is no inlet pressure, it is taken as atmospheric.": any(
            record.values.get("outlet") is not None and record.values.get("inlet") is None
            for record in records
        ),
    }
    notes = [Problem(table.sheet.place, text) for text, holds in assumptions.items() if holds]
    return Run(readings, records, [*report.notes, *notes])


def _in_rpm(table: Table, rig: Rig) -> Table:
    """Armfield's console shows the speed as a share of the motor's full speed."""
    for place, column in enumerate(table.columns):
        if column.field and column.field.name == "speed" and column.unit.strip() == "%":
            if not rig.full_speed:
                advice = (
                    "Give the speed at 100 % (on the command line: --full-speed), 1400 rpm on Armfield's rig."
                )
                raise Refused([table.problem(f"The speed is in percent. {advice}", name="speed")])
            columns = [replace(each, unit="rpm") if each is column else each for each in table.columns]
            rows = [[*row] for row in table.rows]
            for row in (row for row in rows if place < len(row)):
                share = read_numeral(text_of(row[place]))
                if share and not share.before and share.after in ("", "%"):
                    row[place] = min(map(float, filter(None, share[:2]))) / 100 * rig.full_speed
            return replace(table, columns=columns, rows=rows)
    return table


def _reading(record: Record, rig: Rig, report: Report) -> Reading | None:
    value = record.values.get
    density = value("density") or rig.density or COLD_WATER
    pressure, speed, flow, torque, power = map(value, ("pressure", "speed", "flow", "torque", "power"))
    if (outlet := value("outlet")) is not None and (pressure is None or value("inlet") is not None):
        pressure = outlet - (value("inlet") or 0.0)
    elif pressure is None and (head := value("head")) is not None:
        pressure = head * density * GRAVITY
    faults = {
        name: "This cannot be negative." for name in ("flow", "torque", "power") if (value(name) or 0) < 0
    }
    if speed is None or speed < 0.01:
        faults["speed"] = "The speed is missing." if speed is None else "The speed must be above zero."
    if flow is None:
        faults["flow"] = "The flow is missing."
    if pressure is None:
        column = next(name for name in ("outlet", "pressure", "head") if name in record.values)
        faults[column] = "The pressure is missing."
    report.problems += [record.problem(text, name) for name, text in faults.items()]
    if faults or speed is None or flow is None or pressure is None:
        return None
    return Reading(speed, pressure, flow, density, power if torque is None else shaft_power(speed, torque))
