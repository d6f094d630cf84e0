"""What the engine returns. Figures are SI and unrounded; texts are in the duty's display units."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from pumpsel.sizing.duty import Device, Duty
from pumpsel.sizing.pump import Pump
from pumpsel.sizing.runs import Run

FITS = ("meets", "marginal", "unconfirmed")
EVIDENCE = ("published", "interpolated", "estimated")


class Note(NamedTuple):
    """A warning, a piece of advice or a reason for ruling a pump out."""

    code: str
    text: str
    step: int = 4


class Row(NamedTuple):
    """One line of working."""

    label: str
    formula: str
    value: str
    source: str = ""
    total: bool = False


@dataclass(frozen=True)
class State:
    """The liquid at one temperature."""

    temperature: float
    viscosity: float
    density: float
    vapor_pressure: float
    vapor_pressure_known: bool
    viscosity_basis: str


class RunLoss(NamedTuple):
    """Friction in one run of pipe, by both methods."""

    run: Run
    velocity: float
    reynolds: float
    darcy: float  # Pa
    bulletin: float  # Pa
    multiplier: float | None  # M, psi a foot; None off the table, where `bulletin` is Darcy's with a margin
    source: str  # the table cell, or why there is none


@dataclass(frozen=True)
class LineResult:
    """One line in one case. Size, velocity and Reynolds number are those at the pump."""

    present: bool
    pipe: str
    bore: float
    method: str  # the one that gave `friction`
    velocity: float
    max_velocity: float  # over all segments
    reynolds: float
    static: float  # Pa; for suction the lift, negative where flooded
    friction: float  # by the chosen method, devices included
    bulletin_friction: float
    darcy_friction: float
    velocity_head: float
    total: float
    runs: tuple[RunLoss, ...] = ()
    devices: tuple[tuple[Device, float], ...] = ()  # each with its loss


class SystemCurve(Protocol):
    """What the piping asks of a pump at other flows than the required one."""

    def pressure(self, flow: float) -> float: ...

    def inlet_pressure(self, flow: float) -> float: ...

    def npsha(self, flow: float) -> float: ...


@dataclass(frozen=True)
class Case:
    name: str  # normal, cold or hot
    liquid: State
    suction: LineResult
    discharge: LineResult
    total_pressure: float  # Pa
    total_head: float  # m
    npsha: float  # m
    curve: SystemCurve = field(compare=False, repr=False)


@dataclass(frozen=True)
class System:
    """Steps 1 to 3."""

    duty: Duty
    normal: Case
    cold: Case
    hot: Case
    recommended_suction: str
    recommended_suction_basis: str
    warnings: tuple[Note, ...]
    assumptions: tuple[str, ...]

    @property
    def cases(self) -> tuple[Case, Case, Case]:
        return self.normal, self.cold, self.hot

    @cached_property
    def distinct_cases(self) -> tuple[Case, ...]:
        """Normal, and cold and hot where they differ from it."""
        others = (case for case in (self.cold, self.hot) if case.liquid != self.normal.liquid)
        return (self.normal, *others)

    @cached_property
    def thickest(self) -> Case:
        return max(self.cases, key=lambda case: case.liquid.viscosity)


class Span(NamedTuple):
    """A best figure with the range in which the true one should lie."""

    value: float
    low: float
    high: float


class Prediction(NamedTuple):
    flow: Span
    power: Span
    evidence: str
    torque: float  # N·m
    slip: float | None
    npshr: float | None
    volumetric_efficiency: float | None
    mechanical_efficiency: float | None
    overall_efficiency: float | None


class Operation(NamedTuple):
    """A pump at work in one case, at the flow that it really delivers."""

    case: str
    pressure: float
    head: float
    npsha: float
    prediction: Prediction


@dataclass(frozen=True)
class MotorChoice:
    power: float  # W
    rating: str  # "1 hp" or "0.75 kW"
    speed: float
    description: str  # "1 hp, 1140 rpm, 460 V, 3-phase, 60 Hz, totally enclosed"
    standard: str
    built_in: bool = False


@dataclass(frozen=True)
class Candidate:
    pump: Pump
    construction: str  # "" where none is on file
    fit: str
    evidence: str
    drive: str
    speed: float
    normal: Operation
    cold: Operation
    hot: Operation
    motor: MotorChoice
    sizing_power: float  # W: rotary, the high end at relief; centrifugal, the most anywhere on the curve
    relief_pressure: float | None = None  # None for a centrifugal
    impeller: float | None = None
    dearer: bool = False  # of a costlier construction than the liquid needs
    ill_suited: bool = False  # of a type advised against for this liquid, or not known to stand its heat
    oversize: bool = False  # delivers, or could deliver, far more than is required
    price: tuple[Decimal, str] | None = None
    yearly_energy: float | None = None  # kWh
    yearly_cost: float | None = None
    labels: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()  # why the fit is not `meets`
    cautions: tuple[str, ...] = ()  # what to see to when this pump is installed
    unchecked: tuple[str, ...] = ()  # checks that lacked data
    basis: tuple[str, ...] = ()  # how the prediction was made

    @property
    def operations(self) -> tuple[Operation, Operation, Operation]:
        return self.normal, self.cold, self.hot

    @property
    def flow(self) -> float:
        return self.normal.prediction.flow.value

    @property
    def power(self) -> float:
        return self.normal.prediction.power.value


class Rejection(NamedTuple):
    pump: Pump
    reasons: tuple[Note, ...]


class Remedy(NamedTuple):
    text: str
    changes: Mapping[str, Any]  # a part of a duty document, for `reading.merge`
    pump: str  # the one that it yields


@dataclass(frozen=True)
class Result:
    system: System
    candidates: tuple[Candidate, ...]  # best first
    rejected: Sequence[Rejection]  # worked out as they are read: slice before you loop
    warnings: tuple[Note, ...]  # of all four steps
    advice: tuple[Note, ...]
    remedies: tuple[Remedy, ...]

    @property
    def duty(self) -> Duty:
        return self.system.duty

    def find(self, maker: str, model: str) -> Candidate | None:
        return next((c for c in self.candidates if (c.pump.maker, c.pump.model) == (maker, model)), None)


class Edge(NamedTuple):
    """One side of the operating window."""

    label: str  # "Coldest start"
    value: float | None  # K, m²/s or m; None where it could not be found
    text: str  # "41 °F"
    code: str  # the reason code that binds
    limit: str  # that limit in words


@dataclass(frozen=True)
class Window:
    coldest_start: Edge
    highest_viscosity: Edge
    greatest_lift: Edge

    def __iter__(self) -> Iterator[Edge]:
        return iter((self.coldest_start, self.highest_viscosity, self.greatest_lift))
