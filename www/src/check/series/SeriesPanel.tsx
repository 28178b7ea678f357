import { useMemo } from "preact/hooks";
import { usePageState } from "../../app/page-state.ts";
import { SeriesCharts } from "../../charts/index.ts";
import type { Form, SeriesError, SeriesReport } from "../../engine/types.ts";
import { Notice } from "../../ui/Notice.tsx";
import { useStore } from "../../ui/store.ts";
import { Comparison } from "./Comparison.tsx";
import type { Choices } from "./job.ts";
import { analyse, read, series } from "./reading.ts";
import { SeriesChoices } from "./SeriesChoices.tsx";
import { SeriesInput } from "./SeriesInput.tsx";
import { SeriesResult } from "./SeriesResult.tsx";

export function SeriesPanel({ form }: { form: Form }) {
  const { job, progress, outcome } = useStore(series);
  const isReading = progress !== undefined;
  const json = outcome?.state === "done" ? outcome.json : undefined;
  const report: SeriesReport | undefined = useMemo(() => json && JSON.parse(json), [json]);
  const error = outcome?.state === "failed" ? outcome.error : undefined;
  const choose = (choices: Choices) => job && read({ ...job, choices });
  usePageState(isReading ? "running" : "done");

  return (
    <section class="stack" aria-label="Analyse my series">
      <p class="check-lead">
        Give the energies that your program wrote, one for each step. You get their mean with an
        honest error bar, from the statistics code of our own runs. The file never leaves your
        browser.
      </p>
      <SeriesInput onGiven={analyse} />
      <div class="series-head">
        {job && <h2>{job.name}</h2>}
        {isReading && (
          <div class="series-progress">
            <progress aria-label="Reading the file" value={progress} />
            <span class="number">{Math.floor(100 * progress)}%</span>
            <button type="button" class="small" onClick={() => read(undefined)}>
              Cancel
            </button>
          </div>
        )}
      </div>
      <div class="stack series-outcome" aria-busy={isReading}>
        {error && job && <Failure error={error} choices={job.choices} choose={choose} />}
        {report && <SeriesResult report={report} />}
        {outcome && job && <SeriesChoices choices={job.choices} {...{ report, error, choose }} />}
        {json && <SeriesCharts json={json} />}
        {report && <Comparison report={report} form={form} />}
      </div>
    </section>
  );
}

interface FailureProps {
  error: SeriesError;
  choices: Choices;
  choose: (choices: Choices) => void;
}

/** The message, with a way to answer it if it is a question, or to take back a choice. */
function Failure({ error: { message, question }, choices, choose }: FailureProps) {
  const answer = (label: string, change: Choices) => (
    <button type="button" onClick={() => choose({ ...choices, ...change })}>
      {label}
    </button>
  );
  const actions = (
    <div class="row">
      {question?.about === "column" && choices.walkers === undefined && (
        <>
          {answer("Each row is a walker", { walkers: "rows", column: undefined })}
          {answer("Each column is a walker", { walkers: "columns", column: undefined })}
        </>
      )}
      {question?.about === "decimal_mark" && (
        <>
          {answer("Commas are decimal marks", { decimalComma: true })}
          {answer("They are not", { decimalComma: false })}
        </>
      )}
      {question?.about === "skip" &&
        answer(`Leave out the first ${question.choices.toLocaleString("en")} as warm-up`, {
          skip: question.choices,
        })}
      {question?.about === "weights" && answer("Use no weights", { weights: 0 })}
      {Object.values(choices).some((choice) => choice !== undefined) && (
        <button type="button" onClick={() => choose({})}>
          Undo my choices
        </button>
      )}
    </div>
  );
  return (
    <Notice kind="error" actions={actions}>
      {message}
    </Notice>
  );
}
