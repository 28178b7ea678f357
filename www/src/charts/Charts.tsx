import { useMemo } from "preact/hooks";
import type { ResultSoFar } from "../engine/growing-result.ts";
import { Notice } from "../ui/Notice.tsx";
import { DataTable } from "./DataTable.tsx";
import { Gallery, type GalleryOptions } from "./Gallery.tsx";
import type { TableInfo } from "./types.ts";
import { type Figures, useFigures } from "./use-figures.ts";
import { useScanReader } from "./use-scan-reader.ts";
import "./charts.css";

/** The charts of a run; or those of a scan, with its tables. `json` is the result as text. */
export function Charts({ json, scan, ...options }: GalleryOptions & Partial<ResultSoFar>) {
  const readScan = useScanReader(scan);
  const made = useFigures(
    (wasm) => readScan(wasm) ?? (json ? wasm.Figures.of_result(json) : undefined),
    [scan ?? json],
  );
  return <Sheet {...made} {...options} />;
}

/** Several runs in the same charts, with their numbers side by side. */
export function ComparisonCharts({ results }: { results: string[] }) {
  const made = useFigures((wasm) => wasm.Figures.of_comparison(results), [results.join("\n")]);
  return <Sheet {...made} />;
}

/** The trace and the blocking curve of a user's series. `json` is its analysis as text. */
export function SeriesCharts({ json }: { json: string }) {
  const made = useFigures((wasm) => wasm.Figures.of_series(json), [json]);
  return <Sheet {...made} compact />;
}

/** Every number of a single run. */
export function ResultTable({ json }: { json: string }) {
  const { figures } = useFigures((wasm) => wasm.Figures.of_result(json), [json]);
  const table = useTables(figures).find(({ id }) => id === "summary");
  return figures && table ? <DataTable figures={figures} table={table} /> : null;
}

function Sheet({ figures, error, ...options }: GalleryOptions & ReturnType<typeof useFigures>) {
  // The summary and the fit have their own places in the page.
  const tables = useTables(figures).filter(({ id }) => id !== "summary" && id !== "fit");
  if (error) return <Notice kind="error">The charts cannot be drawn: {error}</Notice>;
  return (
    <div class="charts">
      <Gallery figures={figures} {...options}>
        {options.children}
        {figures &&
          tables.map((table) => (
            <DataTable key={table.id} figures={figures} table={table} onOpen={options.onOpen} />
          ))}
      </Gallery>
    </div>
  );
}

function useTables(figures: Figures | undefined): TableInfo[] {
  return useMemo(() => figures?.tables() ?? [], [figures]);
}
