"""The grid that makers print: pressures across, models and speeds down, flow and power beneath each.

It is unfolded into an ordinary table of points. Flow and power may stand side by side under each
pressure, or on rows of their own, and a later block may bring other pressures.
"""

import re
from collections.abc import Mapping
from itertools import islice, pairwise
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from catalog.files.fields import Field, fold
from catalog.files.figures import read_numeral
from catalog.files.headings import Meaning, recognise, unit_fits
from catalog.files.kinds import FLOW, HEAD, POINTS, POWER, PRESSURE
from catalog.files.sheets import Cell, Row, Sheet, text_of
from catalog.files.tables import SEARCHED_ROWS, Column, Table, filled_rows, is_number, name_columns

_MEASURES = (FLOW, POWER, POINTS.by_name["npshr"])
_AT = re.compile(r"(?P<before>.*?)(?:\bat\b|@) ?(?P<level>\d.*)", re.IGNORECASE)

Rows = list[tuple[int, Row]]


class _Level(NamedTuple):
    """A pressure at the top of a column."""

    number: Cell
    unit: str = ""
    words: str = ""  # as in "flow (gpm) at 50 psi"


class _Slot(NamedTuple):
    place: int
    level: _Level
    measure: Meaning | None  # None where each row says what it holds


class _Block(NamedTuple):
    left: list[list[str]]  # the wordings of the columns before the first pressure
    slots: list[_Slot]
    across: Meaning
    body: int  # where its data starts, among the filled rows


def _text(row: Row, place: int) -> str:
    return text_of(row[place]) if place < len(row) else ""


def _measure(text: str) -> Meaning | None:
    meaning = recognise(POINTS, text)
    return meaning if meaning and meaning.field in _MEASURES else None


def _level(cell: Cell) -> _Level | None:
    if isinstance(cell, float):
        return _Level(cell)
    text, before = text_of(cell), ""
    if at := _AT.fullmatch(text):
        before, text = at["before"], at["level"]
    if not (numeral := read_numeral(text)) or (numeral.before and not _measure(numeral.before)):
        return None
    number = re.search(r"[\d.,]+( \d{3})*", text)
    words = numeral.after.split()
    for cut in range(len(words), -1, -1):
        unit, rest = " ".join(words[:cut]), " ".join([before, numeral.before, *words[cut:]]).strip()
        fits = unit_fits(PRESSURE, unit) if unit else not rest
        if number and fits and (not rest or _measure(rest)):
            return _Level(number[0], unit.strip("()[],"), rest)
    return None


def _levels(row: Row) -> dict[int, _Level]:
    """The run of pressures in a heading row. A row of data, with its model and falling flows, gives none."""
    levels: dict[int, _Level] = {}
    for place, cell in enumerate(row):
        if level := _level(cell):
            levels[place] = level
        elif levels and text_of(cell):
            break
    if not levels:
        return {}
    left = [text for cell in row[: min(levels)] if (text := text_of(cell))]
    if any(level.unit for level in levels.values()):
        return levels if not left or any(recognise(POINTS, text) for text in left) else {}
    numerals = [read_numeral(text_of(level.number)) for level in levels.values()]
    figures = [(float(n.digits(".")), float(n.digits(","))) for n in numerals if n]
    rising = any(all(a[mark] <= b[mark] for a, b in pairwise(figures)) for mark in (0, 1))
    headed = not left or any(recognise(POINTS, text) and not _measure(text) for text in left)
    return levels if rising and headed and len(set(figures)) > 1 else {}


def _is_heading(row: Row, first: int) -> bool:
    return any(text_of(cell) for cell in row[first:]) and not any(map(is_number, row))


def _block(rows: Rows, at: int) -> _Block | None:
    if not (levels := _levels(rows[at][1])):
        return None
    first, body = min(levels), at + 1
    while body < min(at + 3, len(rows)) and _is_heading(rows[body][1], first):
        body += 1
    above = [row for _, row in rows[max(0, at - 3) : at] if not any(map(is_number, row))]
    beneath = [row for _, row in rows[at + 1 : body]]
    # Under the headings of an ordinary table, a row of numbers is data.
    if above and len({m.field for cell in above[-1][first:] if (m := recognise(POINTS, text_of(cell)))}) > 2:
        return None
    stack = [*above[-1:], rows[at][1], *beneath]
    left = [_stacked([_text(row, place) for row in stack]) for place in range(first)]
    titles = [
        text for row in [rows[at][1][:first], *reversed(above)] for cell in row if (text := text_of(cell))
    ]
    slots, level = [], levels[first]
    for place in range(first, max(len(row) for row in stack[len(above[-1:]) :])):
        words = [_text(row, place) for row in beneath]
        if place not in levels and _text(rows[at][1], place):
            break
        level = levels.get(place, level)
        measure = next(filter(None, map(_measure, _stacked([level.words, *words]))), None)
        if measure or (place in levels and not any(words)):
            slots.append(_Slot(place, level, measure))
    return _Block(left, slots, _across(levels[first].unit, titles), body) if slots else None


def _stacked(texts: list[str]) -> list[str]:
    """The ways to read the words that stand above one another in a column's heading."""
    words = list(dict.fromkeys(filter(None, texts)))
    return [*(f"{a} ({b.strip('()[]')})" for a, b in pairwise(words)), *reversed(words)] or [""]


def _across(unit: str, titles: list[str]) -> Meaning:
    """What the numbers across the top are: from their own unit, or else from a title near them."""
    if unit:
        return Meaning(HEAD if unit_fits(HEAD, unit) else PRESSURE, unit)
    meanings = (recognise(POINTS, title) for title in titles)
    named = [meaning for meaning in meanings if meaning and meaning.field in (PRESSURE, HEAD)]
    return max(named, key=lambda meaning: bool(meaning.unit), default=Meaning(PRESSURE))


def find_grid(sheet: Sheet, renames: Mapping[str, str]) -> Table | None:
    top = list(islice(filled_rows(sheet), SEARCHED_ROWS + 3))
    for at in range(min(len(top), SEARCHED_ROWS)):
        if block := _block(top, at):
            columns = name_columns(POINTS, block.left, renames)
            if any(column.field and column.field.name in ("model", "speed") for column in columns):
                return _Unfolding(sheet, columns, top[at][0] + 1).run(list(filled_rows(sheet)), block)
        if sum(map(is_number, top[at][1])) > 2:
            break  # data has begun
    return None


class _Unfolding:
    def __init__(self, sheet: Sheet, left: list[Column], heading_row: int) -> None:
        self.width = len(left)
        self.letters: list[Mapping[int, str]] = []
        self.table = Table(sheet, POINTS, left, [], [], heading_row, self.letters)
        self.places: dict[Field, int] = {}
        for column in left:
            if column.field in (PRESSURE, HEAD):  # the corner cell, which names the numbers beside it
                column.field = None
        self.labels = [place for place, column in enumerate(left) if not column.field]

    def run(self, rows: Rows, block: _Block) -> Table:
        at = block.body
        while at < len(rows):
            index, row = rows[at]
            later = _block(rows, at) if self._may_head(row) else None
            if later and len(later.left) == self.width:
                block = later if later.across.unit else later._replace(across=block.across)
                at = later.body
                continue
            if not self._is_caption(row):
                self._unfold(index + 1, row, block)
            at += 1
        return self.table

    def _may_head(self, row: Row) -> bool:
        left = [text for place in range(self.width) if (text := _text(row, place))]
        if left:
            return any(recognise(POINTS, text) and not _measure(text) for text in left)
        return any(isinstance(cell, str) and (level := _level(cell)) and level.unit for cell in row)

    def _is_caption(self, row: Row) -> bool:
        """A line of headings that repeats above a later block."""
        return not any(map(is_number, row)) and any(recognise(POINTS, text_of(cell)) for cell in row)

    def _unfold(self, number: int, row: Row, block: _Block) -> None:
        left = [row[place] if place < len(row) else "" for place in range(self.width)]
        label = " ".join(text_of(left[place]) for place in self.labels).strip()
        own = _measure(label) or next(filter(None, map(_measure, label.split())), None)
        cells: dict[_Level, dict[int, tuple[Cell, str]]] = {}
        for slot in block.slots:
            if fold(_text(row, slot.place)):
                measure = slot.measure or own or Meaning(FLOW)
                point = cells.setdefault(slot.level._replace(words=""), {})
                letter = get_column_letter(slot.place + 1)
                if not point:
                    across = Meaning(block.across.field, slot.level.unit or block.across.unit)
                    point.update(self._cell(across, slot.level.number, letter))
                if self.places.get(measure.field) in point:  # the same pressure twice: let them be compared
                    self._add(number, left, dict(point))
                point.update(self._cell(measure, row[slot.place], letter))
        # A row without figures may still name the model of the rows below it.
        for point in cells.values() or [{}]:
            self._add(number, left, point)

    def _cell(self, meaning: Meaning, cell: Cell, letter: str) -> dict[int, tuple[Cell, str]]:
        columns = self.table.columns
        if meaning.field not in self.places:
            self.places[meaning.field] = len(columns)
            heading = f"{meaning.field.label}, {meaning.unit}".rstrip(", ")
            columns.append(Column(heading, "", *meaning))
        place = self.places[meaning.field]
        if meaning.unit not in ("", columns[place].unit):
            cell = f"{cell:.12f} {meaning.unit}" if isinstance(cell, float) else f"{cell} {meaning.unit}"
        return {place: (cell, letter)}

    def _add(self, number: int, left: Row, point: dict[int, tuple[Cell, str]]) -> None:
        places = range(self.width, len(self.table.columns))
        self.table.rows.append([*left, *(point[place][0] if place in point else "" for place in places)])
        self.table.numbers.append(number)
        self.letters.append({place: letter for place, (_, letter) in point.items()})
