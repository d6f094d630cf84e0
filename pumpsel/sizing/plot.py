"""A chart's content in SI, for whoever draws it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Series:
    label: str
    points: tuple[tuple[float, float], ...]
    # Lines: normal, cold, hot, system, other. Markers: duty, operating, published.
    role: str = "normal"


@dataclass(frozen=True)
class Plot:
    title: str
    x_label: str
    x_kind: str  # a kind of `display.Display`
    y_label: str
    y_kind: str
    series: tuple[Series, ...]
    log_y: bool = False
