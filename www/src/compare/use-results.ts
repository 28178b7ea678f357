import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { useWasm } from "../app/wasm-context.ts";
import type { RunStatus } from "../engine/client.ts";
import { loadResult } from "../history/results.ts";
import { heldRun } from "../runs/store.ts";
import { NOT_STARTED, useRun } from "../runs/use-run.ts";

/** The state of each link's run: taken from the history, or else computed, one after another. */
export function useResults(links: string[]): RunStatus[] {
  const wasm = useWasm();
  /** Null stands for a link that the history lacks. */
  const [known, setKnown] = useState(new Map<string, RunStatus | null>());
  const learn = (link: string, status: RunStatus | null) =>
    setKnown((all) => new Map(all).set(link, all.get(link) ?? status));

  useEffect(() => {
    for (const link of links.filter((link) => !known.has(link))) {
      const form = wasm.form(link);
      const error = form.scans.length > 0 ? "A scan cannot be compared." : form.error?.message;
      if (error) learn(link, { state: "error", progress: 0, error });
      else {
        loadResult(wasm, link).then((stored) =>
          learn(link, stored ? { state: "done", progress: 1, ...stored } : null),
        );
      }
    }
  }, [wasm, links.join("\n")]);

  const next =
    links.find((link) => !known.get(link) && heldRun("compare", link)) ??
    links.find((link) => known.get(link) === null);
  const { status, resume } = useRun("compare", next);
  useLayoutEffect(() => {
    // The laboratory may have paused the same run, and there is no button for it here.
    if (status.state === "paused") resume();
    if (next && (status.state === "done" || status.state === "error")) learn(next, status);
  }, [next, status.state]);

  return links.map((link) => known.get(link) ?? (link === next ? status : NOT_STARTED));
}
