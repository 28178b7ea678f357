import { useWasm } from "../app/wasm-context.ts";
import { isScan, type Outcome, type Reference } from "../engine/types.ts";
import { Help } from "../ui/Help.tsx";
import { asPublished, capitalised, rounded, useEstimateFormat } from "./format.ts";
import type { Lead } from "./lead.ts";

/** Why a run of each method may differ from the ground state, however long it is. */
const DISTANCES = {
  vmc:
    "A variational energy lies above the true ground state: the distance tells how good the trial " +
    "function is. A fixed-node value is an upper bound too, which better nodes can undercut.",
  dmc: "DMC approaches it as the time step goes to zero, as far as the trial function's nodes allow.",
  pimc: "A path integral approaches it as the path gets longer and its slices thinner.",
};

interface Props {
  outcome: Outcome | undefined;
  lead: Lead | undefined;
}

/** The exact or published ground-state energy, its source, and the run's distance from it. */
export function ReferenceEnergy({ outcome, lead }: Props) {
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
        Ground state, {reference.kind}
        <Help label="the ground-state energy">
          {capitalised(reference.source)}. {lead && DISTANCES[lead.report?.method ?? "dmc"]}
        </Help>
      </p>
      <p class="reference-value">
        {asPublished(format({ mean: reference.energy, error: reference.error }))}{" "}
        <span class="unit">{outcome.units.energy}</span>
      </p>
      <p class="figure-note source" title={reference.source}>
        {capitalised(reference.source)}
      </p>
      <p class="figure-note distance">{lead && <Distance lead={lead} reference={reference} />}</p>
    </div>
  );
}

function Distance({ lead, reference }: { lead: Lead; reference: Reference }) {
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
      This run is {error > 0 ? format({ mean: size, error }) : rounded(size, 3)}{" "}
      {difference > 0 ? "above" : "below"} it<span class="percent"> ({percent}%)</span>.
    </>
  );
}
