import { isScan, type Outcome } from "../engine/types.ts";

const SENTENCES = {
  symmetric:
    "ψ is symmetric under every exchange of particles, as for bosons or for two electrons in a singlet.",
  antisymmetric: "ψ is antisymmetric under the exchange of equal spins, as for electrons.",
  neither:
    "ψ is neither symmetric nor antisymmetric under exchange, so it describes particles that can be told apart.",
};

/** Which particles a typed trial function describes. A scan says so if all its points agree. */
export function Symmetry({ outcome }: { outcome: Outcome }) {
  const reports = isScan(outcome) ? outcome.points : [outcome];
  const symmetry = reports[0]?.symmetry;
  if (!symmetry || reports.some((report) => report.symmetry !== symmetry)) return null;
  return (
    <p class="figure-note" data-testid="symmetry">
      {SENTENCES[symmetry]}
    </p>
  );
}
