import type { Form } from "../engine/types.ts";
import "./run.css";
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { lazy } from "../app/lazy.tsx";
import { type PageState, usePageState } from "../app/page-state.ts";
import { href } from "../app/router.ts";
import { Charts, ResultTable, useResultFigures } from "../charts/index.ts";
import type { RunStatus } from "../engine/client.ts";
import { isScan } from "../engine/types.ts";
import type { RunControls } from "../engine/use-run.ts";
import { remember } from "../history/store.ts";
import type { Source } from "../lab/use-stored-run.ts";
import { Disclosure } from "../ui/Disclosure.tsx";
import { Message } from "../ui/Message.tsx";
import { Notice } from "../ui/Notice.tsx";
import { Actions } from "./Actions.tsx";
import { ErrorAnalysis } from "./ErrorAnalysis.tsx";
import { Findings } from "./Findings.tsx";
import { useEstimateFormat } from "./format.ts";
import { Headline } from "./Headline.tsx";
import { OpenInNewTab } from "./OpenInNewTab.tsx";
import { Symmetry } from "./Symmetry.tsx";
import { Transport } from "./Transport.tsx";
import { Trouble } from "./Trouble.tsx";
import { Verdict } from "./Verdict.tsx";
import { Warnings } from "./Warnings.tsx";

const SlowMotion = lazy(() => import("../slow-motion/SlowMotion.tsx"));

interface Props {
  /** The link as it was opened, and its form. */
  link: string;
  form: Form;
  run: RunControls;
  source?: Source;
  /** `inset` is inside a view that has its own heading. */
  place?: "lab" | "inset" | "embed";
  /** Stands beside the title. */
  aside?: ComponentChildren;
  show?: string[];
  slowMotion?: boolean;
  onOpen: (link: string) => void;
}

/** Everything about one run but its settings. */
export function RunPanel(props: Props) {
  const { link, form, run, source, place = "lab", show, onOpen } = props;
  const { status } = run;
  const { outcome, json } = status;
  const made = useResultFigures(status);
  const Heading = place === "inset" ? "h2" : "h1";
  usePageState(form.error ? "error" : pageState(status));
  useEffect(() => {
    if (status.state === "done" && outcome && json && !source && place !== "embed") {
      remember({ outcome, json }, form.title);
    }
  }, [status.state, outcome]);

  if (!form.link) {
    const repair = (
      <button type="button" class="primary" onClick={() => onOpen(form.repaired)}>
        Run with the good settings
      </button>
    );
    return (
      <div class="run">
        <Heading>This link cannot be run</Heading>
        <Notice kind="error" actions={repair}>
          <Message text={form.error?.message ?? ""} />
        </Notice>
      </div>
    );
  }

  return (
    <div class="run">
      <div class="run-title">
        <Heading>{form.title}</Heading>
        {props.aside}
        {place === "inset" && <a href={href({ link: form.link })}>Open in the lab</a>}
        {place === "embed" && <OpenInNewTab link={form.link} />}
      </div>
      {form.notices.length > 0 && <Notice>{form.notices.join(" ")}</Notice>}
      <Verdict link={link} canonical={form.link} status={status} />
      <Headline form={form} status={status} onOpen={onOpen} />
      <Transport run={run} source={source}>
        {place !== "embed" && (
          <Actions link={form.link} form={form} status={status} onOpen={onOpen} />
        )}
      </Transport>
      <Announcement status={status} />
      <Trouble link={form.link} status={status} />
      <Charts {...made} show={show} compact={place === "embed"} onOpen={onOpen}>
        {outcome && <Findings outcome={outcome} />}
        {outcome && <Symmetry outcome={outcome} />}
        <Warnings status={status} onOpen={onOpen} />
      </Charts>
      {place !== "embed" && form.scans.length === 0 && (
        <Details {...props} link={form.link} numbers={json && <ResultTable {...made} />} />
      )}
    </div>
  );
}

function Details({ link, form, run, slowMotion, numbers }: Props & { numbers: ComponentChildren }) {
  const { outcome } = run.status;
  const report = outcome && !isScan(outcome) ? outcome : undefined;
  const waiting = <p class="muted">Waiting for the first measurements.</p>;
  return (
    <div class="run-details">
      <Disclosure title="All numbers" hint="observables, parameters and statistics">
        {numbers || waiting}
      </Disclosure>
      <Disclosure title="Error analysis" hint="where the error bar comes from">
        {report?.samples ? <ErrorAnalysis report={report} /> : waiting}
      </Disclosure>
      {form.fields.some(({ group }) => group === "trial") && (
        <Disclosure title="Slow motion" hint="watch the sampler, move by move" open={slowMotion}>
          <SlowMotion link={link} result={report} />
        </Disclosure>
      )}
    </div>
  );
}

/** A screen reader hears the end of a run, not each of its snapshots. */
function Announcement({ status: { state, outcome } }: { status: RunStatus }) {
  const format = useEstimateFormat();
  const energy = outcome && !isScan(outcome) ? ` The energy is ${format(outcome.energy)}.` : "";
  return (
    <p class="visually-hidden" role="status">
      {state === "done" && `The run has ended.${energy}`}
    </p>
  );
}

/** Nothing more will come of a stopped run; `finished` in its result tells the two apart. */
function pageState({ state }: RunStatus): PageState {
  return state === "stopped" ? "done" : state;
}
