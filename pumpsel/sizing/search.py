"""Every pump's outcome on one duty, each worked out only when it is wanted."""

import itertools
from collections.abc import Iterator, Sequence
from functools import cached_property
from heapq import heapify, heappop, heappush
from typing import Any, overload

import numpy as np

from pumpsel.sizing.centrifugal.sizing import size_centrifugal
from pumpsel.sizing.hopes import Hopes
from pumpsel.sizing.pump import Pump
from pumpsel.sizing.ranking import Rank, rank
from pumpsel.sizing.result import Candidate, Rejection, System
from pumpsel.sizing.rotary.sizing import size_rotary
from pumpsel.sizing.screen import Catalog
from pumpsel.sizing.suitability import reasons_against
from pumpsel.sizing.trial import starved


def assess(system: System, pump: Pump) -> Candidate | Rejection:
    """One pump's best way to do the job, or why it has none."""
    reasons = list(reasons_against(system, pump))
    if not (reasons and reasons[0].code == "maker") and (no_npsh := starved(system)):
        reasons.append(no_npsh)
    if reasons:
        return Rejection(pump, tuple(reasons))
    return size_rotary(system, pump) if pump.rotary else size_centrifugal(system, pump)


class Search:
    def __init__(self, system: System, catalog: Catalog) -> None:
        self.system, self.catalog = system, catalog
        self.possible = catalog.possible(system)
        self._outcomes: dict[int, Candidate | Rejection] = {}

    def outcome(self, n: int) -> Candidate | Rejection:
        if n not in self._outcomes:
            self._outcomes[n] = assess(self.system, self.catalog[n])
        return self._outcomes[n]

    def best(self, count: int | None = None) -> list[Candidate]:
        if count is not None:
            return list(itertools.islice(self._best_first(), count))
        outcomes = map(self.outcome, np.flatnonzero(self.possible).tolist())
        return sorted((outcome for outcome in outcomes if isinstance(outcome, Candidate)), key=rank)

    def _best_first(self) -> Iterator[Candidate]:
        """Whatever has the best rank still possible is looked at more closely, until that rank is a fact."""
        hopes, order = Hopes(self.system), itertools.count()
        queue: list[tuple[Rank, int, list[int] | int | Candidate]] = [
            ((0, second, match, -1.0, ""), next(order), group)
            for second, match, group in self.catalog.groups(self.system, self.possible)
        ]
        heapify(queue)
        while queue:
            (_, second, *_), _, item = heappop(queue)
            if isinstance(item, list):
                queue += [(hopes.best_rank(self.catalog[n], second), next(order), n) for n in item]
                heapify(queue)
            elif isinstance(item, Candidate):
                yield item
            elif isinstance(outcome := self.outcome(item), Candidate):
                heappush(queue, (rank(outcome), next(order), outcome))


class Rejected(Sequence[Rejection]):
    """The pumps that were ruled out: near misses first, other makers' last."""

    def __init__(self, search: Search) -> None:
        self._search = search

    @cached_property
    def _places(self) -> list[int]:
        search = self._search
        asked_for = search.catalog.by_maker(search.system.duty.maker)
        tried = [
            n for n in np.flatnonzero(search.possible).tolist() if isinstance(search.outcome(n), Rejection)
        ]
        return [
            *tried,
            *np.flatnonzero(asked_for & ~search.possible).tolist(),
            *np.flatnonzero(~asked_for).tolist(),
        ]

    def __len__(self) -> int:
        return len(self._places)

    @overload
    def __getitem__(self, index: int) -> Rejection: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Rejection]: ...
    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self._search.outcome(n) for n in self._places[index]]
        return self._search.outcome(self._places[index])
