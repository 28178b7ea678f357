import { useEffect, useState } from "preact/hooks";
import { useWasm } from "../app/wasm-context.ts";
import { type Run, type RunStatus, startRun } from "../engine/client.ts";
import type { Form } from "../engine/types.ts";
import { loadResult } from "../history/results.ts";
import { remember } from "../history/store.ts";

const WAITING: RunStatus = { state: "loading", progress: 0 };

/** The state of each link's run: taken from the history, or else computed, one after another. */
export function useResults(links: string[]): RunStatus[] {
  const wasm = useWasm();
  const [statuses, setStatuses] = useState(new Map<string, RunStatus>());

  useEffect(() => {
    let wanted = true;
    let run: Run | undefined;
    const show = (link: string, status: RunStatus) => {
      if (wanted) setStatuses((all) => new Map(all).set(link, status));
    };

    async function compute(link: string, title: string) {
      run = startRun(link);
      run.subscribe((status) => show(link, status));
      // A failure reaches the reader through the status.
      await run.result.catch(() => {});
      const { state, outcome, json } = run.status;
      if (state === "done" && outcome && json) remember({ outcome, json }, title);
    }

    async function gather() {
      const missing: [string, string][] = [];
      for (const link of links) {
        const form: Form = wasm.form(link);
        const error = form.scans.length > 0 ? "A scan cannot be compared." : form.error?.message;
        const stored = error ? undefined : await loadResult(wasm, link);
        if (error) show(link, { state: "error", progress: 0, error });
        else if (stored) show(link, { state: "done", progress: 1, ...stored });
        else missing.push([link, form.title]);
      }
      for (const [link, title] of missing) if (wanted) await compute(link, title);
    }

    gather();
    return () => {
      wanted = false;
      run?.stop();
      setStatuses((all) => new Map([...all].filter(([, { state }]) => state === "done")));
    };
  }, [wasm, links.join("\n")]);

  return links.map((link) => statuses.get(link) ?? WAITING);
}
