import type { Report } from "../engine/types.ts";
import { useUnits } from "../units/units.ts";
import { rounded } from "./format.ts";

/** How the error bar came about, in sentences that hold this run's numbers. */
export function ErrorAnalysis({ report }: { report: Report }) {
  const { energy, tau, analysis, exact } = report;
  const unit = useUnits(report.link).energy;
  const amount = (error: number) => `${rounded(unit.factor * error, 2)} ${unit.symbol}`;
  if (exact) {
    return (
      <p class="prose">Every sample gives the same energy, so there is no statistical error.</p>
    );
  }
  const { naive_error, blocking, walker_error, r_hat, relaxation } = analysis;
  const level = blocking.levels[blocking.chosen];
  return (
    <div class="prose">
      <p>
        Were the {report.samples.toLocaleString("en")} samples independent, the error would be{" "}
        {amount(naive_error)}. But a walker remembers its past for about {rounded(tau, 2)} sweeps,
        the <i>autocorrelation time</i>, and the error is {amount(energy.error)}.
      </p>
      {level && (
        <p>
          <i>Blocking</i> averages the energy over ever longer blocks until they are independent.
          Blocks of {level.block_size} give {amount(level.error)}
          {blocking.plateau
            ? ", and the curve has levelled off."
            : ", but the curve has not levelled off."}
          {walker_error !== null &&
            ` The spread between the independent walkers gives ${amount(walker_error)}.`}
          {r_hat !== null && ` Their R-hat is ${r_hat.toFixed(3)}; it is 1 when they all agree.`}
        </p>
      )}
      {relaxation !== null && (
        <p>
          The energy can hide slower motion. Going by how far they move, the walkers forget their
          start over about {rounded(relaxation, 2)} sweeps, the <i>relaxation time</i>. The warm-up
          should last for several of those.
        </p>
      )}
    </div>
  );
}
