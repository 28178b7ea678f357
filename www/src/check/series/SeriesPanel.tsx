import { useState } from "preact/hooks";
import { usePageState } from "../../app/page-state.ts";
import type { Form } from "../../lab/form.ts";
import { Notice } from "../../ui/Notice.tsx";
import { SeriesInput } from "./SeriesInput.tsx";
import { ColumnChoice, SeriesResult } from "./SeriesResult.tsx";
import type { Job, SeriesError } from "./types.ts";
import { useReading } from "./use-reading.ts";

export function SeriesPanel({ form }: { form: Form }) {
  const [job, setJob] = useState<Job>();
  const { progress, outcome } = useReading(job);
  const isReading = progress !== undefined;
  const change = (choices: Partial<Job>) => job && setJob({ ...job, ...choices });
  usePageState(isReading ? "running" : "done");

  return (
    <section class="stack" aria-label="Analyse my series">
      <p class="check-lead">
        Give the energies that your program wrote, one for each step. You get their mean with an
        honest error bar, from the statistics code of our own runs. The file never leaves your
        browser.
      </p>
      <SeriesInput onGiven={(name, data) => setJob({ name, data })} />
      <div class="series-head">
        {job && <h2>{job.name}</h2>}
        {isReading && (
          <div class="series-progress">
            <progress aria-label="Reading the file" value={progress} />
            <span class="number">{Math.floor(100 * progress)}%</span>
            <button type="button" class="small" onClick={() => setJob(undefined)}>
              Cancel
            </button>
          </div>
        )}
      </div>
      <div class="stack series-outcome" aria-busy={isReading}>
        {outcome?.state === "failed" && job && (
          <Failure job={job} error={outcome.error} change={change} />
        )}
        {outcome?.state === "done" && (
          <SeriesResult json={outcome.json} form={form} change={change} />
        )}
      </div>
    </section>
  );
}

interface FailureProps {
  job: Job;
  error: SeriesError;
  change: (choices: Partial<Job>) => void;
}

/** The message, with a way to answer it if it is a question, or to take back a choice. */
function Failure({ job, error: { message, question }, change }: FailureProps) {
  const choice = (label: string, choices: Partial<Job>) => (
    <button type="button" onClick={() => change(choices)}>
      {label}
    </button>
  );
  const hasChosen = job.column !== undefined || job.decimalComma !== undefined || job.skip;
  const actions = (
    <div class="row">
      {question?.about === "column" && (
        <ColumnChoice columns={question.choices} onChoose={(column) => change({ column })} />
      )}
      {question?.about === "decimal_mark" && (
        <>
          {choice("Commas are decimal marks", { decimalComma: true })}
          {choice("They are not", { decimalComma: false })}
        </>
      )}
      {hasChosen
        ? choice("Undo my choices", { column: undefined, decimalComma: undefined, skip: 0 })
        : null}
    </div>
  );
  return (
    <Notice kind="error" actions={actions}>
      {message}
    </Notice>
  );
}
