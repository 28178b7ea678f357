"""A result's charts, as the page draws them."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path


@dataclass(frozen=True)
class Chart:
    """It shows itself in a notebook."""

    title: str
    summary: str = field(repr=False)
    """What it shows, in words."""
    _is_primary: bool = field(repr=False)
    _svg: str = field(repr=False)
    _pdf: bytes = field(repr=False)

    def save(self, path: str | PathLike[str]) -> None:
        """Writes it as SVG or as PDF, by the ending of the file's name."""
        path = Path(path)
        content = {".svg": self._svg.encode(), ".pdf": self._pdf}.get(path.suffix.lower())
        if content is None:
            raise ValueError(f"A chart is saved as .svg or .pdf, and {path.name} is neither.")
        path.write_bytes(content)

    def _repr_svg_(self) -> str:
        return self._svg
