"""A result as HTML, for a notebook. Everything in it is escaped, since a file may hold any text."""

from base64 import b64encode
from collections.abc import Iterable
from html import escape

from qmc_lab._charts import Chart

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
