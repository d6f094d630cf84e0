from itertools import combinations

from pumpsel.charts.drawing import FONT_SIZE, text_width


def extent(label):
    width = text_width(label["text"])
    left = label["x"] - width * {"start": 0, "middle": 0.5, "end": 1}[label["anchor"]]
    return left, label["y"] - FONT_SIZE * 0.8, left + width, label["y"] + FONT_SIZE * 0.2


def assert_legible(drawing):
    """No label leaves the drawing or touches another."""
    extents = [(label["text"], *extent(label)) for label in drawing.labels]
    for text, left, top, right, bottom in extents:
        assert left >= -1 and right <= drawing.width + 1, text
        assert top >= drawing.top and bottom <= drawing.height, text
    for one, other in combinations(extents, 2):
        apart = one[3] <= other[1] or other[3] <= one[1] or one[4] <= other[2] or other[4] <= one[2]
        assert apart, (one[0], other[0])
