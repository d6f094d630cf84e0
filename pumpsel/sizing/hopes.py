"""The best rank that a pump could reach, at a small part of the cost of sizing it.

A search for the best few sizes a pump in full only if its hope beats what has been found. So a hope may be
too good, but never worse than the pump's true rank.
"""

from pumpsel.sizing import motors
from pumpsel.sizing.centrifugal import sizing as centrifugal
from pumpsel.sizing.centrifugal.model import MIN_TRIM, CentrifugalModel, Characteristic
from pumpsel.sizing.centrifugal.viscous import MAX_B
from pumpsel.sizing.pump import Pump
from pumpsel.sizing.ranking import DIRECT, MATCHED, OVERSIZE, Rank
from pumpsel.sizing.result import System
from pumpsel.sizing.rotary.model import RotaryModel
from pumpsel.sizing.rotary.sizing import OVERSIZE_DIRECT, OVERSIZE_GEARED
from pumpsel.sizing.trial import ENOUGH, NEAR

_SHADE = 0.998  # keeps a hope under the rounding of the true rank
_Hope = tuple[int, float]  # match and power, if it meets the duty


class Hopes:
    def __init__(self, system: System) -> None:
        self.system, self.duty = system, system.duty
        normal = system.normal
        self.needed = self.duty.flow / (1 - self.duty.liquid.entrained_gas) * ENOUGH
        self.viscosity, self.thickest = normal.liquid.viscosity, system.thickest.liquid.viscosity
        self.pressure = max(normal.total_pressure, 0.0)
        self.near_pressure = max(normal.curve.pressure(NEAR * self.duty.flow), 0.0)

    def best_rank(self, pump: Pump, second_choice: bool) -> Rank:
        hope = self._rotary(pump) if pump.rotary else self._centrifugal(pump)
        return (
            (0, second_choice, hope[0], hope[1] * _SHADE - 0.01, "")
            if hope
            else (1, second_choice, DIRECT, 0.0, "")
        )

    def _rotary(self, pump: Pump) -> _Hope | None:
        model, drive, needed = RotaryModel.of(pump), self.duty.drive, self.needed
        fastest, swept = model.speed_limit(self.thickest), model.displacement / 60
        if swept * fastest < needed:
            return None
        hopes = []
        if drive in ("", "direct"):
            for speed in motors.direct_speeds(self.duty.motor.frequency, model.speeds):
                if speed > fastest or not needed <= swept * speed <= OVERSIZE_DIRECT * self.duty.flow:
                    continue
                if model.flow(speed, self.near_pressure, self.viscosity)[0] > NEAR * needed / _SHADE:
                    break
                if model.flow(speed, self.pressure, self.viscosity)[1] >= needed:
                    hopes.append((DIRECT, model.power(speed, self.pressure, self.viscosity)[0]))
        if model.powers and not model.powers.orderly:
            return DIRECT if hopes else MATCHED, 0.0
        if hopes:
            return min(hopes)
        # It must at least sweep the flow, and no pump gains flow much faster than it sweeps it.
        speed = needed / swept
        speed += max(needed - model.flow(speed, self.pressure, self.viscosity)[1], 0.0) / (1.5 * swept)
        match = (
            OVERSIZE if drive == "direct" or swept * fastest > OVERSIZE_GEARED * self.duty.flow else MATCHED
        )
        return match, model.power(speed, self.pressure, self.viscosity)[0]

    def _centrifugal(self, pump: Pump) -> _Hope | None:
        model, needed, density = CentrifugalModel.of(pump), self.needed, self.system.normal.liquid.density
        if self.duty.drive not in ("", "direct"):
            return MATCHED, 0.0
        hopes = []
        for speed in centrifugal.direct_speeds(self.system, model):
            full = Characteristic(model, speed, None, self.viscosity, density)
            if full.viscous.b >= MAX_B or full.end < 0.8 * needed:
                continue
            if 1.2 * max(full.pressure(0.0), full.pressure(min(needed, full.end))) < self.pressure:
                continue
            wheels = model.wheels_near(speed)
            smallest = wheels[0].impeller and wheels[0].impeller * (MIN_TRIM if len(wheels) == 1 else 1)
            least = Characteristic(model, speed, smallest, self.viscosity, density)
            flows = (min(share * needed, least.end) for share in (1, NEAR, 2))
            hopes.append((DIRECT, 0.8 * min(min(least.power(flow), full.power(flow)) for flow in flows)))
        return min(hopes, default=None)
