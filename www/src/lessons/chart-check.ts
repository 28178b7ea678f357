/** Which charts a run has shows only in its result, so the preview tries each button's run. */
import { Run } from "../engine/run.ts";
import { defaultThreads } from "../engine/threads.ts";
import { loadWasm, type Wasm } from "../engine/wasm.ts";
import { STAGE_VIEWS } from "../stage/Stage.tsx";
import type { Mistake, Step } from "./lesson.ts";

/** No button should take longer. A sound one is done with as soon as its charts are there. */
const MOST_SECONDS = 30;

export async function missingCharts(steps: Step[], signal: AbortSignal): Promise<Mistake[]> {
  const wasm = await loadWasm();
  const mistakes: Mistake[] = [];
  for (const { link, show, line } of steps) {
    const form = wasm.form(link);
    const wanted = show.filter((id) => form.scans.length > 0 || !STAGE_VIEWS.includes(id));
    if (signal.aborted || !form.link || wanted.length === 0) continue;
    const ids = await chartsOf(wasm, form.link, wanted, signal);
    for (const id of wanted.filter((id) => ids && !ids.includes(id))) {
      mistakes.push({
        line,
        message: `This run has no chart \`${id}\`. It has ${ids?.join(", ")}.`,
      });
    }
  }
  return mistakes;
}

function chartsOf(
  wasm: Wasm,
  link: string,
  wanted: string[],
  signal: AbortSignal,
): Promise<string[] | undefined> {
  const run = new Run(link, defaultThreads());
  signal.addEventListener("abort", () => run.stop());
  return new Promise((resolve) => {
    run.subscribe(({ json, outcome }) => {
      const figures = json ? wasm.Figures.of_result(json, "own") : undefined;
      const ids = figures?.charts().map(({ id }) => id);
      figures?.free();
      const isSettled =
        wanted.every((id) => ids?.includes(id)) || (outcome?.seconds ?? 0) > MOST_SECONDS;
      if (run.ended) resolve(ids);
      else if (isSettled) run.stop();
    });
  });
}
