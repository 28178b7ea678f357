import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import type { RunStatus } from "../engine/client.ts";
import type { RunControls } from "../runs/use-run.ts";
import type { Source } from "../runs/use-stored-run.ts";
import { Help } from "../ui/Help.tsx";
import { Icon } from "../ui/Icon.tsx";
import { counted, duration } from "./format.ts";

interface Props {
  run: RunControls;
  source: Source | undefined;
  /** There if the run could go on once it has finished. */
  onContinue?: () => void;
  /** Further buttons. */
  children: ComponentChildren;
}

/** Run, pause and stop; how far the run is, and on how many threads. */
export function Transport({ run, source, onContinue, children }: Props) {
  const { state, progress, threads, oneThreadBecause } = run.status;
  const active = state === "loading" || state === "running";
  const [label, act] = active
    ? ["Pause", run.pause]
    : state === "paused"
      ? ["Resume", run.resume]
      : ["Run", run.restart];
  // Between a press and its click, a typed value may start the run, or the run may end. Then the
  // button has turned into its opposite, and what was asked for has happened.
  const wasActive = useRef<boolean | undefined>(undefined);
  function onClick({ detail: presses }: MouseEvent) {
    const hasTurned = presses > 0 && wasActive.current === !active;
    wasActive.current = undefined;
    if (!hasTurned) act();
  }
  return (
    <div class="transport">
      <div class="row">
        <button
          type="button"
          class="primary"
          onMouseDown={() => {
            wasActive.current = active;
          }}
          onClick={onClick}
        >
          <Icon name={active ? "pause" : "play"} />
          {label}
        </button>
        <button
          type="button"
          aria-label="Stop"
          disabled={!active && state !== "paused"}
          onClick={run.stop}
        >
          <Icon name="stop" />
          <span class="stop-label">Stop</span>
        </button>
      </div>
      <div class="progress">
        <p class="progress-text">
          <span data-testid="progress">{source ? SOURCES[source] : stage(run.status)}</span>
          {state === "done" && onContinue && (
            <button
              type="button"
              class="continue"
              title="Go on to four times the length, which halves the error"
              onClick={onContinue}
            >
              Continue
            </button>
          )}
          {threads !== undefined && (
            <span data-testid="threads">
              {counted(threads, "thread")}
              {oneThreadBecause && <Help label="threads">{oneThreadBecause}</Help>}
            </span>
          )}
        </p>
        <progress aria-label="Progress" value={progress} />
      </div>
      <div class="row actions">{children}</div>
    </div>
  );
}

const SOURCES = { saved: "Saved result", file: "Result from a file" };

function stage({ state, progress, secondsLeft, outcome }: RunStatus): string {
  const percent = `${Math.floor(100 * progress)}%`;
  switch (state) {
    case "loading":
      return "Starting…";
    case "running":
      if (secondsLeft === undefined) return percent;
      return `${percent} · ${secondsLeft < 10 ? `${Math.ceil(secondsLeft)} s` : duration(secondsLeft)} left`;
    case "paused":
      return `Paused at ${percent}`;
    case "stopped":
      return `Stopped at ${percent}`;
    case "done":
      return `Done in ${duration(outcome?.seconds ?? 0)}`;
    case "error":
      return "Failed";
  }
}
