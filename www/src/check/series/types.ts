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
  weights: Column | null;
  walkers: number | null;
  skipped: number;
  suggested_skip: number | null;
}

export interface SeriesError {
  message: string;
  question?:
    | { about: "column"; choices: Column[] }
    | { about: "decimal_mark" }
    | { about: "skip"; choices: number }
    | { about: "weights" }
    | { about: "record"; choices: number | null }
    | null;
}

export interface Distance {
  agrees: boolean | null;
  message: string;
}

/** The user's choices on how to read a file. What is undefined is left to the reader. */
export interface Choices {
  column?: number;
  skip?: number;
  decimalComma?: boolean;
  walkers?: "rows" | "columns";
  /** The number of their column, or 0 for none. */
  weights?: number;
  record?: number;
}

export interface Job {
  name: string;
  data: Blob;
  choices: Choices;
}

/** What the worker sends. */
export type Reading =
  | { state: "reading"; progress: number }
  | { state: "done"; json: string }
  | { state: "failed"; error: SeriesError };
