import "./compare.css";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { usePageState } from "../app/page-state.ts";
import { absoluteUrl, href, navigate } from "../app/router.ts";
import { useTitle } from "../app/title.ts";
import { useWasm } from "../app/wasm-context.ts";
import { ComparisonCharts } from "../charts/index.ts";
import type { RunStatus } from "../engine/client.ts";
import { MOST_PINS } from "../history/format.ts";
import { HistorySection } from "../history/HistorySection.tsx";
import { setPinned, useHistory } from "../history/store.ts";
import { describeSettings } from "../lab/describe.ts";
import { systemOf, useForm } from "../lab/form.ts";
import { CopyButton } from "../ui/CopyButton.tsx";
import { Icon } from "../ui/Icon.tsx";
import { Notice } from "../ui/Notice.tsx";
import { UnitsControl } from "../units/UnitsControl.tsx";
import { useUnits } from "../units/units.ts";
import { useResults } from "./use-results.ts";

function hashOf(links: string[]): string {
  const query = new URLSearchParams(links.map((link) => ["run", link]));
  return links.length > 0 ? `#/compare?${query}` : "#/compare";
}

/** The comparison that was last shown, which may have come by a link, and the pins of that time. */
let last: Record<"links" | "pins", string[]> = { links: [], pins: [] };

/** That comparison, with what has been pinned and unpinned since. */
function resumed(pins: string[]): string[] {
  const kept = last.links.filter((link) => pins.includes(link) || !last.pins.includes(link));
  const isNew = (link: string) => !last.pins.includes(link) || kept.length === 0;
  return [...new Set([...kept, ...pins.filter(isNew)])];
}

/** Runs side by side: those in the address (`run=<link>&run=<link>`), or else the last ones. */
export default function CompareView({ query }: { query: string }) {
  const wasm = useWasm();
  const { pins } = useHistory();
  const named = useMemo(() => {
    const links = new URLSearchParams(query).getAll("run");
    return [...new Set(links.map((link): string => wasm.form(link).link ?? link))];
  }, [wasm, query]);
  const all = named.length > 0 ? named : resumed(pins);
  const links = all.slice(0, MOST_PINS);
  const statuses = useResults(links);
  const results = statuses.flatMap(({ state, json }) => (state === "done" && json) || []);
  const busy = statuses.some(({ state }) => state === "loading" || state === "running");
  const failed = statuses.some(({ state }) => state === "error");
  // The run with the fewest choices of units decides which are offered.
  const choices = (link: string) => wasm.offered_units(systemOf(link)).length;
  const narrowest = links.toSorted((a, b) => choices(a) - choices(b))[0] ?? "";
  const { choice } = useUnits(narrowest);
  useTitle("Compare");
  usePageState(busy ? "running" : failed ? "error" : "done");
  useLayoutEffect(() => {
    last = { links, pins };
    if (named.length === 0 && all.length > 0) navigate({ hash: hashOf(all) }, { replace: true });
  });

  /** As the charts name the runs that they show. */
  function letterOf(index: number): string {
    const earlier = statuses.slice(0, index).filter(({ state }) => state === "done");
    return statuses[index]?.state === "done" ? String.fromCharCode(65 + earlier.length) : "";
  }

  function compare(link: string, compared: boolean) {
    setPinned(link, compared);
    const next = compared ? [...links, link] : links.filter((other) => other !== link);
    last = { links: next, pins };
    navigate({ hash: hashOf(next) }, { replace: true });
  }

  return (
    <div class="view compare">
      <div class="stack">
        <div class="row view-head">
          <h1>Compare runs</h1>
          <UnitsControl link={narrowest} />
          {links.length > 0 && (
            <CopyButton label="Copy link" text={absoluteUrl({ link: "", hash: hashOf(links) })} />
          )}
        </div>
        {named.length > MOST_PINS && (
          <Notice kind="caution">
            This link names {named.length} runs. A comparison holds {MOST_PINS}, so the first{" "}
            {MOST_PINS} are shown.
          </Notice>
        )}
        {links.length === 0 ? (
          <p class="prose">
            Press <i>Pin</i> under a run in the <a href="#/lab">laboratory</a>, or tick runs in the
            history. Their traces, densities and numbers then appear here together.
          </p>
        ) : (
          <ul class="compared" aria-label="Compared runs">
            {links.map((link, index) => (
              <Compared
                key={link}
                link={link}
                status={statuses[index]}
                letter={letterOf(index)}
                onRemove={() => compare(link, false)}
              />
            ))}
          </ul>
        )}
        {results.length > 0 && <ComparisonCharts results={results} units={choice} />}
      </div>
      <HistorySection compared={links} onCompare={compare} />
    </div>
  );
}

interface ComparedProps {
  link: string;
  status: RunStatus | undefined;
  letter: string;
  onRemove: () => void;
}

function Compared({ link, status, letter, onRemove }: ComparedProps) {
  const form = useForm(link);
  const settings = describeSettings(form);
  const doubtful = status?.state === "done" && status.outcome?.warnings.length;
  return (
    <li>
      <b>{letter}</b>
      <div>
        <a href={href({ link, hash: "#/saved" })}>{form.title}</a>
        <p class="muted">{settings}</p>
        {status?.error && <Notice kind="error">{status.error}</Notice>}
        {doubtful ? (
          <p class="flag caution">
            <Icon name="warning" /> Has warnings: open it to read them.
          </p>
        ) : null}
      </div>
      <button
        type="button"
        class="quiet"
        aria-label={`Remove ${form.title}, ${settings}`}
        onClick={onRemove}
      >
        <Icon name="close" />
      </button>
      <progress aria-label={`Progress of ${form.title}`} value={status?.progress ?? 0} />
    </li>
  );
}
