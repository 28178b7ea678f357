import type { ComponentChildren } from "preact";
import {
  type Estimate,
  isScan,
  type Outcome,
  type Report,
  type ScanReport,
} from "../engine/types.ts";
import { converted, useUnits } from "../units/units.ts";
import { asPublished, rounded, useEstimateFormat } from "./format.ts";

interface Finding {
  name: string;
  value: Estimate;
  published?: boolean;
  /** An energy, unless given. */
  kind?: "length" | "slope" | "percent";
  meaning: ComponentChildren;
}

/** The numbers that a method adds to the energy, each with a line on what it means. */
export function Findings({ outcome }: { outcome: Outcome }) {
  const format = useEstimateFormat();
  const { energy, length } = useUnits(outcome.link);
  const units = {
    energy,
    length,
    slope: { ...energy, symbol: "" },
    percent: { symbol: "%", factor: 1 },
  };
  const written = ({ value, published, kind }: Finding) => {
    const text = format(converted(value, units[kind ?? "energy"]));
    return published ? asPublished(text) : text;
  };
  const findings = isScan(outcome)
    ? [...fitFindings(outcome.extrapolation), ...bondFindings(outcome)]
    : outcome.samples > 0
      ? [...diffusionFindings(outcome), ...pathFindings(outcome), ...flexFindings(outcome)]
      : [];
  if (findings.length === 0) return null;
  return (
    <dl class="findings" data-testid="findings">
      {findings.map((finding) => (
        <div key={finding.name}>
          <dt class="figure-label">{finding.name}</dt>
          <dd class="finding-value">
            {written(finding)} <span class="unit">{units[finding.kind ?? "energy"].symbol}</span>
          </dd>
          <dd class="figure-note">{finding.meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

function diffusionFindings({ dmc, energy, step }: Report): Finding[] {
  if (!dmc) return [];
  const start = {
    name: "VMC",
    value: dmc.vmc_energy,
    meaning: "The trial function's own energy, from which the projection starts.",
  };
  const findings: Finding[] = [
    ...(dmc.unguided ? [] : [start]),
    {
      name: `DMC at Δt = ${rounded(step, 2)}`,
      value: dmc.fit?.energies[0] ?? energy,
      meaning: dmc.fit
        ? "With the bias of its time step. A second run, at a longer step, takes that out of the energy above."
        : "With the bias of its time step, which Δt = auto takes out.",
    },
    {
      name: "DMC, mean trial energy",
      value: dmc.trial_energy,
      meaning:
        "The energy that holds the population steady: a second estimate, at the same time step.",
    },
  ];
  if (dmc.experiment) {
    findings.push({
      name: "Experiment",
      published: true,
      value: { mean: dmc.experiment.energy, error: dmc.experiment.error },
      meaning:
        "The real atom also has a nucleus of finite mass, and relativity. Our Hamiltonian has " +
        "neither, so DMC should reach the exact value, not this one.",
    });
  }
  return findings;
}

function pathFindings({ path, observables }: Report): Finding[] {
  const { kinetic, external, virial } = observables;
  if (!path || !kinetic || !external) return [];
  const ofEnds = path.fixed_ends ? ", less what the path's fixed ends add" : "";
  const balance = `Twice their difference${ofEnds}. The virial theorem makes it zero.`;
  const [thin] = path.fit?.energies ?? [];
  const unfitted = thin && {
    name: `With ${path.slices} slices`,
    value: thin,
    meaning: `For τ = ${path.tau}. A second run, with thicker slices, takes their bias out of the energy above.`,
  };
  return [
    ...(unfitted ? [unfitted] : []),
    {
      name: "Kinetic energy",
      value: kinetic,
      meaning: "M/(2τ) for each axis, less the velocity term.",
    },
    { name: "Potential energy", value: external, meaning: "The mean along the path." },
    ...(virial ? [{ name: "Virial balance", value: virial, meaning: balance }] : []),
    {
      name: "Velocity term",
      value: path.velocity_term,
      meaning: "The mean of v²/2. Paths are jagged, so it diverges as the slices get thinner.",
    },
  ];
}

function flexFindings({ flex, reference }: Report): Finding[] {
  if (!flex) return [];
  const pade = {
    name: "Padé energy",
    value: flex.pade_energy,
    meaning: "What the simple Jastrow factor reaches, at its default parameters.",
  };
  if (!flex.gap_closed) {
    const why = reference
      ? " Its gap to the ground state is lost in the noise: take more steps."
      : "";
    return [{ ...pade, meaning: pade.meaning + why }];
  }
  const { mean, error } = flex.gap_closed;
  return [
    pade,
    {
      name: "Gap closed",
      value: { mean: 100 * mean, error: 100 * error },
      kind: "percent",
      meaning:
        "How much of the way from the Padé energy to the reference this function goes. " +
        "Better nodes can take it past a fixed-node one.",
    },
  ];
}

function fitFindings(fit: ScanReport["extrapolation"]): Finding[] {
  if (!fit) return [];
  const quality =
    fit.chi_squared === null
      ? "Two points cannot show whether a line fits."
      : `χ² per degree of freedom is ${rounded(fit.chi_squared, 2)}; near 1, a line fits.`;
  return [
    { name: "Fit at Δt = 0", value: fit.energy, meaning: quality },
    {
      name: "Slope",
      value: fit.slope,
      kind: "slope",
      meaning: "The time-step bias per unit of Δt.",
    },
  ];
}

/** Several curves, or one in doubt, are left to the table. */
function bondFindings({ binding, axes }: ScanReport): Finding[] {
  const fit = binding?.fits[0];
  if (!fit?.reliable || axes.length > 1) return [];
  return [
    {
      name: "Bond length",
      value: fit.length,
      kind: "length",
      meaning: "Where a curve through the points near the lowest has its minimum.",
    },
    {
      name: "Binding energy",
      value: fit.binding_energy,
      meaning: "How far that minimum lies below the separate atoms.",
    },
  ];
}
