import { useMemo, useState } from "preact/hooks";
import { href } from "../app/router.ts";
import { useWasm } from "../app/wasm-context.ts";
import { describeSettings } from "../lab/describe.ts";
import { useEstimateFormat } from "../run/format.ts";
import { OpenFileButton } from "../share/OpenFileButton.tsx";
import { Notice } from "../ui/Notice.tsx";
import { converted, useUnits } from "../units/units.ts";
import { type Entry, MOST_PINS } from "./format.ts";
import { clearHistory, replaceUnreadable, useHistory, useHistoryTrouble } from "./store.ts";

const SHOWN_AT_FIRST = 10;

const TROUBLES = {
  blocked: "This browser does not let the page store anything.",
  full: "This browser's storage for the page is full.",
  newer: "The stored history was written by a newer QMC Lab, and is left as it is.",
  damaged: "The stored history cannot be read, and is left as it is.",
};

const dateFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

interface Props {
  /** The links being compared. */
  compared: string[];
  onCompare: (link: string, compared: boolean) => void;
}

/** The finished runs, each of which can join the comparison or be opened again. */
export function HistorySection({ compared, onCompare }: Props) {
  const { runs, pins } = useHistory();
  const trouble = useHistoryTrouble();
  const [showAll, setShowAll] = useState(false);
  const clear = () => confirm("Remove all runs but the pinned ones?") && clearHistory();
  const replace = (trouble === "damaged" || trouble === "newer") && (
    <button type="button" onClick={replaceUnreadable}>
      Discard it and start afresh
    </button>
  );
  return (
    <section class="stack history" aria-labelledby="history-title">
      <div class="row view-head">
        <h2 id="history-title">History</h2>
        <OpenFileButton />
        <button
          type="button"
          disabled={runs.every(({ link }) => pins.includes(link))}
          onClick={clear}
        >
          Clear
        </button>
      </div>
      {trouble && (
        <Notice kind="caution" actions={replace}>
          {TROUBLES[trouble]} New runs are remembered only until this page closes.
        </Notice>
      )}
      {runs.length === 0 ? (
        <p class="muted">Runs appear here when they finish.</p>
      ) : (
        <ul class="run-list" aria-label="Finished runs">
          {runs.slice(0, showAll ? undefined : SHOWN_AT_FIRST).map((entry) => (
            <Row key={entry.link} entry={entry} compared={compared} onCompare={onCompare} />
          ))}
        </ul>
      )}
      {!showAll && runs.length > SHOWN_AT_FIRST && (
        <button type="button" class="quiet" onClick={() => setShowAll(true)}>
          Show all {runs.length} runs
        </button>
      )}
      <p class="muted">
        Runs stay in this browser, which is asked to keep them. Safari may still clear them after a
        week without a visit, so export what you need.
      </p>
    </section>
  );
}

function Row({ entry, compared, onCompare }: Props & { entry: Entry }) {
  const wasm = useWasm();
  const format = useEstimateFormat();
  const { link, title, energy } = entry;
  const settings = useMemo(() => describeSettings(wasm.form(link)), [wasm, link]);
  const unit = useUnits(link).energy;
  const checked = compared.includes(link);
  return (
    <li>
      <input
        type="checkbox"
        aria-label={`Compare ${title}, ${settings}`}
        checked={checked}
        disabled={!energy || (!checked && compared.length >= MOST_PINS)}
        onChange={() => onCompare(link, !checked)}
      />
      <div>
        <a href={href({ link, hash: "#/saved" })}>{title}</a>
        <p class="muted">{settings}</p>
      </div>
      <div class="number">
        {energy ? `${format(converted(energy, unit))} ${unit.symbol}` : "scan"}
        <p class="muted">{dateFormat.format(entry.finished)}</p>
      </div>
    </li>
  );
}
