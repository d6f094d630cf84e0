"""The four steps' working, in the order in which it prints."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from pumpsel.sizing import working
from pumpsel.sizing.result import Candidate, Case, Row, System


class Step(NamedTuple):
    title: str
    rows: tuple[Row, ...]


def steps(system: System, candidate: Candidate | None) -> list[Step]:
    def line(name: str, rows: Callable[[System, Case], tuple[Row, ...]]) -> Callable[[Case], tuple[Row, ...]]:
        return lambda case: (*rows(system, case), *_other_method(system, case, name))

    found = [
        Step("Step 1. Delivery and pressure", working.delivery(system)),
        *_by_case(system, "The liquid", lambda case: working.liquid(system, case)),
        *_by_case(system, "Step 2. Suction", line("suction", working.suction)),
        *_by_case(system, "Step 3. Discharge", line("discharge", working.discharge)),
    ]
    if candidate:
        found.append(Step("Step 4. The pump", working.selection(system, candidate)))
    return found


def _by_case(system: System, title: str, rows_of: Callable[[Case], tuple[Row, ...]]) -> Iterator[Step]:
    """The normal case in full. Cold and hot repeat none of its rows."""
    normal, *others = system.distinct_cases
    full = rows_of(normal)
    yield Step(f"{title}, normal" if others else title, full)
    for case in others:
        if differing := tuple(row for row in rows_of(case) if row not in full):
            yield Step(f"{title}, {case.name}: what differs", differing)


def _other_method(system: System, case: Case, line: str) -> Iterator[Row]:
    """The method in use has its rows already."""
    if getattr(case, line).present:
        for row in working.friction_comparison(system, case, line):
            if not row.total:
                yield row._replace(label=f"Compare {row.label}")
