import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { useWasm } from "../../app/wasm-context.ts";
import { SeriesCharts } from "../../charts/index.ts";
import type { Form } from "../../lab/form.ts";
import { Help } from "../../ui/Help.tsx";
import { Notice } from "../../ui/Notice.tsx";
import { Comparison } from "./Comparison.tsx";
import type { Column, Job, SeriesReport } from "./types.ts";

interface Props {
  json: string;
  form: Form;
  change: (choices: Partial<Job>) => void;
}

export function SeriesResult({ json, form, change }: Props) {
  const wasm = useWasm();
  const report: SeriesReport = useMemo(() => JSON.parse(json), [json]);
  const { skipped, suggested_skip: suggested, columns } = report;
  // The field is the user's while a file is read again, and then shows what was applied.
  const skipInput = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (skipInput.current) skipInput.current.value = String(skipped);
  }, [skipped]);
  const rounded = (value: number) => String(Number(value.toPrecision(3)));
  const facts = [
    ["Values", report.count.toLocaleString("en"), "How many values enter the mean."],
    [
      "Autocorrelation time",
      rounded(report.tau),
      "About so many successive values are worth one independent value: (error / naive error)².",
    ],
    [
      "Naive error",
      rounded(report.naive_error),
      "The standard deviation over the root of the count. It is too small when values are correlated.",
    ],
    ["Variance", rounded(report.variance), "The variance of single values."],
  ] as const;

  return (
    <>
      <div class="series-summary">
        <p role="status">
          <span class="muted">Mean</span>{" "}
          <span class="series-mean">
            {wasm.format_estimate(report.mean, report.error).replace(/^-/, "−")}
          </span>
        </p>
        <dl>
          {facts.map(([name, value, help]) => (
            <div key={name}>
              <dt>
                {name}
                <Help label={name}>{help}</Help>
              </dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      </div>
      {report.notes.length > 0 && <p class="plane-caption">{report.notes.join(" ")}</p>}
      {report.warnings.map(({ message }) => (
        <Notice key={message} kind="caution">
          {message}
        </Notice>
      ))}
      <div class="row series-choices">
        {columns.length > 1 && (
          <ColumnChoice
            columns={columns}
            chosen={report.column.number}
            onChoose={(column) => change({ column })}
          />
        )}
        <label class="row">
          Values to leave out as warm-up
          <input
            type="number"
            min={0}
            max={report.count + skipped - 1}
            ref={skipInput}
            onChange={({ currentTarget: input }) =>
              input.reportValidity() && change({ skip: Number(input.value) })
            }
          />
        </label>
        {suggested !== null && suggested !== skipped && (
          <button
            type="button"
            onClick={() => {
              skipInput.current?.focus();
              change({ skip: suggested });
            }}
          >
            Leave out the first {suggested.toLocaleString("en")}, as suggested
          </button>
        )}
      </div>
      <SeriesCharts json={json} />
      <Comparison report={report} form={form} />
    </>
  );
}

interface ColumnProps {
  columns: Column[];
  chosen?: number;
  onChoose: (column: number) => void;
}

export function ColumnChoice({ columns, chosen, onChoose }: ColumnProps) {
  return (
    <label class="row">
      Column
      <select value={chosen ?? ""} onChange={(e) => onChoose(Number(e.currentTarget.value))}>
        {chosen === undefined && <option value="">Choose…</option>}
        {columns.map(({ number, name }) => (
          <option key={number} value={number}>
            {name ? `${number}: ${name}` : number}
          </option>
        ))}
      </select>
    </label>
  );
}
