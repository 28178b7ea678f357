"""The trial function and the local energy at given configurations."""

import json
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qmc_lab import _keys, _native
from qmc_lab._record import Array

# Between two batches of about so many coordinates, Python hears Ctrl-C.
_COORDINATES_IN_BATCH = 4000


@dataclass(frozen=True)
class ProbeResult:
    """Each array has one entry for each configuration; for a single one, it is a plain number."""

    link: str
    parameters: dict[str, float]
    spins: list[str]
    """`up` or `down` for each electron."""
    notes: list[str]
    log_psi: Array
    """ln |ψ|, where ψ has no constant factor."""
    sign: Array
    local_energy: Array
    """The sum of the next three."""
    kinetic: Array
    external: Array
    interaction: Array
    force: Array
    """The quantum force 2 ∇ ln ψ, with a row for each particle."""
    parameter_derivatives: dict[str, Array]
    """∂ ln ψ / ∂p for each parameter p."""


def probe(link: str, positions: ArrayLike, /, **keys: object) -> ProbeResult:
    """Evaluates a link's trial function, to test a program of your own against.

    `positions` has the shape (particles, dimensions), or (configurations, particles, dimensions)
    for a batch. The last two axes may also be flattened into one. Spins up come first.
    Keywords change the link's keys, as in `run`.
    """
    native = _native.Probe(link, _keys.pairs(link, keys))
    coordinates = np.asarray(_keys.unmasked(positions), dtype=np.float64)
    batch = _batch_shape(coordinates.shape, *native.shape())
    flat = coordinates.reshape(int(np.prod(batch)), -1)
    stride = max(1, _COORDINATES_IN_BATCH // flat.shape[1])
    reports: list[dict[str, Any]] = []
    for first in range(0, len(flat), stride):
        reports += json.loads(
            native.at(flat[first : first + stride].tolist(), first if batch else None)
        )

    def gathered(values: list[Any]) -> Array:
        array = np.array(values, dtype=np.float64)
        return array.reshape(batch + array.shape[1:])[()]

    fields = {name: reports[0][name] for name in ("link", "parameters", "spins", "notes")}
    arrays = ("log_psi", "sign", "local_energy", "kinetic", "external", "interaction", "force")
    fields |= {name: gathered([report[name] for report in reports]) for name in arrays}
    return ProbeResult(
        **fields,
        parameter_derivatives={
            name: gathered([report["parameter_derivatives"][name] for report in reports])
            for name in reports[0]["parameter_derivatives"]
        },
    )


def _batch_shape(shape: tuple[int, ...], particles: int, dim: int) -> tuple[int, ...]:
    """The leading axes, which count the configurations."""
    if 0 in shape:
        raise ValueError("There are no positions to probe.")
    if shape[-2:] == (particles, dim):
        return shape[:-2]
    if particles * dim == 1:
        return shape
    if shape[-1:] == (particles * dim,):
        return shape[:-1]
    raise ValueError(
        f"The positions must have the shape ({particles}, {dim}), with a row for each particle, "
        f"or (configurations, {particles}, {dim}). These have {shape}."
    )
