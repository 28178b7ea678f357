import "./slow-motion.css";
import { useMemo, useState } from "preact/hooks";
import type { Report } from "../engine/types.ts";
import { shown } from "../sketch/use-story.ts";
import { useOfferedUnits } from "../units/units.ts";
import { PopulationView } from "./PopulationView.tsx";
import { WalkerView } from "./WalkerView.tsx";

const STEP_FACTORS = [0.1, 0.3, 1, 3, 10, 30];

/** The sampler of a run, slowed down. It has walkers of its own, and only reads the result. */
export default function SlowMotion({ link, result }: { link: string; result: Report | undefined }) {
  const [factor, setFactor] = useState(1);
  const [wantsMoves, setWantsMoves] = useState(false);
  const [units] = useOfferedUnits(link);
  const optimum = result?.optimization?.optimum_link;
  // A run tunes its step until it measures; following each change would restart the walker.
  const runStep = useMemo(() => result?.step, [link, optimum, !result?.step, !result?.samples]);
  if (!result || !runStep) return <p class="muted">Waiting for the run to start.</p>;

  const isDmc = result.method === "dmc";
  const View = isDmc && !wantsMoves ? PopulationView : WalkerView;
  return (
    <div class="slow-motion stack">
      {isDmc && (
        <div class="row">
          <button
            type="button"
            class="small"
            aria-pressed={!wantsMoves}
            onClick={() => setWantsMoves(false)}
          >
            Births and deaths
          </button>
          <button
            type="button"
            class="small"
            aria-pressed={wantsMoves}
            onClick={() => setWantsMoves(true)}
          >
            One walker’s moves
          </button>
        </div>
      )}
      <View link={optimum ?? link} stepSize={factor * runStep} result={result} units={units}>
        <label class="row">
          Step size
          <select value={factor} onChange={(e) => setFactor(Number(e.currentTarget.value))}>
            {STEP_FACTORS.map((option) => (
              <option key={option} value={option}>
                {shown(option * runStep, 2)} ({option === 1 ? "the run’s" : `× ${option}`})
              </option>
            ))}
          </select>
        </label>
      </View>
    </div>
  );
}
