import { useLayoutEffect } from "preact/hooks";
import { usePageState } from "../../app/page-state.ts";
import { useWasm } from "../../app/wasm-context.ts";
import type { Form, SeriesReport } from "../../engine/types.ts";
import { isScan, type Report } from "../../engine/types.ts";
import { systemOf } from "../../lab/form.ts";
import { useRun } from "../../runs/use-run.ts";
import { Message } from "../../ui/Message.tsx";
import { Notice } from "../../ui/Notice.tsx";
import { createStore, useKept } from "../../ui/store.ts";
import { useOfferedUnits } from "../../units/units.ts";

/** The warnings that leave the error bar sound. */
const HARMLESS = ["constant", "cut_off", "first_value", "complex"];

const isWanted = createStore(false);

/** On request, runs the current link and sets the user's mean against its energy. */
export function Comparison({ report, form }: { report: SeriesReport; form: Form }) {
  const [wanted, setWanted] = useKept(isWanted);
  const link = form.scans.length === 0 ? (form.link ?? undefined) : undefined;
  const { status, resume } = useRun("check", wanted ? link : undefined);
  const { state, outcome, progress, error } = status;
  // The laboratory may have paused the same run, and there is no button for it here.
  useLayoutEffect(resume, [state]);
  const ours = state === "done" && outcome && !isScan(outcome) ? outcome : undefined;
  const running = wanted && link !== undefined && !ours && !error;
  usePageState(running ? "running" : "done");

  return (
    <section class="stack check-section" aria-label="Against our run">
      <h2>Against our run</h2>
      <div class="row">
        <button
          type="button"
          disabled={!link}
          aria-pressed={wanted}
          onClick={() => setWanted(!wanted)}
        >
          Compare with our run
        </button>
        <span class="muted">
          {link
            ? `${form.title}. Set the system and the parameters to those of your program.`
            : "That needs a valid link to a single run, without a scan."}
        </span>
      </div>
      {running && <progress aria-label="Our run" value={progress} />}
      {error && <Notice kind="error">{error}</Notice>}
      <div class="stack" role="status">
        {ours && <Verdict theirs={report} ours={ours} />}
      </div>
    </section>
  );
}

function Verdict({ theirs, ours }: { theirs: SeriesReport; ours: Report }) {
  const wasm = useWasm();
  const [own] = useOfferedUnits(ours.link);
  const { mean, error } = ours.energy;
  const { agrees, message } = wasm.series_distance(theirs.mean, theirs.error, mean, error);
  const isDoubtful = theirs.warnings.some(({ code }) => !HARMLESS.includes(code));
  return (
    <>
      <Notice kind={agrees && !isDoubtful ? "good" : "caution"}>
        Our {ours.method.toUpperCase()} run{ours.optimization && ", after optimising,"} gives{" "}
        <b>{wasm.format_estimate(mean, error)}</b> {own.energy.symbol}. {message}
        {isDoubtful &&
          " Your error bar is in doubt, and so is this distance: see the warning above."}
      </Notice>
      {ours.warnings.map(({ message }) => (
        <Notice key={message} kind="caution">
          In our run: <Message text={wasm.in_words_of_controls(message, systemOf(ours.link))} />
        </Notice>
      ))}
    </>
  );
}
