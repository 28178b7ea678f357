"""The result of a run or of a scan. docs/results.md says what each field means."""

import csv
import io
import json
import pathlib
from contextlib import suppress
from functools import cached_property
from itertools import repeat
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal

from qmc_lab import _native, _notebook
from qmc_lab._charts import Chart
from qmc_lab._messages import plain
from qmc_lab._parts import (
    Analysis,
    Densities,
    Diffusion,
    Estimate,
    FlexGain,
    Ladder,
    Optimization,
    Path,
    Problem,
    Quantity,
    Reference,
    RunWarning,
    Slice,
    Stage,
    Trace,
    Units,
)
from qmc_lab._record import Record
from qmc_lab._scan_parts import Addition, Axis, Binding, Extrapolation, Failure, LowestSpin, Minimum

if TYPE_CHECKING:
    import pandas


class _Outcome(Record):
    link: str
    """The canonical link, which gives the same bits in the page and in `qmc run`."""
    engine: int
    fingerprint: str
    finished: bool
    reference: Reference | None
    units: Units
    warnings: list[RunWarning]
    moves: int
    seconds: float
    threads: int
    threads_used: int

    def __init__(self, fields: dict[str, Any]) -> None:
        super().__init__(fields)
        self._fields = fields

    def _in_rust(self) -> _native.Outcome:
        return _native.Outcome(json.dumps(self._fields))

    @cached_property
    def shared_link(self) -> str:
        """The link with the result in it, which whoever runs it can check."""
        return self._in_rust().share_link()

    @cached_property
    def charts(self) -> dict[str, Chart]:
        """By their ids, such as `trace` and `density`."""
        return {name: Chart(*drawn) for name, *drawn in self._in_rust().charts()}  # type: ignore[arg-type]

    def to_json(self) -> str:
        """The text of a result file, which the page and `load` open."""
        return self._in_rust().json()

    def save(self, folder: str | PathLike[str]) -> None:
        """Writes the result, its tables and its charts into a folder, as `qmc run --out` does."""
        self._in_rust().save(folder)

    def _headline(self) -> str:
        raise NotImplementedError

    def __str__(self) -> str:
        return plain(self._in_rust().text())

    def __repr__(self) -> str:
        return plain(f"<{type(self).__name__}: {self._headline()}>")

    def _repr_html_(self) -> str:
        warnings = (warning.message for warning in self.warnings)
        table = self._in_rust().table()
        return _notebook.page(self._headline(), warnings, self.charts.values(), table, self.link)

    def _ipython_display_(self) -> None:
        warnings = [warning.message for warning in self.warnings]
        table = self._in_rust().table()
        _notebook.show(self._headline(), warnings, self.charts.values(), table, self.link)


class Result(_Outcome):
    """One run. Trust its error bars only if it is `reliable`."""

    problem: Problem
    method: Literal["vmc", "dmc", "pimc"]
    stages: list[Stage]
    samples: int
    energy: Estimate
    variance: float
    tau: float
    acceptance: float
    step: float
    exact: bool
    reliable: bool
    observables: dict[str, Estimate]
    quantities: list[Quantity]
    parameters: dict[str, float]
    has_coefficients: bool
    ladder: Ladder | None
    analysis: Analysis
    trace: Trace
    window: int | None
    densities: Densities
    optimization: Optimization | None
    flex: FlexGain | None
    slice: Slice | None
    dmc: Diffusion | None
    path: Path | None
    symmetry: Literal["symmetric", "antisymmetric", "neither"] | None
    position: list[int]

    def _headline(self) -> str:
        # The table names the unit that the JSON of a path integral abbreviates.
        unit = self._in_rust().table()[1][2]
        doubt = "" if self.reliable else ", unreliable"
        return f"{self.method.upper()} energy {self.energy} {unit}{doubt}"


class Scan(_Outcome):
    """A run for each value of one key, or for each pair of values of two."""

    system: str | None
    axes: list[Axis]
    points: list[Result]
    failures: list[Failure]
    optimum: Result | None
    minimum: Minimum | None
    extrapolation: Extrapolation | None
    addition: list[Addition]
    lowest_spin: list[LowestSpin]
    binding: Binding | None

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each point: the scanned keys, then every number with its error."""
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_pandas needs pandas. Run: pip install pandas") from error
        headings, *rows = csv.reader(io.StringIO(self._in_rust().csv().removeprefix("\ufeff")))
        columns = zip(headings, zip(*rows, strict=True) if rows else repeat(()), strict=False)
        return pandas.DataFrame(
            {name: _column(name, cells) for name, cells in columns if name != "link"}
        )

    def _headline(self) -> str:
        keys = " and ".join(axis.key for axis in self.axes)
        doubtful = sum(not point.reliable for point in self.points)
        counts = {"points": len(self.points), "unreliable": doubtful, "failed": len(self.failures)}
        return f"{', '.join(f'{n} {name}' for name, n in counts.items() if n)} over {keys}"


def _column(name: str, cells: tuple[str, ...]) -> list[Any]:
    """Python's own parser keeps a number's last bit, which that of pandas need not."""
    for number in () if name == "notes" else (int, float):
        with suppress(ValueError):
            return [number(cell or "nan") for cell in cells]
    return list(cells)


def outcome_of(fields: dict[str, Any]) -> Result | Scan:
    return Scan(fields) if "axes" in fields else Result(fields)


def load(path: str | PathLike[str]) -> Result | Scan:
    """Opens a result file of the page, `qmc run` or `save`. It does not check the numbers."""
    text = pathlib.Path(path).read_bytes().decode(errors="replace")
    return outcome_of(json.loads(_native.Outcome(text).json()))
