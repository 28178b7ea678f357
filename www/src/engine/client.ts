/** Starts runs for the page, and for the console as `window.qmc`. */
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

const qmc: Window["qmc"] = {
  result: null,
  run: async (link, options) => startRun(link, options).result,
};
isolationSettled.then(() => {
  window.qmc = qmc;
});

/** Starts a run. The newest that is watched and not paused has the processor; the others wait. */
export function startRun(link: string, options: RunOptions = {}, checkpoint?: Uint8Array): Run {
  const { threads = defaultThreads() } = options;
  if (typeof link !== "string") throw new TypeError('A link is text, such as "n=6&omega=0.5".');
  if (!isThreadCount(threads)) {
    throw new RangeError(`threads must be a whole number from 1 to ${MOST_THREADS}.`);
  }
  const run = new Run(link, threads, checkpoint);
  publish(run);
  run.subscribe(({ outcome, state }) => {
    if (run.isWatched && outcome && state !== "stopped" && state !== "error") publish(run);
  });
  return run;
}

/** Makes it the run that `window.qmc.result` tells of. */
export function publish(run: Run): void {
  qmc.result = run.status.outcome ?? null;
}
