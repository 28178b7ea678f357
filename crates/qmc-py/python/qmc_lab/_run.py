"""Runs a link to its end."""

import json
from collections.abc import Iterable
from numbers import Integral
from typing import overload

from tqdm import tqdm

from qmc_lab import _keys, _messages, _native
from qmc_lab._results import Result, Scan, outcome_of

# Between two slices of computing, Python hears Ctrl-C.
_SLICE_MILLISECONDS = 100
_QUIET_SECONDS = 2
_MOST_THREADS = 1024

_Axis = str | tuple[str, Iterable[object]]


@overload
def run(  # type: ignore[overload-overlap]
    link: str = "",
    /,
    *,
    scan: _Axis,
    threads: int | None = None,
    progress: bool = True,
    **keys: object,
) -> Scan: ...
@overload
def run(*, threads: int | None = None, progress: bool = True, **keys: object) -> Result: ...
@overload
def run(
    link: str, /, *, threads: int | None = None, progress: bool = True, **keys: object
) -> Result | Scan: ...
def run(
    link: str = "", /, *, threads: int | None = None, progress: bool = True, **keys: object
) -> Result | Scan:
    """Runs a link, its keys as keywords, or a link with some keys changed.

        run(system="helium", kappa=1.85)
        run("n=6&omega=0.5", seed=2)
        run(n=6, scan=("omega", [0.1, 0.5, 1]))

    The result is the same on any number of `threads`; by default there is one for each core.
    Unless `progress` is false, a long run shows a bar. A bad key or value raises ValueError,
    and each of the result's warnings is also issued as a ResultWarning.
    """
    if threads is not None and not (
        isinstance(threads, Integral) and 1 <= threads <= _MOST_THREADS
    ):
        raise ValueError(f"threads must be a whole number from 1 to {_MOST_THREADS}.")
    session = _native.Session(link, _keys.pairs(link, keys), threads or 0)
    with tqdm(
        total=1.0,
        bar_format="{percentage:3.0f}% |{bar}| {remaining} left",
        delay=_QUIET_SECONDS,
        leave=False,
        disable=not progress,
    ) as bar:
        while (done := session.advance(_SLICE_MILLISECONDS)) is not None:
            bar.update(done - bar.n)
    outcome = outcome_of(json.loads(session.json()))
    doubts = [warning.message for warning in outcome.warnings]
    _messages.warn(filter(None, [*doubts, session.disagreement()]))
    return outcome
