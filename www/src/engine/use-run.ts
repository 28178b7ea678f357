import { useLayoutEffect, useReducer, useRef, useState } from "preact/hooks";
import { type Run, type RunOptions, type RunStatus, startRun } from "./client.ts";
import { chosenThreads, defaultThreads } from "./threads.ts";

export interface RunControls {
  status: RunStatus;
  pause(): void;
  resume(): void;
  stop(): void;
  restart(): void;
}

const NOT_STARTED: RunStatus = { state: "loading", progress: 0 };

/** Runs `link` for as long as the component shows it. `status` never belongs to an older link. */
export function useRun(link: string | undefined, { threads }: RunOptions = {}): RunControls {
  const [attempt, setAttempt] = useState(0);
  const [, redraw] = useReducer<number, unknown>((count) => count + 1, 0);
  const latest = useRef<Run | undefined>(undefined);

  useLayoutEffect(() => {
    if (link === undefined) return;
    const run = startRun(link, { threads });
    latest.current = run;
    const unsubscribe = run.subscribe(redraw);
    const unfollow = chosenThreads.subscribe(() => run.moveTo(threads ?? defaultThreads()));
    redraw(undefined);
    return () => {
      unfollow();
      unsubscribe();
      run.stop();
      latest.current = undefined;
    };
  }, [link, threads, attempt]);

  const run = latest.current?.link === link ? latest.current : undefined;
  return {
    status: run?.status ?? NOT_STARTED,
    // These act on the latest run, so a callback may keep them from an earlier render.
    pause: () => latest.current?.pause(),
    resume: () => latest.current?.resume(),
    stop: () => latest.current?.stop(),
    restart: () => setAttempt((count) => count + 1),
  };
}
