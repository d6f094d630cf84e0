"""Displacement from the rotors' dimensions, by the Pump Handbook's chapter on vane, gear and lobe pumps."""

import math
from typing import NamedTuple

SHAPES = ("gear", "lobe", "vane")


class Displacement(NamedTuple):
    """In m³ a revolution. Two rotors deliver with a ripple, between the least and the greatest rate."""

    average: float
    least: float | None = None
    greatest: float | None = None


def displacement(shape: str, outer: float, inner: float, width: float) -> Displacement:
    """From radii and the rotor's axial length, in m.

    Vane, equation 3: D = π Z (R₂² − R₁²), with the cam's major and minor radii and vanes of no thickness.
    Gear and lobe, equation 5: D = 2π Z (R₂²/2 + R₂R₁ − 3R₁²/2), for two equal rotors of tip radius R₂
    whose centres are 2R₁ apart.
    """
    if not (inner > 0 and width > 0):
        raise ValueError("The radii and the width must be above zero.")
    if outer <= inner:
        raise ValueError("The outer radius must be greater than the inner.")
    if shape == "vane":
        return Displacement(math.pi * width * (outer**2 - inner**2))
    if outer >= 2 * inner:
        raise ValueError("The tips would reach the other shaft. Give radii, and half the centre distance.")
    least = 4 * math.pi * width * (outer * inner - inner**2)
    greatest = 2 * math.pi * width * (outer**2 - inner**2)
    return Displacement((least + greatest) / 2, least, greatest)
