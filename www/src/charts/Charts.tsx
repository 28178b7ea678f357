import { useMemo } from "preact/hooks";
import type { ResultSoFar } from "../engine/growing-result.ts";
import type { Table, UnitChoice } from "../engine/types.ts";
import { Notice } from "../ui/Notice.tsx";
import { useUnitChoice } from "../units/units.ts";
import { DataTable } from "./DataTable.tsx";
import { Gallery, type GalleryOptions } from "./Gallery.tsx";
import { type Figures, useFigures } from "./use-figures.ts";
import { useScanReader } from "./use-scan-reader.ts";
import "./charts.css";

type Made = ReturnType<typeof useFigures>;

/** The charts and tables of a run or a scan. The module reads each snapshot once, for all of them. */
export function useResultFigures({ json, scan }: Partial<ResultSoFar>): Made {
  const [units] = useUnitChoice();
  const readScan = useScanReader(scan);
  return useFigures(
    (wasm) => readScan(wasm, units) ?? (json ? wasm.Figures.of_result(json, units) : undefined),
    [scan ?? json, units],
  );
}

/** Several runs in the same charts, with their numbers side by side. */
export function ComparisonCharts({ results, units }: { results: string[]; units: UnitChoice }) {
  const made = useFigures(
    (wasm) => wasm.Figures.of_comparison(results, units),
    [results.join("\n"), units],
  );
  return <Charts {...made} />;
}

/** The trace and the blocking curve of a user's series. `json` is its analysis as text. */
export function SeriesCharts({ json }: { json: string }) {
  const made = useFigures((wasm) => wasm.Figures.of_series(json), [json]);
  return <Charts {...made} compact />;
}

/** Every number of a single run. */
export function ResultTable({ figures }: Made) {
  const table = useTables(figures).find(({ id }) => id === "summary");
  return figures && table ? <DataTable figures={figures} table={table} /> : null;
}

/** The charts of a run; or those of a scan, with its tables unless they are to stand `bare`. */
export function Charts({
  figures,
  error,
  bare,
  ...options
}: GalleryOptions & Made & { bare?: boolean }) {
  // The summary and the fit have their own places in the page.
  const tables = useTables(figures).filter(({ id }) => !bare && id !== "summary" && id !== "fit");
  if (error) return <Notice kind="error">The charts cannot be drawn: {error}</Notice>;
  return (
    <div class="charts">
      <Gallery figures={figures} compact={bare} {...options}>
        {options.children}
        {figures &&
          tables.map((table) => (
            <DataTable key={table.id} figures={figures} table={table} onOpen={options.onOpen} />
          ))}
      </Gallery>
    </div>
  );
}

/** Names the charts that were asked for and that a finished run lacks, as after a typo in a lesson. */
export function MissingCharts({ figures, show = [] }: Made & { show?: string[] }) {
  const ids = show.length > 0 ? figures?.charts().map(({ id }) => id) : undefined;
  const missing = show.filter((id) => ids && !ids.includes(id));
  if (missing.length === 0) return null;
  return (
    <Notice kind="caution">
      This run has no chart called “{missing.join("” or “")}”. It has {ids?.join(", ")}.
    </Notice>
  );
}

function useTables(figures: Figures | undefined): Table[] {
  return useMemo(() => figures?.tables() ?? [], [figures]);
}
