"""What the package tells its user: Python warnings, and text that any terminal or file can take."""

import warnings
from collections.abc import Iterable

from qmc_lab import _native


class ResultWarning(UserWarning):
    """One of a result's own warnings, such as that its error bar cannot be trusted."""


def warn(messages: Iterable[str]) -> None:
    """Blames the line that called our caller."""
    for message in messages:
        warnings.warn(plain(message), ResultWarning, stacklevel=3)


def plain(text: str) -> str:
    """In ASCII. On Windows, a pipe or a file is in a code page that has no Greek letters."""
    return _native.spelled(text).encode("ascii", "backslashreplace").decode()
