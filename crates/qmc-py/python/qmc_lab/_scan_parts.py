"""The parts of a scan's result. docs/results.md says what each field means."""

from qmc_lab._parts import Estimate
from qmc_lab._record import Array, Record


class Meaning(Record):
    words: str
    unit: str
    powers: Array | None


class Axis(Record):
    key: str
    label: str
    meaning: Meaning | None
    values: list[str]
    numbers: Array | None


class Failure(Record):
    position: list[int]
    link: str
    message: str


class Minimum(Record):
    parameters: dict[str, Estimate]
    energy: Estimate


class Extrapolation(Record):
    energy: Estimate
    slope: Estimate
    chi_squared: float | None


class Addition(Record):
    position: list[int]
    chemical_potential: Estimate
    addition_energy: Estimate | None
    reliable: bool


class LowestSpin(Record):
    position: list[int]
    next: list[int]
    gap: Estimate
    resolved: bool


class BondFit(Record):
    position: list[int]
    length: Estimate
    binding_energy: Estimate
    chi_squared: float | None
    reliable: bool


class Binding(Record):
    key: str
    separated_energy: float
    exact: Array
    fits: list[BondFit]
