"""Keyword arguments as the keys of a link."""

from collections.abc import Iterable, Mapping
from numbers import Integral, Real

import numpy as np


def pairs(link: str, keys: Mapping[str, object]) -> list[tuple[str, str]]:
    """Each key with its value as text. An empty one stands for the default."""
    if not isinstance(link, str):
        raise TypeError(f"A link is text, such as 'n=6&omega=0.5', not {type(link).__name__}.")
    return [
        (key, _scan(key, value) if key in ("scan", "scan2") else _text(key, value))
        for key, value in keys.items()
    ]


def _scan(key: str, value: object) -> str:
    match value:
        case None | str():
            return _text(key, value)
        case (str() as over, values):
            return f"{over}:{_text(key, values)}"
    raise TypeError(
        f"{key} takes a key with its values, such as ('omega', [0.5, 1]) or 'omega:0.5:1:6'."
    )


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
        case np.ndarray():
            return _text(key, value.tolist())
        case Iterable() if not isinstance(value, Mapping | bytes):
            return ",".join(_text(key, item) for item in value)
    raise TypeError(f"{key} must be text, a number or a list of those, not {type(value).__name__}.")
