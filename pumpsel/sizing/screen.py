"""The catalog as arrays, to set aside at once the pumps that are sure to be ruled out.

Nothing here decides anything: a pump that is set aside gets its reasons from `search.assess` like any
other, and a test holds the two to the same answers.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from pumpsel.sizing.centrifugal.model import CentrifugalModel
from pumpsel.sizing.motors import SPEED_TOLERANCE, SPEEDS
from pumpsel.sizing.pump import Pump
from pumpsel.sizing.ranking import DIRECT, MATCHED
from pumpsel.sizing.result import System
from pumpsel.sizing.rotary.model import RotaryModel
from pumpsel.sizing.rotary.sizing import OVERSIZE_DIRECT, relief_allowance
from pumpsel.sizing.suitability import (
    SLACK,
    construction_of,
    constructions_for,
    is_ill_suited,
    is_of_type,
    serves,
    shuns_rotary,
)
from pumpsel.sizing.trial import MARGINAL, starved
from pumpsel.sizing.units import GRAVITY

Mask = NDArray[np.bool_]


class _Kinds:
    """A property with few distinct values: a question about it is asked once for each value."""

    def __init__(self, pumps: Sequence[Pump], value_of: Callable[[Pump], Hashable]) -> None:
        places: dict[Hashable, tuple[int, Pump]] = {}
        self._places = np.array(
            [places.setdefault(value_of(p), (len(places), p))[0] for p in pumps], dtype=np.intp
        )
        self._samples = [pump for _, pump in places.values()]

    def where(self, holds: Callable[[Pump], bool]) -> Mask:
        return np.array([holds(pump) for pump in self._samples], dtype=np.bool_)[self._places]


def _most_flow(pump: Pump) -> float:
    if pump.rotary:
        model = RotaryModel.of(pump)
        return model.displacement * model.rated_speed / 60
    curves = CentrifugalModel.of(pump)
    wheels = [wheel for wheels in curves.wheels.values() for wheel in wheels]
    # A blend of two impellers may reach a little further than either.
    return 1.2 * max((wheel.end * curves.top_speed / wheel.speed for wheel in wheels), default=0.0)


def _most_head(pump: Pump) -> float | None:
    if pump.rotary:
        return None
    curves = CentrifugalModel.of(pump)
    wheels = [wheel for wheels in curves.wheels.values() for wheel in wheels]
    return 1.3 * max(
        (max(w.head(0.0), *w.heads.ys) * (curves.top_speed / w.speed) ** 2 for w in wheels), default=0.0
    )


class Catalog(Sequence[Pump]):
    def __init__(self, pumps: Iterable[Pump]) -> None:
        self._pumps = pumps = tuple(pumps)

        def column(value_of: Callable[[Pump], float | None], absent: float = np.inf) -> NDArray[np.float64]:
            return np.array([value_of(pump) or absent for pump in pumps], dtype=np.float64)

        self._makers = _Kinds(pumps, lambda pump: pump.maker)
        self._kinds = _Kinds(pumps, lambda pump: (pump.type, pump.services, pump.constructions))
        self.rotary = self._kinds.where(lambda pump: pump.rotary)
        self._most_flow = column(_most_flow, 0.0)
        self._displacement = column(
            lambda pump: RotaryModel.of(pump).displacement if pump.rotary else 0.0, 0.0
        )
        self._most_head = column(_most_head)
        self._allowance = column(lambda pump: relief_allowance(pump) if pump.rotary else 0.0, 0.0)
        self._max_pressure = column(lambda pump: pump.max_pressure)
        self._min_temperature = column(lambda pump: pump.min_temperature, 0.0)
        self._max_temperature = column(lambda pump: pump.max_temperature)
        self._max_viscosity = np.minimum(
            column(lambda pump: pump.max_viscosity),
            column(lambda pump: max((row.viscosity for row in pump.speed_limits), default=None)),
        )

    @overload
    def __getitem__(self, index: int) -> Pump: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Pump]: ...
    def __getitem__(self, index: Any) -> Any:
        return self._pumps[index]

    def __len__(self) -> int:
        return len(self._pumps)

    def __iter__(self) -> Iterator[Pump]:
        return iter(self._pumps)

    def by_maker(self, maker: str) -> Mask:
        return self._makers.where(lambda pump: maker.casefold() in ("", pump.maker.casefold()))

    def possible(self, system: System) -> Mask:
        duty, allowed = system.duty, constructions_for(system.duty)
        if starved(system):
            return np.zeros(len(self), dtype=np.bool_)

        def suits(pump: Pump) -> bool:
            return (
                is_of_type(pump.type, duty.pump_type)
                and serves(pump.services, duty.service)
                and not (pump.rotary and shuns_rotary(duty))
                and construction_of(pump, allowed) is not None
            )

        least = MARGINAL * duty.flow
        pressure = max(case.curve.pressure(least) for case in system.distinct_cases)
        mask: Mask = (
            self.by_maker(duty.maker)
            & self._kinds.where(suits)
            & (self._most_flow * SLACK >= least)
            & (self._max_pressure * SLACK**2 >= max(pressure, 0.0) + self._allowance)
            & (
                self._most_head * system.normal.liquid.density * GRAVITY
                >= system.normal.curve.pressure(least)
            )
            & (self._max_temperature * SLACK >= system.hot.liquid.temperature)
            & (self._min_temperature <= system.cold.liquid.temperature * SLACK)
            & (self._max_viscosity * SLACK >= system.thickest.liquid.viscosity)
        )
        return mask

    def groups(self, system: System, among: Mask) -> Iterator[tuple[bool, int, list[int]]]:
        """The pumps by whether they are a second choice for the liquid, and by their best possible match."""
        duty, allowed = system.duty, constructions_for(system.duty)
        second = self._kinds.where(
            lambda pump: (
                allowed.get(construction_of(pump, allowed) or "", False) or is_ill_suited(system, pump.type)
            )
        )
        speeds = np.array(SPEEDS[duty.motor.frequency]) / 60
        swept = self._displacement[:, None] * speeds / duty.flow
        near = (swept * (1 + SPEED_TOLERANCE) * SLACK >= 1) & (
            swept * (1 - SPEED_TOLERANCE) <= OVERSIZE_DIRECT
        )
        direct = near.any(axis=1) | ~self.rotary
        for is_second in (False, True):
            for match, mask in ((DIRECT, direct), (MATCHED, ~direct)):
                yield is_second, match, np.flatnonzero(among & mask & (second == is_second)).tolist()
