"""A result's charts, as the page draws them."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from qmc_lab import _native
from qmc_lab._messages import plain


@dataclass(frozen=True, repr=False)
class Chart:
    """It shows itself in a notebook."""

    title: str
    summary: str
    """What it shows, in words."""
    _is_primary: bool
    _svg: str
    _pdf: bytes

    def save(self, path: str | PathLike[str]) -> None:
        """Writes it as SVG or as PDF, by the ending of the file's name."""
        path = Path(path)
        content = {".svg": self._svg.encode(), ".pdf": self._pdf}.get(path.suffix.lower())
        if content is None:
            raise ValueError(f"A chart is saved as .svg or .pdf, and {path.name} is neither.")
        _native.replace_file(path, content)

    def __repr__(self) -> str:
        return plain(f"Chart(title={self.title!r})")

    def _repr_pdf_(self) -> bytes:
        """For a notebook that is exported by way of LaTeX, which cannot draw SVG."""
        return self._pdf

    def _repr_svg_(self) -> str:
        return self._svg
