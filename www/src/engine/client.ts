/** Starts runs for the page, and for the console as `window.qmc`. */
import type { SavedRun } from "./checkpoints.ts";
import { isolationSettled } from "./isolation.ts";
import { Run } from "./run.ts";
import { defaultThreads, isThreadCount, MOST_THREADS } from "./threads.ts";
import type { Outcome } from "./types.ts";

export type { Run, RunStatus } from "./run.ts";

export interface RunOptions {
  /** By default the user's choice, or else one for each core. */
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
  const { threads = defaultThreads() } = options;
  if (typeof link !== "string") throw new TypeError('A link is text, such as "n=6&omega=0.5".');
  if (!isThreadCount(threads)) {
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
