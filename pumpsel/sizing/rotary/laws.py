"""How flow, power and NPSH required carry on beyond a maker's table.

The ranges are set so that a withheld speed of a real gear range falls on their safe side:
see docs/accuracy.md.
"""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

from pumpsel.sizing.pump import Point, Pump
from pumpsel.sizing.rotary.surface import Figure, Surface, Sweep
from pumpsel.sizing.rotary.typical import TYPICAL, VISCOUS_POWER, leakiness, slip_share
from pumpsel.sizing.spline import ESTIMATED, Spline
from pumpsel.sizing.units import PSI


def _reach(sweep: Sweep, pressure: float) -> tuple[float, float]:
    """How far beyond the last point, and by how much the curve may steepen over that distance."""
    last = sweep.spline.xs[-1]
    return pressure - last, 1.6 + min(2.5 * (pressure - last) / max(last, 50 * PSI), 2.0)


def _widening(ratio: float, at_first: float, up_to: float, thereafter: float) -> float:
    """A doubt that grows quickly just off a published speed, and slowly further out."""
    distance = abs(math.log(ratio))
    return min(at_first * distance, up_to + thereafter * distance)


class FlowSurface(Surface):
    """Flow = displacement × speed − slip, where slip does not depend on speed."""

    speed_doubt = 0.08

    def unloaded(self, speed: float, spline: Spline, viscosity: float) -> float:
        pressure, flow = spline.xs[0], spline.ys[0]
        if self.pump.displacement:
            return max(self.pump.displacement * speed / 60, flow)
        if spline.first_chord < 0:
            return flow - max(spline.first_chord * pressure, -flow)
        return flow / (1 - min(max(slip_share(self.pump, pressure, viscosity), 0.03), 0.25))

    def above(self, sweep: Sweep, pressure: float, viscosity: float) -> tuple[float, float, float]:
        last, flow = sweep.spline.xs[-1], sweep.spline.ys[-1]
        if last > 0:
            slope = max(-sweep.spline.last_chord, (sweep.unloaded - flow) / last)
        else:
            slope = flow * slip_share(self.pump, 50 * PSI, viscosity) / (50 * PSI)
        distance, steeper = _reach(sweep, pressure)
        slip = max(slope, 0.0) * distance
        return flow - slip, flow - slip * steeper, flow - slip / 2

    def at_speed(self, figure: Figure, ratio: float) -> Figure:
        value, low, high, _, unloaded = figure
        swept, gain = unloaded * ratio, unloaded * (ratio - 1)
        if ratio < 1:
            # Makers' tables lose more than the swept flow as they slow down.
            doubt, more_slip = swept * _widening(ratio, 0.29, 0.075, 0.03), 0.0
        else:
            doubt, more_slip = (
                swept * _widening(ratio, 0.12, 0.05, 0.03),
                max(unloaded - low, 0) * (ratio - 1),
            )
        return value + gain, low + gain - doubt - more_slip, high + gain + doubt, ESTIMATED, swept

    def at_viscosity(self, figure: Figure, published: float, viscosity: float) -> Figure:
        value, low, high, _, unloaded = figure
        ratio = leakiness(viscosity) / leakiness(published)
        # Thicker, the low end takes no credit for less slip.
        worst, best = (ratio**1.15, ratio**0.5) if ratio > 1 else (1.0, ratio)
        slip = max(unloaded - value, 0.0)
        return (
            value - slip * (ratio - 1),
            low - slip * (worst - 1),
            max(high - slip * (best - 1), value - slip * (ratio - 1)),
            ESTIMATED,
            unloaded,
        )

    def viscosity_scale(self, viscosity: float) -> float:
        return leakiness(viscosity)


class PowerSurface(Surface):
    """Power = a part that pressure adds, in step with speed, + drag, which grows with speed and viscosity."""

    speed_doubt = 0.3

    def __init__(self, pump: Pump, rows: Iterable[tuple[Point, float, float]], displacement: float) -> None:
        self.displacement = displacement
        super().__init__(pump, rows)

    @cached_property
    def orderly(self) -> bool:
        """Whether published power never falls as pressure or speed rises."""
        return all(
            all(sweep.spline.ys == sorted(sweep.spline.ys) for sweep in layer.sweeps)
            and all(
                self._in_sweep(slow, pressure, layer.thin)[0] <= self._in_sweep(fast, pressure, layer.thin)[0]
                for slow, fast in pairwise(layer.sweeps)
                for pressure in {*slow.spline.xs, *fast.spline.xs}
            )
            for layer in self.layers
        )

    def unloaded(self, speed: float, spline: Spline, viscosity: float) -> float:
        pressure, power = spline.xs[0], spline.ys[0]
        slope = max(spline.first_chord, self.displacement * speed / 60)
        return max(power - slope * pressure, 0.15 * power)

    def above(self, sweep: Sweep, pressure: float, viscosity: float) -> tuple[float, float, float]:
        last, power = sweep.spline.xs[-1], sweep.spline.ys[-1]
        hydraulic = self.displacement * sweep.speed / 60
        mean = (power - sweep.unloaded) / last if last > 0 else 0.0
        slope = max(sweep.spline.last_chord, mean, hydraulic / TYPICAL[self.pump.type].efficiency)
        distance, steeper = _reach(sweep, pressure)
        return power + slope * distance, power + hydraulic * distance, power + slope * distance * steeper

    def at_speed(self, figure: Figure, ratio: float) -> Figure:
        value, low, high, _, unloaded = figure
        idle = unloaded * ratio ** (1 + VISCOUS_POWER)
        change = idle - min(unloaded, value) * ratio
        # Makers print anything from no change with speed to the power of 2.5.
        doubt = 1 + (_widening(ratio, 1.9, 0.5, 0.2) if ratio > 1 else _widening(ratio, 1.5, 0.55, 0.05))
        likely = value * ratio + change
        return likely, min(low * ratio / doubt, likely), max(high * ratio * doubt, likely), ESTIMATED, idle

    def at_viscosity(self, figure: Figure, published: float, viscosity: float) -> Figure:
        value, low, high, _, idle = figure
        ratio = viscosity / published
        if ratio < 1:
            # Part of the idle power is dry friction, which a thinner liquid does not lessen.
            saved = min(idle, low) * (1 - ratio**VISCOUS_POWER)
            return value - saved / 2, low - saved, high, ESTIMATED, idle
        likely, least, most = (idle * (ratio**power - 1) for power in (VISCOUS_POWER, 0.3, 0.6))
        return value + likely, low + least, high + most, ESTIMATED, idle

    def viscosity_scale(self, viscosity: float) -> float:
        return float(viscosity**VISCOUS_POWER)


class NpshSurface(Surface):
    """NPSH required grows with speed (the handbook's Table 2) and viscosity, with no credit below them."""

    def unloaded(self, speed: float, spline: Spline, viscosity: float) -> float:
        return spline.ys[0]

    def above(self, sweep: Sweep, pressure: float, viscosity: float) -> tuple[float, float, float]:
        return (sweep.spline.ys[-1],) * 3

    def at_speed(self, figure: Figure, ratio: float) -> Figure:
        return _times(figure, max(ratio, 1) ** 2.5)

    def at_viscosity(self, figure: Figure, published: float, viscosity: float) -> Figure:
        return _times(figure, max(viscosity / published, 1) ** 0.3)

    def viscosity_scale(self, viscosity: float) -> float:
        return float(viscosity**0.5)


def _times(figure: Figure, factor: float) -> Figure:
    value = figure[0] * factor
    return value, value, value, ESTIMATED, value
