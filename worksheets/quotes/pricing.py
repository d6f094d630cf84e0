"""The arithmetic of a quote. It reads no database.

Each figure is rounded, half up, before the next is worked from it, so that the printed figures add up:

    unit price = list price × exchange rate × (1 − line discount)
    amount     = unit price × quantity
    total      = subtotal − customer discount + freight + tax
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from worksheets.quotes.document import Amount, Cell, PricedLine, Total
from worksheets.quotes.models import Draft, Line
from worksheets.quotes.money import NO_CHARGE, ON_REQUEST, Break, Sum, add, amount, plain, read_breaks, times
from worksheets.quotes.parts import Part

FREIGHT = "Freight"

_DAYS = {"day": 1, "week": 7, "wk": 7, "month": 30}
_PERIOD = re.compile(r"(?:\d+ ?(?:-|–|to) ?)?(\d{1,4}) ?(day|week|wk|month)s?")


@dataclass
class Pricer:
    """Prices one draft, and keeps what it met on the way."""

    draft: Draft
    customer_discount: Decimal
    foreign: set[str] = field(default_factory=set)
    hints: dict[str, str] = field(default_factory=dict)
    dropped: list[str] = field(default_factory=list)

    def rate(self, currency: str) -> Decimal | None:
        if currency == self.draft.currency:
            return Decimal(1)
        rate = self.draft.rates.get(f"{currency}/{self.draft.currency}")
        return Decimal(rate) if rate else None

    def line(self, line: Line, part: Part, pumps: Sequence[int]) -> PricedLine:
        """`pumps` is the number of pumps in each column."""
        key, currency = str(line.key), self.draft.currency
        typed = read_breaks(line.price, currency)
        if typed and line.sized and line.description != part.description:
            self.hints[key] = f"The price {line.price} was typed for “{line.description}” and is not used."
            self.dropped.append(self.hints[key])
            typed = ()
        cells, lead_times = [], []
        for count in (line.count * n for n in pumps):
            listed = self._step(part.lists, count)
            step = self._step([typed], count) if typed else listed
            list_price = self._converted(step, key)
            if list_price is None and not typed:
                self.hints.setdefault(key, _why_unpriced(part, listed))
            unit_price = times(list_price, 1 - line.discount / 100, currency)
            figures = (list_price, unit_price, times(unit_price, count, currency))
            cells.append(Cell(plain(count), *map(_charge, figures)))
            lead_times.append(listed.lead_time if listed else "")
        discount = f"{plain(line.discount)} %" if line.discount else ""
        lead_time = _lead_time_by_quantity(lead_times, cells)
        return PricedLine(
            key, line.kind, part.description, part.detail, discount, lead_time, part.demo, tuple(cells)
        )

    def section_totals(self, lines: Sequence[PricedLine], optional: bool) -> tuple[Total, ...]:
        """An option shows its price after the customer's discount, since the quote's total will not."""
        subtotals = _column_sums(lines)
        totals = [_total("Subtotal", subtotals)]
        if optional and self.customer_discount and any(each.value for each in subtotals):
            discounts = self._discounts(subtotals)
            totals.append(_total(self._discount_label, discounts))
            totals.append(_total("Net", map(add, zip(subtotals, discounts, strict=True))))
        return tuple(totals)

    def totals(self, lines: Sequence[PricedLine], pumps: Sequence[int]) -> tuple[tuple[Total, ...], Total]:
        """The steps from the lines to the total, and the total. `pumps` counts those of every item."""
        draft = self.draft
        subtotals = _column_sums(lines) or [Sum(None)] * len(pumps)
        steps = [("Subtotal", subtotals)]
        if self.customer_discount:
            steps.append((self._discount_label, self._discounts(subtotals)))
        goods = list(steps)
        if freight := read_breaks(draft.freight, draft.currency):
            steps.append(
                (FREIGHT, [Sum(self._converted(self._step([freight], n), "freight")) for n in pumps])
            )
        if draft.tax_rate:
            taxes = self._shares(_step_sums(steps if draft.tax_freight else goods), draft.tax_rate)
            steps.append((f"{draft.tax_name}, {plain(draft.tax_rate)} %", taxes))
        sums = _step_sums(steps)
        label = "Partial total" if any(total.partial for total in sums) else "Total"
        return tuple(_total(*step) for step in steps), _total(label, sums)

    @property
    def _discount_label(self) -> str:
        return f"Customer discount, {plain(self.customer_discount)} %"

    def _discounts(self, subtotals: Iterable[Sum]) -> list[Sum]:
        return self._shares(subtotals, -self.customer_discount)

    def _shares(self, sums: Iterable[Sum], percent: Decimal) -> list[Sum]:
        return [Sum(times(whole.value, percent / 100, self.draft.currency), whole.partial) for whole in sums]

    def _step(self, lists: Iterable[Sequence[Break]], count: Decimal | int) -> Break | None:
        """The highest break reached: in the quote's currency if there is one, else in one that has a rate."""
        own = self.draft.currency
        for steps in lists:
            if reached := [step for step in steps if step.quantity <= max(count, 1)]:
                return max(
                    reached, key=lambda s: (s.currency == own, bool(self.rate(s.currency)), s.quantity)
                )
        return None

    def _converted(self, step: Break | None, key: str) -> Decimal | None:
        if step is None or step.price is None:
            return None
        if step.currency != self.draft.currency:
            self.foreign.add(step.currency)
        if not (rate := self.rate(step.currency)):
            self.hints[key] = f"Its price is in {step.currency}. Give an exchange rate, or type a price."
            return None
        return times(step.price, rate, self.draft.currency)


def longest_lead_time(texts: Sequence[str]) -> str:
    """The order's lead time from those of its lines. One that is unknown is never taken as short."""
    days = [_days(text) for text in texts]
    if texts and None not in days:
        return max(zip(days, texts, strict=True))[1]
    if not any(texts):
        return ON_REQUEST
    return "as given on each line" + ("" if all(texts) else f", otherwise {ON_REQUEST}")


def _days(text: str) -> int | None:
    text = text.strip().lower()
    if text in ("stock", "in stock", "ex stock", "from stock"):
        return 0
    match = _PERIOD.fullmatch(text)
    return int(match[1]) * _DAYS[match[2]] if match else None


def _lead_time_by_quantity(texts: Sequence[str], cells: Sequence[Cell]) -> str:
    if len(set(texts)) == 1:
        return texts[0]
    pairs = zip(texts, cells, strict=True)
    return "; ".join(dict.fromkeys(f"{text or ON_REQUEST} for {cell.quantity}" for text, cell in pairs))


def _why_unpriced(part: Part, listed: Break | None) -> str:
    breaks = [step.quantity for steps in part.lists for step in steps]
    return f"The catalog's prices start at {min(breaks)}." if breaks and not listed else part.unpriced


def _charge(value: Decimal | None) -> Amount:
    """A zero is only ever typed, and must not look like a price that is missing."""
    return Amount(amount(value).value, NO_CHARGE) if value == 0 else amount(value)


def _column_sums(lines: Sequence[PricedLine]) -> list[Sum]:
    return [
        add(Sum(None if cell.amount.value is None else Decimal(cell.amount.value)) for cell in column)
        for column in zip(*(line.cells for line in lines), strict=True)
    ]


def _step_sums(steps: Iterable[tuple[str, list[Sum]]]) -> list[Sum]:
    return [add(column) for column in zip(*(sums for _, sums in steps), strict=True)]


def _total(label: str, sums: Iterable[Sum]) -> Total:
    amounts = (_charge(each.value) if label == FREIGHT else amount(*each) for each in sums)
    return Total(label, tuple(amounts))
