import type { RunStatus } from "../engine/client.ts";
import { isScan } from "../engine/types.ts";
import { MathSymbol } from "../ui/MathSymbol.tsx";
import { converted, useUnits } from "../units/units.ts";
import { useEstimateFormat } from "./format.ts";

/** On a phone the sliders are below the result, so the energy travels with them. */
export function StickyEnergy({ status }: { status: RunStatus }) {
  const format = useEstimateFormat();
  const { outcome, progress } = status;
  const unit = useUnits(outcome?.link ?? "").energy;
  const report = outcome && !isScan(outcome) && outcome.samples > 0 ? outcome : undefined;
  return (
    <div class="sticky-energy" aria-hidden="true">
      <p>
        Settings
        {report && (
          <span>
            <MathSymbol text="E" /> = {format(converted(report.energy, unit))}
          </span>
        )}
      </p>
      <progress value={progress} />
    </div>
  );
}
