import { useLayoutEffect } from "preact/hooks";
import type { RunOptions, RunStatus } from "../engine/client.ts";
import { useStore } from "../ui/store.ts";
import { changes, type Holder, heldRun, release, restart, watch } from "./store.ts";

export interface RunControls {
  status: RunStatus;
  pause(): void;
  resume(): void;
  stop(): void;
  restart(): void;
}

export const NOT_STARTED: RunStatus = { state: "loading", progress: 0 };

/** Shows the run of a canonical link, or none. `status` never belongs to an older link. */
export function useRun(
  holder: Holder,
  link: string | undefined,
  { threads }: RunOptions = {},
): RunControls {
  useStore(changes);
  useLayoutEffect(
    () => (link === undefined ? release(holder) : watch(holder, link, threads)),
    [holder, link, threads],
  );
  const run = () => (link === undefined ? undefined : heldRun(holder, link, threads));
  return {
    status: run()?.status ?? NOT_STARTED,
    pause: () => run()?.pause(),
    resume: () => run()?.resume(),
    stop: () => run()?.stop(),
    restart: () => restart(holder),
  };
}
