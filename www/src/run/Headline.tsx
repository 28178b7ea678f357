import { useWasm } from "../app/wasm-context.ts";
import type { RunStatus } from "../engine/client.ts";
import type { Form } from "../engine/types.ts";
import { isScan, type Outcome, type Report, type ScanReport } from "../engine/types.ts";
import { fieldOf } from "../lab/form.ts";
import { noteAdoption } from "../settings/adopted.ts";
import { Help } from "../ui/Help.tsx";
import { Icon } from "../ui/Icon.tsx";
import { MathSymbol } from "../ui/MathSymbol.tsx";
import { converted, useUnits } from "../units/units.ts";
import { counted, rounded, useEstimateFormat } from "./format.ts";
import { type Lead, leadOf } from "./lead.ts";
import { ReferenceEnergy } from "./ReferenceEnergy.tsx";
import { Stages, stagesOf } from "./Stages.tsx";
import { WarningFlag } from "./Warnings.tsx";

const LABELS = {
  vmc: "Variational energy",
  dmc: "Diffusion Monte Carlo energy",
  pimc: "Path-integral energy",
  extrapolation: "Energy at zero time step",
  optimum: "Energy at the optimum",
  minimum: "Energy at the fitted minimum",
  lowest: "Lowest energy of the scan",
  end: "Energy at the scan’s end",
};

const UNIT_NOTES: Record<string, string> = {
  Ha: " One hartree (Ha) is 27.211 eV. It is the unit in which ħ and the electron’s mass and charge are 1.",
  eV: " The settings, and the numbers in warnings, stay in hartree: 27.211 eV.",
  meV: " In GaAs an electron has 0.067 of its free mass, and its repulsion is 12.4 times weaker. The settings stay in the hartree of that material: 11.86 meV.",
};

interface Props {
  form: Form;
  status: RunStatus;
  /** Whether the result comes from a file, and so nothing is vouched for. */
  unchecked?: boolean;
  /** Called in place of going to the warnings, when their flag is pressed. */
  onFlag?: () => void;
  onOpen: (link: string) => void;
}

/** The energy, large, beside the value that it should be compared with. */
export function Headline({ form, status, unchecked, onFlag, onOpen }: Props) {
  const { outcome } = status;
  const format = useEstimateFormat();
  const unit = useUnits(outcome?.link ?? "").energy;
  const overTrial = form.scans.every(({ over }) => fieldOf(form, over)?.group === "trial");
  const lead = outcome && leadOf(outcome, overTrial);
  const measured = lead && lead.report?.samples !== 0 ? lead : undefined;

  if (outcome && isScan(outcome) && !lead) {
    const total = outcome.axes.reduce((product, axis) => product * axis.values.length, 1);
    return (
      <div class="headline">
        <div class="measured">
          <p class="figure-label">
            Scan <WarningFlag status={status} onPress={onFlag} />
          </p>
          <p class="figure-value">
            {outcome.points.length} <span class="unit">of {counted(total, "point")}</span>
          </p>
          <p class="figure-note">The energies are in the chart and the table.</p>
        </div>
        <ReferenceEnergy outcome={outcome} lead={undefined} unchecked={unchecked} />
      </div>
    );
  }

  const rough = lead ? ` ≈ ${rounded(unit.factor * lead.energy.mean, 4)} ` : " = …";
  const value = measured ? ` = ${format(converted(measured.energy, unit))} ` : rough;
  return (
    <div class="headline">
      <div class="measured">
        <p class="figure-label">
          {lead ? LABELS[lead.kind] : "Energy"}
          <Help label="the energy">
            The digits in brackets are the error of the last digits: 3.00034(2) means 3.00034 ±
            0.00002. It is one standard error, and allows for the correlation between steps.
            {UNIT_NOTES[unit.symbol]}
          </Help>
          <WarningFlag status={status} onPress={onFlag} />
        </p>
        <p
          class={`figure-value ${measured ? "" : "muted"}`}
          style={{ "--characters": value.length + 3 }}
          data-testid="energy"
        >
          <MathSymbol text="E" />
          {value}
          {lead && <span class="unit">{unit.symbol}</span>}
        </p>
        <p class="figure-note">
          {outcome && lead && <Caption {...{ form, status, unchecked, outcome, lead, onOpen }} />}
        </p>
      </div>
      <ReferenceEnergy outcome={outcome} lead={measured} unchecked={unchecked} />
    </div>
  );
}

/** The one thing most worth saying about the energy. */
function Caption({
  form,
  status,
  unchecked,
  outcome,
  lead,
  onOpen,
}: Props & { outcome: Outcome; lead: Lead }) {
  const wasm = useWasm();
  const { report } = lead;
  const { factor } = useUnits(outcome.link).energy;
  if (unchecked) return <>From a file, and unchecked.</>;
  if (isScan(outcome) && lead.kind === "minimum") {
    return <FittedPlace form={form} scan={outcome} onOpen={onOpen} />;
  }
  if (lead.kind === "end") return <>No minimum: widen the scan to find one.</>;
  if (!report) return <>From a straight line through the points.</>;
  const { optimization } = report;
  if (optimization && !optimization.optimum_link) {
    return (
      <>
        Optimising: iteration {optimization.history.length} of {optimization.iterations}
      </>
    );
  }
  const stages = report.finished ? [] : stagesOf(report);
  if (stages.length > 0) return <Stages names={stages} />;
  if (report.samples === 0) return <>Warming up: these steps are not counted.</>;
  const adoptable =
    lead.kind === "lowest" ? report.link : (optimization?.short_link ?? optimization?.optimum_link);
  if (adoptable) {
    return (
      <>
        <Parameters form={form} report={report} />{" "}
        <button
          type="button"
          class="small"
          onClick={() => {
            if (lead.kind !== "lowest") noteAdoption(form, wasm.form(adoptable));
            onOpen(adoptable);
          }}
        >
          {lead.kind === "lowest" ? "Open" : "Adopt"}
          <span class="visually-hidden">
            {lead.kind === "lowest" ? " this point" : " the optimum"}
          </span>
        </button>
      </>
    );
  }
  if (report.exact) {
    return (
      <span class="flag good">
        <Icon name="check" /> <b>Exact:</b> an eigenstate, with zero variance.
      </span>
    );
  }
  return (
    <>
      {!outcome.finished && status.state === "stopped" ? "So far: variance" : "Variance"}{" "}
      {rounded(factor ** 2 * report.variance, 2)} · {rounded(100 * report.acceptance, 3)}% of moves
      accepted
    </>
  );
}

/** Where a scan's fitted minimum lies, with a button that measures there. */
function FittedPlace({
  form,
  scan,
  onOpen,
}: Pick<Props, "form" | "onOpen"> & { scan: ScanReport }) {
  const [wasm, format] = [useWasm(), useEstimateFormat()];
  const place = scan.axes.flatMap(({ key, label }) => {
    const value = scan.minimum?.parameters[key];
    return value ? [{ key, label, value }] : [];
  });
  function adopt() {
    const link = place.reduce(
      (link, { key, value }) => wasm.edit(link, key, `${Number(value.mean.toPrecision(5))}`),
      scan.points[0]?.link ?? scan.link,
    );
    noteAdoption(form, wasm.form(link));
    onOpen(link);
  }
  return (
    <>
      <span class="parameters">
        At {place.map(({ label, value }) => `${label} = ${format(value)}`).join(", ")}
      </span>{" "}
      <button type="button" class="small" onClick={adopt}>
        Adopt<span class="visually-hidden"> the minimum</span>
      </button>
    </>
  );
}

/** Those that have a key of their own; the many coefficients are in the table. */
function Parameters({ form, report }: { form: Form; report: Report }) {
  // A typed name may be one that every object has, such as `constructor`.
  const values = new Map(Object.entries(report.parameters));
  const named = form.fields.flatMap(({ key, symbol }) => {
    const value = values.get(key);
    return value === undefined ? [] : [`${symbol.replace("_", "") || key} = ${rounded(value, 4)}`];
  });
  return <span class="parameters">At {named.join(", ")}</span>;
}
