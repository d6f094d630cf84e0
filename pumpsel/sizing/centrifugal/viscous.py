"""The Hydraulic Institute's correction of a water curve for viscosity (HI 9.6.7).

The constants are second-hand: we have not read the standard.
"""

import math
from typing import NamedTuple

from pumpsel.sizing.units import CST

MAX_B = 40


class Correction(NamedTuple):
    b: float = 0.0
    flow: float = 1.0  # C_Q
    efficiency: float = 1.0  # C_η

    def head(self, share_of_best: float) -> float:
        """C_H at so many times the water flow of best efficiency."""
        return float(1 - (1 - self.flow) * share_of_best**0.75)


def correction(best_flow: float, best_head: float, viscosity: float, speed: float) -> Correction:
    """B = 16.5 ν^0.5 H^0.0625 / (Q^0.375 N^0.25), in cSt, m, m³/h and rpm.

    From B = 40 the method fails, and callers refuse the pump.
    """
    b = 16.5 * (viscosity / CST) ** 0.5 * best_head**0.0625 / ((best_flow * 3600) ** 0.375 * speed**0.25)
    if not 1 < b < MAX_B:
        return Correction(b)
    return Correction(b, 2.71 ** (-0.165 * math.log10(b) ** 3.15), b ** (-0.0547 * b**0.69))
