"""What a drawing is made of: paths and labels, placed and ready for the template."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

INK, MUTED, EDGE, GRID, PAPER = "#1b2630", "#55636f", "#8794a0", "#e3e8ec", "#ffffff"
ACCENT, WASH = "#0b5c8a", "#d5e7f2"
FONT_SIZE = 12

Place = tuple[float, float]


def text_width(text: str) -> float:
    """A generous guess, since each browser draws with a font of its own."""
    narrow = sum(character in " .,:;/()ilftr·" for character in text)
    return FONT_SIZE * (0.59 * len(text) - 0.26 * narrow)


def polyline(places: Iterable[Place]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in places)


def circle(x: float, y: float, radius: float) -> str:
    arc = f"a{radius} {radius} 0 1 0"
    return f"M{x - radius:.1f} {y:.1f}{arc} {2 * radius} 0{arc} {-2 * radius} 0Z"


def box(left: float, top: float, right: float, bottom: float) -> str:
    return polyline([(left, top), (right, top), (right, bottom), (left, bottom)]) + "Z"


@dataclass
class Drawing:
    title: str
    description: str = ""
    width: int = 360
    height: int = 0
    top: int = 0  # what lies above this is blank, and is cropped
    paths: list[dict[str, Any]] = field(default_factory=list)
    labels: list[dict[str, Any]] = field(default_factory=list)

    @property
    def view_box(self) -> str:
        return f"0 {self.top} {self.width} {self.height - self.top}"

    def path(self, d: str, stroke: str = INK, width: float = 1, fill: str = "none", dash: str = "") -> None:
        self.paths.append({"d": d, "stroke": stroke, "width": width, "fill": fill, "dash": dash})

    def label(self, x: float, y: float, text: str, anchor: str = "start", fill: str = INK) -> None:
        """`y` is the baseline; `anchor` is start, middle or end."""
        if text:
            self.labels.append(
                {"x": round(x, 1), "y": round(y, 1), "text": text, "anchor": anchor, "fill": fill}
            )
