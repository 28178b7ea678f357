import { useWasm } from "../../app/wasm-context.ts";
import type { SeriesReport } from "../../engine/types.ts";
import { Help } from "../../ui/Help.tsx";
import { Notice } from "../../ui/Notice.tsx";

/** The mean and its error, with the reader's notes and warnings. */
export function SeriesResult({ report }: { report: SeriesReport }) {
  const wasm = useWasm();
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
          <span class="muted">{report.weights ? "Weighted mean" : "Mean"}</span>{" "}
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
    </>
  );
}
