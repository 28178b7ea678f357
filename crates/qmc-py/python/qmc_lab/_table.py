"""Somebody's series in memory, with the headings and the mask that a bare array would lose."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qmc_lab._record import Array


@dataclass(frozen=True)
class Table:
    values: np.ma.MaskedArray[Any, Any]
    headings: list[str | None]
    """Empty for a bare array. A column of text has None, and zeros for values."""
    is_series: bool
    """Whether a row holds one value, with its weight if it has one."""

    @classmethod
    def of(cls, series: Any) -> "Table":
        """From an array, a data frame, a structured array or a dict of columns."""
        names = series.keys() if isinstance(series, Mapping) else getattr(series, "columns", None)
        if names is None:
            names = getattr(getattr(series, "dtype", None), "names", None)
        if names is None:
            values = _numbers(series)
            return cls(values, [], values.ndim == 1)
        names, columns, headings = list(names), [], list[str | None]()
        if not names or len(set(names)) < len(names):
            raise ValueError("The table needs columns, each with a heading of its own.")
        for name in names:
            try:
                columns.append(_numbers(series[name]))
                headings.append(str(name))
            except (TypeError, ValueError):
                columns.append(_numbers(np.zeros(len(series[name]))))
                headings.append(None)
        if all(heading is None for heading in headings):
            raise ValueError("No column of the table holds numbers alone.")
        return cls(np.ma.column_stack(columns), headings, len(names) == 1)

    def weighted(self, weights: ArrayLike) -> "Table":
        """With the weights as its second column."""
        if not self.is_series or np.shape(weights) != self.values.shape[:1]:
            raise ValueError(
                "weights needs a single series, and one weight for each of its values."
            )
        pairs = np.ma.column_stack([self.values, _numbers(weights)])
        return Table(pairs, [self.headings[0] if self.headings else "series", "weights"], True)

    def without_text(self) -> "Table":
        """As a bare array."""
        if not self.headings:
            return self
        kept = [heading is not None for heading in self.headings]
        return Table(self.values[:, kept], [], self.is_series)

    def unmasked(self, skip: int) -> tuple[Array, int, list[str]]:
        """The values without the masked ones, what is left of the warm-up, and a note on it."""
        values, mask = np.ma.getdata(self.values), np.ma.getmaskarray(self.values)
        if not mask.any():
            return values, skip, []
        if not self.is_series:
            raise ValueError("A table cannot have masked cells. Give the one column to analyse.")
        gone = np.asarray(mask.reshape(len(mask), -1).any(axis=1))
        note = f"{gone.sum()} masked values are left out."
        return values[~gone], skip - int(gone[:skip].sum()), [note]


def _numbers(values: Any) -> np.ma.MaskedArray[Any, Any]:
    return np.ma.asarray(values, dtype=np.float64)
