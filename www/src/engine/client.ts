/** Starts runs for the page, and for the console as `window.qmc`. */
import type { SavedRun } from "./checkpoints.ts";
import { isolationSettled } from "./isolation.ts";
import { Run } from "./run.ts";
import type { Outcome } from "./types.ts";

export type { Run, RunStatus } from "./run.ts";

export interface RunOptions {
  /** By default, one for each core. */
  threads?: number;
}

declare global {
  interface Window {
    qmc: {
      /** The latest result JSON of the latest run, finished or not; null before its first. */
      result: Outcome | null;
      /** Runs a link, ahead of whatever the page is running. */
      run(link: string, options?: RunOptions): Promise<Outcome>;
    };
  }
}

/** Each thread takes its stack from the 256 MiB that all share. */
const MOST_THREADS = 32;

const live = new Set<Run>();
let toResume: SavedRun | undefined;

const qmc: Window["qmc"] = {
  result: null,
  run: async (link, options) => startRun(link, options).result,
};
isolationSettled.then(() => {
  window.qmc = qmc;
});

/** Starts a run. The newest run that is not paused has the processor; the others wait. */
export function startRun(link: string, options: RunOptions = {}): Run {
  const { threads = Math.min(navigator.hardwareConcurrency || 1, MOST_THREADS) } = options;
  if (typeof link !== "string") throw new TypeError('A link is text, such as "system=dot&n=6".');
  if (!Number.isInteger(threads) || threads < 1 || threads > MOST_THREADS) {
    throw new RangeError(`threads must be a whole number from 1 to ${MOST_THREADS}.`);
  }
  const run = new Run(link, threads, toResume?.link === link ? toResume.bytes : undefined);
  toResume = undefined;
  live.add(run);
  qmc.result = null;
  run.subscribe(({ outcome, state }) => {
    if (outcome && state !== "stopped" && state !== "error") qmc.result = outcome;
    if (run.ended) live.delete(run);
  });
  return run;
}

/** Continues a saved run: in place if its link is running, or else once `open` has started it. */
export function resumeSaved(saved: SavedRun, open: (link: string) => void): void {
  const running = [...live].find((run) => run.link === saved.link);
  if (running) running.restore(saved.bytes);
  else toResume = saved;
  open(saved.link);
}
