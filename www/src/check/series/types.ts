/** The Rust types in `qmc_lab::series` define and document these. */
import type { Warning } from "../../engine/types.ts";

export interface Column {
  number: number;
  name: string | null;
}

export interface SeriesReport {
  count: number;
  mean: number;
  error: number;
  tau: number;
  variance: number;
  naive_error: number;
  warnings: Warning[];
  notes: string[];
  column: Column;
  columns: Column[];
  skipped: number;
  suggested_skip: number | null;
}

export interface SeriesError {
  message: string;
  question?: { about: "column"; choices: Column[] } | { about: "decimal_mark" } | null;
}

export interface Distance {
  agrees: boolean | null;
  message: string;
}

/** What to read, and the user's choices on how. */
export interface Job {
  name: string;
  data: Blob;
  column?: number;
  skip?: number;
  decimalComma?: boolean;
}

/** What the worker sends. */
export type Reading =
  | { state: "reading"; progress: number }
  | { state: "done"; json: string }
  | { state: "failed"; error: SeriesError };
