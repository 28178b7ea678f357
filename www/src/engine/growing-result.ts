/** Puts a result together from snapshots, which bring each point of a scan only once. */
import type { Snapshot } from "./protocol.ts";
import { isScan, type Outcome, type Report } from "./types.ts";

/** A scan as text, in the parts in which it came. Thousands of points are megabytes. */
export interface ScanParts {
  /** The result JSON, with an empty list of points. */
  rest: string;
  /** Each point's JSON, in the order of arrival. It is one list for all snapshots, and only grows. */
  points: readonly string[];
}

export interface ResultSoFar {
  outcome: Outcome;
  /** `outcome` as text, for the WebAssembly functions. */
  json: string;
  /**
   * Of a scan: spares its charts reading all of `json` at each snapshot. It stays the same object,
   * and so is not drawn again, while only the counts of work change.
   */
  scan?: ScanParts;
}

interface Point {
  report: Report;
  json: string;
}

export class GrowingResult {
  readonly #arrived: string[] = [];
  readonly #inOrder: Point[] = [];
  #parts: { scan: ScanParts; content: string } | undefined;

  add({ json, points }: Snapshot): ResultSoFar {
    const outcome: Outcome = JSON.parse(json);
    if (!isScan(outcome)) return { outcome, json };
    for (const text of points) {
      const report: Report = JSON.parse(text);
      const before = this.#inOrder.findLastIndex((other) => precedes(other.report, report));
      this.#inOrder.splice(before + 1, 0, { report, json: text });
      this.#arrived.push(text);
    }
    const content = JSON.stringify({ ...outcome, moves: 0, seconds: 0, threads_used: 0 });
    if (points.length > 0 || this.#parts?.content !== content) {
      this.#parts = { scan: { rest: json, points: this.#arrived }, content };
    }
    outcome.points = this.#inOrder.map(({ report }) => report);
    return { outcome, json: this.#whole(json), scan: this.#parts.scan };
  }

  /** Browsers add strings without copying them until they are read; `join` would copy. */
  #whole(rest: string): string {
    // Within a JSON string quotation marks are escaped, so this can only be the key.
    const key = '"points":[';
    const inside = rest.indexOf(key) + key.length;
    let text = rest.slice(0, inside);
    for (const [index, { json }] of this.#inOrder.entries()) text += index > 0 ? `,${json}` : json;
    return text + rest.slice(inside);
  }
}

/** The last axis runs fastest. */
function precedes({ position: a = [] }: Report, { position: b = [] }: Report): boolean {
  const axis = a.findIndex((index, axis) => index !== b[axis]);
  return (a[axis] ?? 0) < (b[axis] ?? 0);
}
