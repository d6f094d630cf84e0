"""Faults of rotary pumps, after the BSM and Clark bulletins.

Both bulletins head their third group like their first. Its causes are those of noise, and are listed so here.
"""

from typing import NamedTuple


class Fault(NamedTuple):
    cause: str
    remedy: str


SYMPTOMS = {
    "Little or no delivery": (
        Fault(
            "The pump turns the wrong way",
            "Switch off at once, or it may seize. Compare the rotation with the arrow on the pump head.",
        ),
        Fault(
            "A broken drive shaft or sheared key",
            "Take the pump off its mount, look inside for what jammed it, and renew the damaged parts.",
        ),
        Fault(
            "A blocked suction line, or liquid too thick to prime",
            "Empty the system and see to its filter. Refill with filtered liquid of the right viscosity.",
        ),
        Fault(
            "Air is drawn in: the liquid foams",
            "Tighten the suction joints. Then oil the shaft seal: if the foam clears, renew the seal.",
        ),
        Fault(
            "The pump has not primed",
            "Crack a discharge joint open and vent until liquid comes. "
            "If none does, go over rotation, suction lift and air leaks.",
        ),
        Fault(
            "The tank is too low",
            "Top up until the mouth of the suction pipe is covered. Look before every first start.",
        ),
    ),
    "Low pressure": (
        Fault("The relief valve opens too soon", "Fit a gauge, and reset the valve against it."),
        Fault(
            "Worn parts let liquid slip back",
            "Strip the pump and renew the gears. Find what wore them before running again.",
        ),
    ),
    "Noise or uneven delivery": (
        Fault(
            "A half-choked strainer or suction line",
            "A starved pump cavitates. Empty the system, clear the line, clean or renew the strainer, "
            "and refill with strained liquid.",
        ),
        Fault(
            "A failed bearing",
            "Renew the bearing; on BSM and Clark pumps it comes only with its cap or head. "
            "Renew the shafts too if they are marked.",
        ),
        Fault(
            "Air gets in at a suction joint or the shaft seal",
            "Wet each joint and the seal in turn. Where the sound changes, tighten or renew.",
        ),
        Fault("The speed is too high or too low", "Bring it within the maker's range for this viscosity."),
        Fault(
            "The shafts are out of line",
            "Align them to within 0.002 in (0.05 mm), with at least 1/8 in (3 mm) between their ends. "
            "Look over the bearings and seal; if they have suffered badly, change the pump.",
        ),
    ),
    "A leak at the shaft seal": (
        Fault("The seal is worn or damaged", "Fit a new one."),
        Fault(
            "Too much pressure behind the seal",
            "Hold the inlet to 5 psig (0.34 bar) or less. Clear the seal's drain passage in the head, "
            "and the bore through the drive shaft.",
        ),
    ),
    "A leak at the housing": (
        Fault(
            "An overtightened fitting has warped the cap",
            "Try the faces of cap, housing and head against a straight edge. Renew any that is not flat.",
        ),
        Fault(
            "Dirt or scores on the joint faces", "Clean the faces, and dress scores out gently with a stone."
        ),
    ),
    "Overheating": (
        Fault(
            "Wear, a failing bearing or too little cooling",
            "Switch off if the pump passes 160 °F (71 °C), or is much hotter than its pipes. Inspect the "
            "bearings and wearing parts. Start again only when the cooling can carry the system's heat away.",
        ),
    ),
    "Rapid wear": (
        Fault(
            "Grit in the liquid", "Take a sample. If it is dirty, change the liquid and strain the suction."
        ),
        Fault(
            "Overtightened fittings distort the cap", "Remake the joints with less force, and check the cap."
        ),
    ),
}
