import { useEffect, useState } from "preact/hooks";
import { useWasm } from "../app/wasm-context.ts";
import { loadResult, recentResult, type StoredResult } from "../history/results.ts";
import { openedFile } from "../share/open-file.ts";
import { useStore } from "../ui/store.ts";
import type { RunControls } from "./use-run.ts";

/** Where a result that is shown without running it comes from: the history, or an opened file. */
export type Source = "saved" | "file";

/** A stored result in the shape of a run that has ended. If it is gone, the link runs instead. */
export function useStoredRun(
  link: string,
  source: Source | undefined,
  run: (link: string, replace: boolean) => void,
): RunControls | undefined {
  const wasm = useWasm();
  const file = useStore(openedFile);
  const [saved, setSaved] = useState<StoredResult>();
  const candidate = source === "file" ? file : (recentResult(link) ?? saved);
  const result = candidate?.outcome.link === link ? candidate : undefined;

  useEffect(() => {
    if (!source || result) return;
    let wanted = true;
    (source === "saved" ? loadResult(wasm, link) : Promise.resolve(undefined)).then((found) => {
      if (wanted && found) setSaved(found);
      else if (wanted) run(link, true);
    });
    return () => {
      wanted = false;
    };
  }, [wasm, link, source, result]);

  useEffect(() => {
    if (source && result && window.qmc) window.qmc.result = result.outcome;
  }, [source, result]);

  if (!source) return undefined;
  const ignore = () => {};
  return {
    status: result
      ? { ...result, state: result.outcome.finished ? "done" : "stopped", progress: 1 }
      : { state: "loading", progress: 0 },
    pause: ignore,
    resume: ignore,
    stop: ignore,
    restart: () => run(result ? wasm.share_link(result.json) : link, false),
  };
}
