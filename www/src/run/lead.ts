import { type Estimate, isScan, type Outcome, type Report } from "../engine/types.ts";

/** The one energy that stands for a result. */
export interface Lead {
  kind: Report["method"] | "extrapolation" | "optimum" | "minimum" | "lowest" | "end";
  energy: Estimate;
  /** The run that it comes from; a fit has none. */
  report?: Report;
}

/** A scan has such an energy only if its points share one Hamiltonian. */
export function leadOf(outcome: Outcome, sameHamiltonian: boolean): Lead | undefined {
  if (!isScan(outcome)) return { kind: outcome.method, energy: outcome.energy, report: outcome };
  const { extrapolation, optimum, minimum, points, axes } = outcome;
  if (extrapolation) return { kind: "extrapolation", energy: extrapolation.energy };
  if (optimum) return { kind: "optimum", energy: optimum.energy, report: optimum };
  if (!sameHamiltonian) return undefined;
  const lowest = points
    .filter((point) => point.reliable)
    .toSorted((a, b) => a.energy.mean - b.energy.mean)[0];
  // An eigenstate is a minimum that no fit can sharpen, wherever it lies in the scan.
  if (lowest?.exact) return { kind: "lowest", energy: lowest.energy, report: lowest };
  if (minimum) return { kind: "minimum", energy: minimum.energy };
  if (!lowest) return undefined;
  const isAtEnd = axes.some(({ numbers }, axis) => {
    const value = numbers?.[lowest.position?.[axis] ?? 0];
    return numbers && [Math.min(...numbers), Math.max(...numbers)].some((end) => end === value);
  });
  return {
    kind: isAtEnd && outcome.finished ? "end" : "lowest",
    energy: lowest.energy,
    report: lowest,
  };
}

export function singleRun(outcome: Outcome | undefined): Report | undefined {
  return outcome && !isScan(outcome) ? outcome : undefined;
}
