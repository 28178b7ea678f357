import { useWasm } from "../app/wasm-context.ts";
import { isScan, type Outcome, type Reference, type ShownUnit } from "../engine/types.ts";
import { Help } from "../ui/Help.tsx";
import { converted, useUnits } from "../units/units.ts";
import { asPublished, capitalised, rounded, useEstimateFormat } from "./format.ts";
import type { Lead } from "./lead.ts";

/** Why a run of each method may differ from the ground state, however long it is. */
const DISTANCES = {
  vmc:
    "A variational energy lies above the true ground state: the distance tells how good the trial " +
    "function is. A fixed-node value is an upper bound too, which better nodes can undercut.",
  dmc: "DMC reaches it at zero time step, as far as the trial function's nodes allow.",
  pimc: "A path integral reaches it with thin slices. A ring of length τ has the temperature 1/τ.",
};

interface Props {
  outcome: Outcome | undefined;
  lead: Lead | undefined;
  unchecked?: boolean;
}

/** The exact or published ground-state energy, its source, and the run's distance from it. */
export function ReferenceEnergy({ outcome, lead, unchecked }: Props) {
  const unit = useUnits(outcome?.link ?? "").energy;
  const format = useEstimateFormat();
  const reference = outcome?.reference;
  if (!reference) {
    const perPoint = outcome && isScan(outcome) && outcome.points.some((point) => point.reference);
    const why = perPoint
      ? "The table gives each point's own."
      : "No exact or published value is on record.";
    return (
      <div class="reference">
        <p class="figure-label">Ground state</p>
        {outcome && <p class="figure-note">{why}</p>}
      </div>
    );
  }
  return (
    <div class="reference" data-testid="reference">
      <p class="figure-label">
        {reference.kind.includes("temperature") ? "Mean energy" : "Ground state"}, {reference.kind}
        <Help label="the ground-state energy">
          {capitalised(reference.source)}.{" "}
          {lead && DISTANCES[lead.report?.method ?? (lead.kind === "minimum" ? "vmc" : "dmc")]}
        </Help>
      </p>
      <p class="reference-value">
        {asPublished(format(converted({ mean: reference.energy, error: reference.error }, unit)))}{" "}
        <span class="unit">{unit.symbol}</span>
      </p>
      <p class="figure-note source" title={reference.source}>
        {capitalised(reference.source)}
      </p>
      <p class="figure-note distance">
        {unchecked
          ? "As the file gives it: unchecked."
          : lead && <Distance {...{ lead, reference, unit }} />}
      </p>
    </div>
  );
}

function Distance({
  lead,
  reference,
  unit,
}: {
  lead: Lead;
  reference: Reference;
  unit: ShownUnit;
}) {
  const format = useEstimateFormat();
  const { mean, error: ownError } = lead.energy;
  const comparison = useWasm().compare(mean, ownError, reference.energy, reference.error);
  const { mean: difference, error } = comparison.difference;
  const size = Math.abs(difference);
  if (comparison.finding === "equal") return <>This run equals it.</>;
  if (comparison.finding === "agree") {
    const sigmas = `${(size / error).toFixed(1)} σ`;
    // Agreement is judged by the error bar, so it is worth no more than the bar is.
    if (lead.report?.finished && !lead.report.reliable) {
      return <>This run is {sigmas} from it, but is unreliable.</>;
    }
    return <>This run agrees with it, at {sigmas}.</>;
  }
  const percent = rounded(100 * Math.abs(size / reference.energy), 2);
  return (
    <>
      This run is{" "}
      {error > 0 ? format(converted({ mean: size, error }, unit)) : rounded(unit.factor * size, 3)}{" "}
      {difference > 0 ? "above" : "below"} it<span class="percent"> ({percent}%)</span>.
    </>
  );
}
