import { useId } from "preact/hooks";
import type { Form, Spin } from "../../engine/types.ts";
import type { Edit } from "../../lab/form.ts";
import { Icon } from "../../ui/Icon.tsx";
import { Notice } from "../../ui/Notice.tsx";
import { CaseExport } from "./CaseExport.tsx";
import { MoveSection } from "./MoveSection.tsx";
import { Sketch } from "./Sketch.tsx";
import { EnergyTable, ForceTable, TrialTable } from "./tables.tsx";
import { useProbe } from "./use-probe.ts";

export function ProbePanel({ form, edit }: { form: Form; edit: Edit }) {
  const probe = useProbe(form);
  const hintId = useId();
  const { value: report, error } = probe.report;
  const example = probe.drawn.value;

  if (form.error) return <p class="check-lead">Correct the settings, and the probe will follow.</p>;
  if (!example) {
    const endScan = (
      <button type="button" onClick={() => edit(form.scans.at(-1)?.key ?? "scan", "")}>
        Remove the scan
      </button>
    );
    return <Notice actions={form.scans.length > 0 && endScan}>{probe.drawn.error}</Notice>;
  }
  const axes = ["x", "y", "z"].slice(0, example.positions[0]?.length).join(" ");
  return (
    <section class="stack" aria-label="Probe a configuration">
      <p class="check-lead">
        A wrong energy does not say where the bug is. Put the particles at the same places here and
        in your program, and compare ln&nbsp;ψ, the force and the local energy: the first term that
        differs points to it.
      </p>
      <div class="probe-pair">
        <div class="stack probe-entry">
          <label>
            Coordinates: {axes} of each particle
            <textarea
              rows={Math.max(3, Math.min(8, example.positions.length))}
              spellcheck={false}
              aria-describedby={hintId}
              aria-invalid={!report}
              value={probe.inputs.at}
              onInput={(e) => probe.type({ at: e.currentTarget.value })}
            />
          </label>
          <div class="row">
            <button type="button" class="small" onClick={probe.drawAnother}>
              <Icon name="die" /> Draw at random
            </button>
            <span id={hintId} class="plane-caption">
              Rows, commas, brackets and NumPy’s output all work. {spinSentence(example.spins)}
            </span>
          </div>
          {report?.notes.map((note) => (
            <Notice key={note}>{note}</Notice>
          ))}
          {report ? (
            <EnergyTable report={report} form={form} />
          ) : (
            <Notice kind="error">{error}</Notice>
          )}
        </div>
        <Sketch probe={probe} example={example} />
      </div>
      {report && (
        <>
          <div class={`probe-pair check-section ${axes.endsWith("z") ? "probe-3d" : ""}`}>
            <TrialTable report={report} form={form} />
            <ForceTable report={report} />
          </div>
          <MoveSection probe={probe} count={report.positions.length} />
        </>
      )}
      <CaseExport probe={probe} />
    </section>
  );
}

/** Those with spin up are numbered first. */
function spinSentence(spins: Spin[]): string {
  if (spins.length < 2) return "";
  const up = spins.filter((spin) => spin === "up").length;
  if (up === 0 || up === spins.length) return `All electrons are spin ${spins[0]}.`;
  const first = up === 1 ? "Electron 1 is" : `Electrons 1 to ${up} are`;
  const rest = up + 1 === spins.length ? `${up + 1} is` : `${up + 1} to ${spins.length}`;
  return `${first} spin up, ${rest} spin down.`;
}
