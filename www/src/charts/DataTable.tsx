import { useMemo, useState } from "preact/hooks";
import type { Table } from "../engine/types.ts";
import { Help } from "../ui/Help.tsx";
import { ScrollTable } from "../ui/ScrollTable.tsx";
import { download, fileName } from "./download.ts";
import { Saves } from "./Saves.tsx";
import type { Figures } from "./use-figures.ts";

/** A live scan redraws its table with every point; thousands of rows would stall the page. */
const LONGEST_WHOLE = 30;
const ROWS_AT_FIRST = 12;

interface Props {
  figures: Figures;
  table: Table;
  onOpen?: (link: string) => void;
}

export function DataTable({ figures, table, onOpen }: Props) {
  const [whole, setWhole] = useState(false);
  const { id, title, columns, rows }: Table = useMemo(
    () => (whole ? figures.whole_table(table.id) : table),
    [figures, table, whole],
  );
  const saves = {
    CSV: () => download(fileName(table.link, id, "csv"), figures.table_csv(id)),
    LaTeX: () => download(fileName(table.link, id, "tex"), figures.table_latex(id)),
  };
  const isShort =
    id === "summary" || (["scan", "addition"].includes(id) && rows.length <= LONGEST_WHOLE);
  const shown = whole || isShort ? rows : rows.slice(0, ROWS_AT_FIRST);
  const alignment = (column: number) => (columns[column]?.numeric ? "number" : undefined);
  // A scan's help explains the notes at the end of its row; any other, the name at the start.
  const helped = id === "scan" ? columns.length - 1 : 0;
  return (
    <div class="data-table" data-table={id}>
      <div class="figure-head">
        <span class="figure-title">{title}</span>
        <Saves subject={title} saves={saves} />
      </div>
      <ScrollTable label={title}>
        <table aria-label={title}>
          <thead>
            <tr>
              {columns.map(({ label }, column) => (
                <th key={column} scope="col" class={alignment(column)}>
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map(({ cells, help, link }, row) => (
              <tr key={link ?? row}>
                {cells.map((cell, column) => {
                  const Cell = column === 0 ? "th" : "td";
                  return (
                    <Cell
                      key={column}
                      scope={column === 0 ? "row" : undefined}
                      class={alignment(column)}
                    >
                      {column === 0 && link ? <RunLink {...{ link, onOpen }} text={cell} /> : cell}
                      {column === helped && help && <Help label={cell}>{help}</Help>}
                    </Cell>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollTable>
      {shown.length < rows.length && (
        <button type="button" class="quiet small" onClick={() => setWhole(true)}>
          Show all {figures.row_count(id)} rows
        </button>
      )}
    </div>
  );
}

function RunLink({ link, text, onOpen }: { link: string; text: string; onOpen: Props["onOpen"] }) {
  const open = (event: MouseEvent) => {
    if (!onOpen || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    onOpen(link);
  };
  return (
    <a href={`?${link}`} title="Open this point as a run of its own" onClick={open}>
      {text}
    </a>
  );
}
