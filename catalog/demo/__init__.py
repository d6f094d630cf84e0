"""A fictional maker's range, worked out from physics, so that a newcomer's own duty finds a pump."""

from catalog.demo.listing import DEMO_MAKER
from catalog.demo.stocking import Removal, load_demo, remove_demo

__all__ = ["DEMO_MAKER", "Removal", "load_demo", "remove_demo"]
