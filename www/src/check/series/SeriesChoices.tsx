import { useLayoutEffect, useRef } from "preact/hooks";
import type { Column, SeriesError, SeriesReport } from "../../engine/types.ts";
import { Help } from "../../ui/Help.tsx";
import type { Choices } from "./job.ts";

/** The reader holds no longer record. */
const LONGEST_RECORD = 2_000_000;

interface Props {
  choices: Choices;
  /** How the file was read with those choices, or why it was not. */
  report?: SeriesReport;
  error?: SeriesError;
  choose: (choices: Choices) => void;
}

/** The controls for how a file is read. They stay when it is refused, to put that right. */
export function SeriesChoices({ choices, report, error, choose }: Props) {
  const change = (changed: Choices) => choose({ ...choices, ...changed });
  const columns = report?.columns ?? offeredColumns(error);
  const suggested = report?.suggested_skip;
  // These two change what the columns are, so an earlier choice among them is void.
  const reshape = (shape: Choices) => change({ ...shape, column: undefined, weights: undefined });
  const form = useRef<HTMLDivElement>(null);

  return (
    <div class="row series-choices" ref={form}>
      {columns.length > 1 && (
        <ColumnChoice
          label="Column"
          columns={columns}
          chosen={report?.column.number}
          blank={report ? undefined : "Choose…"}
          onChoose={(column) => change({ column })}
        />
      )}
      {columns.length > 1 && choices.walkers === undefined && (
        <ColumnChoice
          label="Weights"
          columns={columns.filter(({ number }) => number !== report?.column.number)}
          chosen={report ? report.weights?.number : choices.weights}
          blank="none"
          onChoose={(weights) => change({ weights })}
        />
      )}
      <label class="row">
        Walkers
        <select
          value={choices.walkers ?? ""}
          onChange={({ currentTarget: { value } }) =>
            reshape({ walkers: value === "rows" || value === "columns" ? value : undefined })
          }
        >
          <option value="">one series</option>
          <option value="rows">as rows</option>
          <option value="columns">as columns</option>
        </select>
      </label>
      <span class="row">
        <CountField
          label="Record length"
          value={choices.record}
          min={1}
          max={LONGEST_RECORD}
          onCount={(record) => reshape({ record })}
        />
        <Help label="Record length">
          Folds one long series into rows of so many values. Use it if your program writes several
          quantities, or all its walkers, at each step.
        </Help>
      </span>
      <CountField
        label={`${choices.walkers ? "Steps" : "Values"} to leave out as warm-up`}
        name="skip"
        value={choices.skip ?? 0}
        min={0}
        onCount={(skip) => change({ skip })}
      />
      {suggested && suggested !== report?.skipped ? (
        <button
          type="button"
          onClick={() => {
            // This button is about to go, and must not take the focus with it.
            form.current?.querySelector<HTMLElement>("[name=skip]")?.focus();
            change({ skip: suggested });
          }}
        >
          Leave out the first {suggested.toLocaleString("en")}, as suggested
        </button>
      ) : null}
    </div>
  );
}

function offeredColumns(error: SeriesError | undefined): Column[] {
  const question = error?.question;
  if (question?.about === "column") return question.choices;
  const length = question?.about === "record" ? (question.choices ?? 0) : 0;
  return Array.from({ length }, (_, index) => ({ number: index + 1, name: null }));
}

interface ColumnProps {
  label: string;
  columns: Column[];
  chosen?: number;
  /** The name of the choice 0, which is no column. */
  blank?: string;
  onChoose: (column: number) => void;
}

function ColumnChoice({ label, columns, chosen = 0, blank, onChoose }: ColumnProps) {
  return (
    <label class="row">
      {label}
      <select value={chosen} onChange={(e) => onChoose(Number(e.currentTarget.value))}>
        {blank && <option value={0}>{blank}</option>}
        {columns.map(({ number, name }) => (
          <option key={number} value={number}>
            {name ? `${number}: ${name}` : number}
          </option>
        ))}
      </select>
    </label>
  );
}

interface CountProps {
  label: string;
  name?: string;
  value: number | undefined;
  min: number;
  max?: number;
  onCount: (count: number | undefined) => void;
}

function CountField({ label, value, onCount, ...attributes }: CountProps) {
  // Set only when the choice changes, so that a report of progress cannot undo the user's typing.
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (field.current) field.current.value = String(value ?? "");
  }, [value]);
  return (
    <label class="row">
      {label}
      <input
        type="number"
        ref={field}
        {...attributes}
        onChange={({ currentTarget: input }) =>
          input.reportValidity() && onCount(input.value ? Number(input.value) : undefined)
        }
      />
    </label>
  );
}
