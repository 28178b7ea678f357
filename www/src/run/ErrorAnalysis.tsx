import type { Report } from "../engine/types.ts";
import { rounded } from "./format.ts";

/** How the error bar came about, in sentences that hold this run's numbers. */
export function ErrorAnalysis({ report }: { report: Report }) {
  const { energy, tau, analysis, exact, units } = report;
  if (exact) {
    return (
      <p class="prose">Every sample gives the same energy, so there is no statistical error.</p>
    );
  }
  const { naive_error, blocking, walker_error, r_hat } = analysis;
  const level = blocking.levels[blocking.chosen];
  const inUnits = (error: number) => `${rounded(error, 2)} ${units.energy}`;
  return (
    <div class="prose">
      <p>
        Were the {report.samples.toLocaleString("en")} samples independent, the error would be{" "}
        {inUnits(naive_error)}. But a walker remembers its past for about {rounded(tau, 2)} sweeps,
        the <i>autocorrelation time</i>, and the error is {inUnits(energy.error)}.
      </p>
      {level && (
        <p>
          <i>Blocking</i> averages the energy over ever longer blocks until they are independent.
          Blocks of {level.block_size} give {inUnits(level.error)}
          {blocking.plateau
            ? ", and the curve has levelled off."
            : ", but the curve has not levelled off."}
          {walker_error !== null &&
            ` The spread between the independent walkers gives ${inUnits(walker_error)}.`}
          {r_hat !== null && ` Their R-hat is ${r_hat.toFixed(3)}; it is 1 when they all agree.`}
        </p>
      )}
    </div>
  );
}
