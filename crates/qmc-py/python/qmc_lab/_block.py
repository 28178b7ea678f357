"""The mean of a correlated series, with its error."""

import io
import json
from numbers import Integral
from os import PathLike
from typing import BinaryIO, Literal

import numpy as np
from numpy.typing import ArrayLike

from qmc_lab import _messages, _native
from qmc_lab._parts import BlockingCurve, RunWarning, Trace
from qmc_lab._record import Record
from qmc_lab._table import Table

# Between two pieces, Python hears Ctrl-C.
_PIECE_BYTES = 1 << 20


class Column(Record):
    number: int
    name: str | None


class SeriesAnalysis(Record):
    """What `qmc block --json` prints. docs/check-my-code.md says what each field means."""

    count: int
    mean: float
    error: float
    tau: float
    variance: float
    naive_error: float
    warnings: list[RunWarning]
    notes: list[str]
    column: Column
    columns: list[Column]
    weights: Column | None
    walkers: int | None
    walker_error: float | None
    skipped: int
    suggested_skip: int | None
    blocking: BlockingCurve
    trace: Trace

    def __repr__(self) -> str:
        mean = _native.format_estimate(self.mean, self.error)
        summary = f"{mean} from {self.count} values, with an autocorrelation time of {self.tau:.3g}"
        warnings = (f"Warning: {warning.message}" for warning in self.warnings)
        return _messages.plain("\n".join([summary, *warnings]))


def block(
    series: ArrayLike | str | PathLike[str],
    *,
    skip: int = 0,
    walkers: Literal["rows", "columns"] | None = None,
    column: str | int | None = None,
    weights: ArrayLike | str | None = None,
) -> SeriesAnalysis:
    """Analyses an array, a data frame or the file at a path, as the page and `qmc block` do.

    `skip` leaves out a warm-up. Of a table, say which `column` to take (its heading, or its
    number from 1), or that its rows or its columns are `walkers`. `weights` is the heading of
    their column or, for a single series, an array. A single series may have masked values, which
    are left out.
    """
    if not (isinstance(skip, Integral) and 0 <= skip < 2**63):
        raise ValueError(f"skip must be a whole number from 0 up, not {skip!r}.")
    name = None if column is None else str(column)
    heading, weights = (weights, None) if isinstance(weights, str) else (None, weights)
    if isinstance(series, str | PathLike):
        if weights is not None:
            raise ValueError("A file's weights stand in one of its columns: give its heading.")
        with open(series, "rb") as file:
            analysis = _analyse(file, _native.SeriesReader(skip, walkers, name, heading, []))
    else:
        table = Table.of(series)
        if weights is not None:
            table, name, heading = table.weighted(weights), "1", "2"
        if walkers is not None:
            table = table.without_text()
        values, skip, notes = table.unmasked(skip)
        as_file = io.BytesIO()
        np.save(as_file, np.ascontiguousarray(values))
        as_file.seek(0)
        reader = _native.SeriesReader(skip, walkers, name, heading, table.headings)
        analysis = _analyse(as_file, reader)
        analysis.notes += notes
    _messages.warn(warning.message for warning in analysis.warnings)
    return analysis


def _analyse(file: BinaryIO, reader: _native.SeriesReader) -> SeriesAnalysis:
    while piece := file.read(_PIECE_BYTES):
        reader.feed(piece)
    return SeriesAnalysis(json.loads(reader.finish()))
