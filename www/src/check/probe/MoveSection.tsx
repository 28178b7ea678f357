import type { DriftReport, MoveReport } from "../../engine/types.ts";
import { Notice } from "../../ui/Notice.tsx";
import { ScrollTable } from "../../ui/ScrollTable.tsx";
import { Digits, Term } from "./tables.tsx";
import type { ProbeState } from "./use-probe.ts";

export function MoveSection({ probe, count }: { probe: ProbeState; count: number }) {
  const { inputs, move, type } = probe;
  return (
    <section class="stack check-section" aria-label="A proposed move">
      <h2>A proposed move</h2>
      <div class="row probe-move">
        <label class="row">
          Move particle
          <input
            type="number"
            min={1}
            max={count}
            value={inputs.particle || ""}
            onInput={(e) => type({ particle: Number(e.currentTarget.value) })}
          />
        </label>
        <label class="row">
          to position
          <input
            type="text"
            class="probe-position"
            spellcheck={false}
            value={inputs.to}
            onInput={(e) => type({ to: e.currentTarget.value })}
          />
        </label>
        <label class="row">
          with time step Δt
          <input
            type="text"
            inputMode="decimal"
            value={inputs.dt}
            onInput={(e) => type({ dt: e.currentTarget.value })}
          />
        </label>
      </div>
      {move.value ? <MoveTables move={move.value} /> : <Notice kind="error">{move.error}</Notice>}
    </section>
  );
}

function MoveTables({ move }: { move: MoveReport }) {
  const both = (name: string, pick: (drift: DriftReport) => number | undefined) => (
    <tr key={name}>
      <th scope="row">{name}</th>
      <Digits value={pick(move.plain) ?? 0} />
      <Digits value={pick(move.limited) ?? 0} />
    </tr>
  );
  return (
    <div class="probe-pair">
      <div class="probe-table">
        <h3>Plain Metropolis</h3>
        <table aria-label="Plain Metropolis">
          <tbody>
            <Term value={move.psi_ratio}>
              ratio <i>ψ</i>′/<i>ψ</i>
            </Term>
            <Term value={move.metropolis_acceptance}>acceptance</Term>
          </tbody>
        </table>
        <p class="plane-caption">
          The acceptance probability is min(1, |<i>ψ</i>′/<i>ψ</i>|²).
        </p>
      </div>
      <div class="probe-table">
        <h3>Importance sampling</h3>
        <ScrollTable label="Importance sampling">
          <table>
            <thead>
              <tr>
                <td />
                <th scope="col" class="number">
                  plain drift
                </th>
                <th scope="col" class="number">
                  limited drift
                </th>
              </tr>
            </thead>
            <tbody>
              {move.to.map((_, axis) =>
                both(`drift in ${"xyz"[axis]}`, ({ drift }) => drift[axis]),
              )}
              {both("Green’s ratio", (drift) => drift.green_ratio)}
              {both("acceptance", (drift) => drift.acceptance)}
            </tbody>
          </table>
        </ScrollTable>
        <p class="plane-caption">
          The plain drift is <span class="unbroken">v Δt,</span> with{" "}
          <span class="unbroken">v = F/2.</span> Our runs limit it by the factor{" "}
          <span class="unbroken">2/(1 + √(1 + v² Δt)).</span> Green’s ratio multiplies{" "}
          <span class="unbroken">|ψ′/ψ|².</span> It is{" "}
          <span class="unbroken">G(back)/G(forth),</span> with{" "}
          <span class="unbroken">G = exp(−(jump − drift)²/2Δt).</span>
        </p>
      </div>
    </div>
  );
}
