"""From files to tables: our guess at each sheet's kind and columns, and the admin's word over it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from catalog.files.crosstabs import find_crosstab
from catalog.files.fields import Kind
from catalog.files.grid import find_grid
from catalog.files.headings import recognise
from catalog.files.kinds import BY_NAME, KINDS, POINTS
from catalog.files.problems import Problem, Refused
from catalog.files.reader import File, read_sheets
from catalog.files.sheets import Sheet
from catalog.files.surroundings import read_surroundings, tables_apart
from catalog.files.tables import Table, find_table

SKIP = "skip"


@dataclass
class Choice:
    """What an admin has said about one sheet. Whatever is left out is guessed."""

    kind: str = ""
    columns: list[list[str]] | None = None  # [field, unit] for every column
    renames: Mapping[str, str] = field(default_factory=dict)  # from a folded heading to one that we know
    common: Mapping[str, str] = field(default_factory=dict)
    decimal: str = ""


def _is_heading(text: str) -> bool:
    return any(recognise(kind, text) for kind in KINDS)


def sheets_of(files: Iterable[File], problems: list[Problem]) -> list[Sheet]:
    sheets = []
    for file in files:
        try:
            sheets += [part for sheet in read_sheets(file, _is_heading) for part in tables_apart(sheet)]
        except Refused as refused:
            problems += refused.problems
    return sheets


def table_of(sheet: Sheet, choice: Choice) -> Table:
    kind: Kind | None = BY_NAME.get(choice.kind)
    table = find_grid(sheet, choice.renames) if kind in (None, POINTS) else None
    table = table or find_crosstab(sheet, kind, choice.renames)
    table = table or find_table(sheet, [kind] if kind else KINDS, choice.renames)
    if choice.kind == SKIP:
        table.kind = None
    if table.kind:
        for column, (name, unit) in zip(table.columns, choice.columns or (), strict=False):
            column.field, column.unit, column.guessed = table.kind.by_name.get(name), unit, False
        read_surroundings(table)
        table.common = {name: text for name, text in choice.common.items() if name in table.kind.common}
    table.decimal = choice.decimal
    return table
