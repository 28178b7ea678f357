/** What the page and the worker that reads a file say to each other. */
import type { SeriesError } from "../../engine/types.ts";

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

/** For a fault of the browser, rather than of the file. */
export function failure(message: string): Reading {
  return { state: "failed", error: { message, line: null, question: null } };
}
