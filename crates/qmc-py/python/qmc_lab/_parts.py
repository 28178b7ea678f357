"""The parts of a run's result. docs/results.md says what each field means."""

from typing import Any

from qmc_lab import _native
from qmc_lab._record import Array, Record


class Estimate(Record):
    """A mean with its standard error. It prints as `3.00034(2)`."""

    mean: float
    error: float

    def __str__(self) -> str:
        return _native.format_estimate(self.mean, self.error)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Estimate) and (self.mean, self.error) == (other.mean, other.error)

    def __hash__(self) -> int:
        return hash((self.mean, self.error))


class RunWarning(Record):
    code: str
    message: str
    remedy: str | None
    serious: bool


class Units(Record):
    energy: str
    length: str
    time: str


class Reference(Record):
    energy: float
    error: float
    kind: str
    source: str


class Trace(Record):
    time: Array
    value: Array
    error: Array
    warmup_end: float
    end: float


class CurveAxis(Record):
    label: str
    powers: list[int]
    """Of energy and of length, in its unit."""


class Curve(Record):
    x: Array
    y: Array
    error: Array | None
    exact: Array | None
    axes: list[CurveAxis]


class Map(Record):
    """`values[row, column]` begins at the bottom left, as `imshow(origin="lower")` wants it."""

    axes: list[str]
    extent: float
    size: int
    values: Array
    held_at: Array | None
    centre: Array | None

    def __init__(self, fields: dict[str, Any]) -> None:
        super().__init__(fields)
        self.values = self.values.reshape(self.size, self.size)


class SpinDensity(Record):
    map: Map | None
    radial: Curve | None


class Densities(Record):
    map: Map | None
    radial: Curve | None
    radial_probability: Curve | None
    along_x: Curve | None
    along_y: Curve | None
    along_z: Curve | None
    pair_distance: Curve | None
    local_energy: Curve | None
    conditional: Map | None
    by_spin: list[SpinDensity]
    centre: Array | None


class BlockingLevel(Record):
    block_size: int
    error: float
    uncertainty: float


class BlockingCurve(Record):
    levels: list[BlockingLevel]
    chosen: int
    plateau: bool


class Analysis(Record):
    naive_error: float
    blocking: BlockingCurve
    walker_error: float | None
    r_hat: float | None
    relaxation: float | None
    drifting: str | None
    kinetic_by_gradient: Estimate | None


class Ladder(Record):
    free_energy: float
    hartree_fock: Reference | None
    correlation_recovered: Estimate | None


class Iteration(Record):
    energy: Estimate
    variance: float
    parameters: dict[str, float]


class Optimization(Record):
    history: list[Iteration]
    iterations: int
    optimum_link: str | None
    short_link: str | None


class FlexGain(Record):
    pade_energy: Estimate
    gap_closed: Estimate | None


class Slice(Record):
    """Its two pictures are laid out as a map's."""

    size: int
    extent: float
    psi: Array
    without_backflow: Array
    equal_spins: Array
    opposite_spins: Array

    def __init__(self, fields: dict[str, Any]) -> None:
        super().__init__(fields)
        self.psi = self.psi.reshape(self.size, self.size)
        self.without_backflow = self.without_backflow.reshape(self.size, self.size)


class Biases(Record):
    time_step: float
    splitting: float
    population: float
    cutoff: float


class TimeStepFit(Record):
    steps: Array
    energies: list[Estimate]
    power: float


class Diffusion(Record):
    fit: TimeStepFit | None
    projection_time: float | None
    mixed_observables: dict[str, Estimate]
    mixed_densities: Densities
    trial_energy: Estimate
    trial_energy_trace: Trace
    population: Trace
    target_population: int
    vmc_energy: Estimate
    vmc_densities: Densities
    extrapolated_densities: Densities
    biases: Biases | None
    experiment: Reference | None
    unguided: bool
    flat: bool


class Path(Record):
    tau: float | None
    slices: int | None
    slice_bias: float | None
    fit: TimeStepFit | None
    time: Array
    coordinates: Array
    kinetic: Trace
    potential: Trace
    velocity_term: Estimate
    fixed_ends: bool


class Nucleus(Record):
    symbol: str
    charge: float
    x: float


class Problem(Record):
    system: str
    dim: int
    particles: int
    has_electrons: bool
    is_round: bool
    nuclear_charge: float | None
    nuclei: list[Nucleus]


class Stage(Record):
    name: str
    energy: Estimate
    moves: int


class Quantity(Record):
    name: str
    label: str
    help: str
    powers: list[int]
    """Of energy and of length, in its unit."""
