import { useState } from "preact/hooks";
import { ProbeCases } from "../../../pkg/qmc_web.js";
import { download } from "../../charts/index.ts";
import { messageOf } from "../../engine/wasm.ts";
import { Icon } from "../../ui/Icon.tsx";
import { Notice } from "../../ui/Notice.tsx";
import { type ProbeState, timeStep } from "./use-probe.ts";

const COUNTS = [0, 10, 100];
const WORK_SLICE_MS = 20;

export function CaseExport({ probe }: { probe: ProbeState }) {
  const [count, setCount] = useState(10);
  const [progress, setProgress] = useState<number>();
  const [error, setError] = useState<string>();
  const hasOwn = probe.report.value !== undefined;

  async function save(format: "csv" | "json") {
    if (progress !== undefined) return;
    const { inputs } = probe;
    const cases = new ProbeCases(probe.link);
    setError(undefined);
    try {
      if (hasOwn) cases.add_own(inputs.at, inputs.particle, inputs.to, timeStep(inputs));
      for (let index = 1, since = performance.now(); index <= count; index++) {
        cases.add_drawn(index);
        if (performance.now() - since < WORK_SLICE_MS) continue;
        setProgress(index / count);
        await new Promise((resume) => setTimeout(resume));
        since = performance.now();
      }
      download(`qmc-cases.${format}`, cases[format]());
    } catch (thrown) {
      setError(messageOf(thrown));
    } finally {
      cases.free();
      setProgress(undefined);
    }
  }

  return (
    <section class="stack check-section" aria-label="Cases for your unit tests">
      <h2>Cases for your unit tests</h2>
      <div class="row">
        <label class="row">
          {hasOwn ? "Save this case and" : "Save"}
          <select value={count} onChange={(e) => setCount(Number(e.currentTarget.value))}>
            {COUNTS.map((option) => (
              <option key={option} value={option}>
                {option}
              </option>
            ))}
          </select>
          random {hasOwn ? "ones" : "cases"} as
        </label>
        {(["csv", "json"] as const).map((format) => (
          <button
            key={format}
            type="button"
            disabled={!hasOwn && count === 0}
            onClick={() => save(format)}
          >
            <Icon name="save" /> {format.toUpperCase()}
          </button>
        ))}
        <span class="plane-caption">Each has every number above, at full precision.</span>
      </div>
      {progress !== undefined && <progress aria-label="Drawing cases" value={progress} />}
      {error && <Notice kind="error">{error}</Notice>}
    </section>
  );
}
