import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { FactorReport, Form, ProbeReport } from "../../engine/types.ts";
import { fieldOf } from "../../lab/form.ts";
import { ScrollTable } from "../../ui/ScrollTable.tsx";

const FACTOR_NAMES = { one_body: "one-body", slater: "Slater", jastrow: "Jastrow" };

function factorsOf({ factors }: ProbeReport): [name: string, factor: FactorReport][] {
  return (["one_body", "slater", "jastrow"] as const).flatMap((key) => {
    const factor = factors[key];
    return factor ? [[FACTOR_NAMES[key], factor]] : [];
  });
}

/** Twelve digits, with the hyphen for a minus that a program can read back. */
export function Digits({ value }: { value: number }) {
  return <td class="number digits">{value === 0 ? "0" : value.toPrecision(12)}</td>;
}

interface TermProps {
  value: number;
  /** How deep it stands in a sum: the terms of one depth add up to the row above them. */
  depth?: number;
  children: ComponentChildren;
}

export function Term({ value, depth = 0, children }: TermProps) {
  return (
    <tr class={`depth-${depth}`}>
      <th scope="row">{children}</th>
      <Digits value={value} />
    </tr>
  );
}

export function EnergyTable({ report, form }: { report: ProbeReport; form: Form }) {
  const factors = factorsOf(report);
  const isProduct = factors.length > 1;
  return (
    <div class="probe-table">
      <h2>Local energy</h2>
      <table aria-label="Local energy">
        <tbody>
          <Term value={report.local_energy}>
            <i>E</i>
            <sub>L</sub> = <i>Hψ</i>/<i>ψ</i>
          </Term>
          <Term value={report.kinetic} depth={1}>
            kinetic
          </Term>
          {isProduct &&
            factors.map(([name, { kinetic }]) => (
              <Term key={name} value={kinetic} depth={2}>
                {name}
              </Term>
            ))}
          {isProduct && (
            <Term value={report.cross_kinetic} depth={2}>
              cross terms
            </Term>
          )}
          <Term value={report.external} depth={1}>
            external potential
          </Term>
          <Term value={report.interaction} depth={1}>
            interaction
          </Term>
        </tbody>
      </table>
      {isProduct && (
        <p class="plane-caption">
          Each factor f gives <span class="unbroken">−½ Σ ∇²f / f,</span> and each pair of factors
          the cross term <span class="unbroken">−Σ ∇ln f · ∇ln g.</span>
          {report.factors.slater &&
            !form.typed &&
            fieldOf(form, "jastrow") &&
            !report.shifted_positions &&
            " The orbitals’ Gaussians count as one-body; what remains of the determinants gives exactly 0."}
        </p>
      )}
    </div>
  );
}

export function TrialTable({ report, form }: { report: ProbeReport; form: Form }) {
  const factors = factorsOf(report);
  const derivatives = Object.entries(report.parameter_derivatives);
  const isCoefficient = (name: string) => Number(/\d/.test(name));
  derivatives.sort(
    ([a], [b]) =>
      isCoefficient(a) - isCoefficient(b) || a.localeCompare(b, "en", { numeric: true }),
  );
  return (
    <div class="probe-table">
      <h2>Trial function</h2>
      <table aria-label="Trial function">
        <tbody>
          <Term value={report.log_psi}>
            ln |<i>ψ</i>|
          </Term>
          {factors.length > 1 &&
            factors.map(([name, { log }]) => (
              <Term key={name} value={log} depth={1}>
                {name}
              </Term>
            ))}
          {derivatives.map(([name, value]) => (
            <Term key={name} value={value}>
              ∂ ln <i>ψ</i> / ∂<i>{fieldOf(form, name)?.symbol ?? name}</i>
            </Term>
          ))}
        </tbody>
      </table>
      <p class="plane-caption">{report.normalisation}</p>
    </div>
  );
}

export function ForceTable({ report }: { report: ProbeReport }) {
  const [chosen, setChosen] = useState("");
  const factors = factorsOf(report);
  const part = factors.find(([name]) => name === chosen);
  const force = part?.[1].force ?? report.force;
  return (
    <div class="probe-table probe-forces">
      <div class="row">
        <h2>
          Quantum force, 2 ∇ ln <i>ψ</i>
        </h2>
        {factors.length > 1 && (
          <select
            aria-label="Part of the force"
            value={part?.[0] ?? ""}
            onChange={(e) => setChosen(e.currentTarget.value)}
          >
            <option value="">all factors</option>
            {factors.map(([name]) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        )}
      </div>
      <VectorTable label="Quantum force" vectors={force} report={report} />
      {report.shifted_positions && (
        <>
          <h2>Shifted positions</h2>
          <VectorTable
            label="Shifted positions"
            vectors={report.shifted_positions}
            report={report}
          />
          <p class="plane-caption">The determinants are taken here.</p>
        </>
      )}
    </div>
  );
}

function VectorTable({
  label,
  vectors,
  report,
}: {
  label: string;
  vectors: number[][];
  report: ProbeReport;
}) {
  return (
    <ScrollTable label={label}>
      <table>
        <thead>
          <tr>
            <th scope="col">Particle</th>
            {vectors[0]?.map((_, axis) => (
              <th key={axis} scope="col" class="number">
                {"xyz"[axis]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {vectors.map((vector, index) => (
            <tr key={index}>
              <th scope="row">
                {index + 1} <span class="muted">{report.spins[index]}</span>
              </th>
              {vector.map((value, axis) => (
                <Digits key={axis} value={value} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </ScrollTable>
  );
}
