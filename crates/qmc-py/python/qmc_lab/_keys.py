"""Keyword arguments as the keys of a link."""

from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

_SCANS = ("scan", "scan2")
_LISTS = ("coefficients", "fix")


def pairs(link: str, keys: Mapping[str, object]) -> list[tuple[str, str]]:
    """Each key with its value as text. An empty one stands for the default."""
    if not isinstance(link, str):
        raise TypeError(f"A link is text, such as 'n=6&omega=0.5', not {type(link).__name__}.")
    return [
        (key, _scan(key, value) if key.lower() in _SCANS else _value(key, value))
        for key, value in keys.items()
    ]


def _scan(key: str, value: object) -> str:
    match value:
        case None | str():
            return _text(key, value)
        case (str() as over, values):
            return f"{over}:{_joined(key, _items(values))}"
    raise TypeError(
        f"{key} takes a key with its values, such as ('omega', [0.5, 1]) or 'omega:0.5:1:6'."
    )


def _value(key: str, value: object) -> str:
    items = _items(value)
    # Joined with a comma, 1 and 2 would be read as 1.2.
    if len(items) != 1 and key.lower() not in _LISTS:
        raise ValueError(
            f"{key} takes one value, not {len(items)}. For a run at each of several, "
            f"give scan=({key!r}, values)."
        )
    return _joined(key, items)


def _items(value: object) -> list[object]:
    if isinstance(value, np.ndarray):
        return list(unmasked(value).ravel().tolist())
    is_many = isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
    return list(cast(Iterable[object], value)) if is_many else [value]


def _joined(key: str, items: list[object]) -> str:
    texts = [_text(key, item) for item in items]
    if len(texts) > 1 and any("," in text for text in texts):
        raise ValueError(f"No value in the list for {key} may hold a comma. Use decimal points.")
    return ",".join(texts)


def _text(key: str, value: object) -> str:
    match value:
        case None:
            return ""
        case str():
            return value
        case bool() | np.bool_():
            return "on" if value else "off"
        case Integral():
            return str(value)
        case Real():
            # The shortest text that gives the same bits.
            return repr(float(value))
        case np.ndarray() if value.size == 1:
            return _text(key, _items(value)[0])
    raise TypeError(f"{key} must be text, a number or a list of those, not {type(value).__name__}.")


def unmasked(values: ArrayLike) -> NDArray[Any]:
    """For where nothing can be left out. NumPy itself would use the values beneath a mask."""
    if np.ma.is_masked(values):
        raise ValueError("Some of these values are masked. Remove them, or fill them in.")
    return np.asarray(values)
