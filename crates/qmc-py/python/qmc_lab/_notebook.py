"""A result in a notebook. Its HTML is escaped throughout, since a file may hold any text."""

import textwrap
from base64 import b64encode
from collections.abc import Iterable
from html import escape
from importlib import import_module

from qmc_lab._charts import Chart
from qmc_lab._messages import plain

_MOST_ROWS = 60


def page(
    headline: str,
    warnings: Iterable[str],
    charts: Iterable[Chart],
    table: list[list[str]],
    link: str,
) -> str:
    return "\n".join(
        [
            f"<p><b>{escape(headline)}</b></p>",
            *(f"<p>⚠ {escape(warning)}</p>" for warning in warnings),
            f"<div>{''.join(_picture(chart) for chart in charts if chart._is_primary)}</div>",
            f"<details><summary>Numbers</summary>{_table(table)}</details>",
            f'<p>Link: <code style="overflow-wrap: anywhere">{escape(link)}</code></p>',
        ]
    )


def show(
    headline: str,
    warnings: list[str],
    charts: Iterable[Chart],
    table: list[list[str]],
    link: str,
) -> None:
    """Shows the page in IPython, with the same as text and PDF for an export by way of LaTeX.

    That export knows no HTML, and takes one form of each output. So every chart has an output of
    its own, in which a browser finds nothing more to show.
    """
    display = import_module("IPython.display").display
    charts = [chart for chart in charts if chart._is_primary]
    lines = [headline, *(f"Warning: {warning}" for warning in warnings), f"Link: {link}"]
    text = "\n".join(textwrap.fill(plain(line), 80, break_on_hyphens=False) for line in lines)
    html = page(headline, warnings, charts, table, link)
    display({"text/html": html, "text/plain": text}, raw=True)
    for chart in charts:
        pdf = b64encode(chart._pdf).decode()
        display({"text/html": "<div hidden></div>", "application/pdf": pdf}, raw=True)


def _picture(chart: Chart) -> str:
    # As an image, it outlasts the cleaning that notebook viewers give to HTML.
    source = f"data:image/svg+xml;base64,{b64encode(chart._svg.encode()).decode()}"
    description = escape(f"{chart.title}. {chart.summary}")
    return f'<img src="{source}" alt="{description}" width="420" style="display: inline">'


def _table(table: list[list[str]]) -> str:
    def row(cells: list[str], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in cells)}</tr>"

    headings, *rows = table
    body = "".join(row(cells, "td") for cells in rows[:_MOST_ROWS])
    rest = f"<p>And {len(rows) - _MOST_ROWS} more rows.</p>" if len(rows) > _MOST_ROWS else ""
    return f"<table><thead>{row(headings, 'th')}</thead><tbody>{body}</tbody></table>{rest}"
