"""JSON objects as Python objects, whose fields are attributes and whose series are arrays."""

from collections.abc import Callable
from functools import cache
from types import UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import NDArray

from qmc_lab._messages import plain

Array = NDArray[np.float64]


class Record:
    """A subclass only declares its fields. One that the JSON leaves out is None."""

    def __init__(self, fields: dict[str, Any]) -> None:
        for name, kind in declared_fields(type(self)).items():
            setattr(self, name, _read(fields.get(name), kind))

    def __repr__(self) -> str:
        shown = (f"{name}={_brief(getattr(self, name))}" for name in declared_fields(type(self)))
        return plain(f"{type(self).__name__}({', '.join(shown)})")


declared_fields: Callable[[type], dict[str, Any]] = cache(get_type_hints)


def _read(value: Any, kind: Any) -> Any:
    if Array in _alternatives(kind):
        return None if value is None else np.array(value, dtype=np.float64)
    kind = _alternatives(kind)[0]
    if get_origin(kind) is list:
        return [_read(item, get_args(kind)[0]) for item in value or []]
    if value is None:
        return False if kind is bool else None
    if get_origin(kind) is dict:
        return {name: _read(item, get_args(kind)[1]) for name, item in value.items()}
    return kind(value) if isinstance(kind, type) else value


def _alternatives(kind: Any) -> tuple[Any, ...]:
    """Of `A | None`, A comes first."""
    return get_args(kind) if get_origin(kind) in (Union, UnionType) else (kind,)


def _brief(value: object) -> str:
    if isinstance(value, np.ndarray):
        return f"<array {value.shape}>"
    return f"<{len(value)} items>" if isinstance(value, list) and len(value) > 4 else repr(value)
