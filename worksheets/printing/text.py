"""The recommendation for a terminal."""

import textwrap
from collections.abc import Iterable

from pumpsel.sizing.result import Result
from worksheets.printing.figures import Table, case_table, pump_name
from worksheets.printing.recommendation import Recommendation

WIDTH = 100
MOST_LISTED = 10


def as_text(result: Result) -> str:
    best = next(iter(result.candidates), None)
    report = Recommendation(result, best)
    blocks = [_facts("Duty", report.duty())]
    if best:
        marks = "".join(f" [{mark}]" for mark in report.marks())
        title = f"Recommended: {best.pump.name}{marks}, {best.pump.type}"
        blocks.append(_facts(title, [*report.key_figures()[::2], *report.supply()]))
    else:
        blocks.append("No pump in the catalog fits.")
    blocks += [
        _table(case_table(result.system, best)),
        _ranking(report),
        _list("To confirm with the maker", best.doubts if best else ()),
        _list("Warnings", report.warnings()),
        _list("When installing", best.cautions if best else ()),
        _list("Not checked, for lack of data", best.unchecked if best else ()),
        _list("What would mend it", (remedy.text for remedy in result.remedies)),
        _list("Ruled out", map(": ".join, report.ruled_out())),
        _list("Advice", (note.text for note in result.advice)),
        _list("Assumptions", report.assumptions()),
        f"Pumps that serve: {len(result.candidates)}. Ruled out: {len(result.rejected)}. --json lists all.",
    ]
    return "\n\n".join(filter(None, blocks))


def _ranking(report: Recommendation) -> str:
    show, ranked = report.show, report.result.candidates[:MOST_LISTED]
    rows = [
        (
            pump_name(one.pump),
            [
                one.fit,
                show("speed", one.speed),
                one.drive,
                show("flow", one.flow),
                show("power", one.power),
                one.motor.rating,
            ],
        )
        for one in ranked
    ]
    return (
        _table(Table(["Fit", "Speed", "Drive", "Delivery", "Power", "Motor"], rows), "Ranking")
        if rows
        else ""
    )


def _facts(title: str, facts: list[tuple[str, str]]) -> str:
    return "\n".join([title, *(f"  {label:<23}{text}" for label, text in facts)])


def _table(table: Table, title: str = "Cases") -> str:
    lines = [[title, *table.columns], *([f"  {label}", *cells] for label, cells in table.rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def _list(title: str, texts: Iterable[str]) -> str:
    items = [textwrap.fill(text, WIDTH, initial_indent="  - ", subsequent_indent="    ") for text in texts]
    return "\n".join([title, *items]) if items else ""
