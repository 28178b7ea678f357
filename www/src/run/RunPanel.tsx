import type { Form } from "../engine/types.ts";
import "./run.css";
import type { ComponentChildren, Ref } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { lazy } from "../app/lazy.tsx";
import { href } from "../app/router.ts";
import { useWasm } from "../app/wasm-context.ts";
import { Charts, MissingCharts, ResultTable, useResultFigures } from "../charts/index.ts";
import type { RunStatus } from "../engine/client.ts";
import type { RunControls } from "../runs/use-run.ts";
import type { Source } from "../runs/use-stored-run.ts";
import { COVERED_BY_STAGE, STAGE_VIEWS, Stage } from "../stage/Stage.tsx";
import { Disclosure, reveal } from "../ui/Disclosure.tsx";
import { Message } from "../ui/Message.tsx";
import { Notice } from "../ui/Notice.tsx";
import { converted, useUnits } from "../units/units.ts";
import { Actions } from "./Actions.tsx";
import { ErrorAnalysis } from "./ErrorAnalysis.tsx";
import { Findings } from "./Findings.tsx";
import { useEstimateFormat } from "./format.ts";
import { Headline } from "./Headline.tsx";
import { singleRun } from "./lead.ts";
import { OpenInNewTab } from "./OpenInNewTab.tsx";
import { Symmetry } from "./Symmetry.tsx";
import { Transport } from "./Transport.tsx";
import { Trouble } from "./Trouble.tsx";
import { useRunState } from "./use-run-state.ts";
import { Verdict } from "./Verdict.tsx";
import { focusWarnings, Warnings } from "./Warnings.tsx";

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
  /** Stands beneath it, and speaks of the pictures, which then come before the numbers. */
  answer?: ComponentChildren;
  /** The ids of the charts to show first, and of a view of the stage. */
  show?: string[];
  /** On a phone the stage comes before the numbers, and warnings come to their flag when asked. */
  narrow?: boolean;
  slowMotion?: boolean;
  onOpen: (link: string) => void;
}

/** Everything about one run but its settings. */
export function RunPanel(props: Props) {
  const { link, form, run, source, place = "lab", show, onOpen } = props;
  const { status } = run;
  const wasm = useWasm();
  const { outcome, json } = status;
  const made = useResultFigures(status);
  const Heading = place === "inset" ? "h2" : "h1";
  const slowMotion = useRef<HTMLDetailsElement>(null);
  const [flagged, setFlagged] = useState(false);
  useLayoutEffect(() => {
    if (flagged) focusWarnings();
  }, [flagged]);
  useRunState(form, status);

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

  // A lesson says what is to be seen, and has the stage only if it asks.
  const view = show?.find((id) => STAGE_VIEWS.includes(id));
  const hasStage =
    form.scans.length === 0 && (show || place === "inset" ? view !== undefined : true);
  // A typed formula may have a parameter of this name.
  const extend = form.fields.find(({ key, group }) => key === "extend" && group === "sampling");
  const extensions = Number(extend?.value);
  const canGoOn = extend && singleRun(outcome)?.exact === false;
  const onContinue =
    canGoOn && !source && place === "lab"
      ? () => onOpen(wasm.edit(form.link ?? link, "extend", `${extensions + 1}`))
      : undefined;
  const openSlowMotion = () => reveal(slowMotion.current);
  const stage = hasStage && (
    <Stage
      report={singleRun(outcome)}
      computing={status.state === "running"}
      view={view}
      onSlowMotion={place === "embed" ? undefined : openSlowMotion}
    />
  );

  const warnings = <Warnings status={status} onOpen={onOpen} />;
  const onFlag = props.narrow && !flagged ? () => setFlagged(true) : undefined;
  const numbers = (
    <>
      <Headline
        form={form}
        status={status}
        unchecked={source === "file"}
        onFlag={onFlag}
        onOpen={onOpen}
      />
      {flagged && warnings}
      <Transport run={run} source={source} onContinue={onContinue}>
        {place !== "embed" && (
          <Actions link={form.link} form={form} status={status} onOpen={onOpen} />
        )}
      </Transport>
    </>
  );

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
      {source === "file" && (
        <Notice
          kind="caution"
          actions={
            <button type="button" onClick={run.restart}>
              Reproduce it
            </button>
          }
        >
          <b>Unchecked.</b> These numbers come from a file, which anybody can edit. Running its link
          checks them.
        </Notice>
      )}
      {props.answer}
      {props.narrow && stage}
      {!props.answer && numbers}
      <Announcement status={status} />
      {place === "inset" && status.state === "done" && (
        <MissingCharts {...made} show={show?.filter((id) => id !== view)} />
      )}
      <Trouble link={form.link} status={status} />
      <Charts
        {...made}
        show={show}
        lead={!props.narrow && stage}
        covered={stage ? COVERED_BY_STAGE : undefined}
        compact={place === "embed"}
        onOpen={onOpen}
      >
        {props.answer && numbers}
        {outcome && <Findings outcome={outcome} />}
        {outcome && <Symmetry outcome={outcome} />}
        {!flagged && warnings}
      </Charts>
      {place !== "embed" && form.scans.length === 0 && (
        <Details
          {...props}
          slowMotionRef={slowMotion}
          link={form.link}
          numbers={json && <ResultTable {...made} />}
        />
      )}
    </div>
  );
}

interface DetailsProps extends Props {
  numbers: ComponentChildren;
  slowMotionRef: Ref<HTMLDetailsElement>;
}

function Details({ link, form, run, slowMotion, slowMotionRef, numbers }: DetailsProps) {
  const report = singleRun(run.status.outcome);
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
        <Disclosure
          title="Slow motion"
          hint="watch the sampler, move by move"
          open={slowMotion}
          detailsRef={slowMotionRef}
        >
          <SlowMotion link={link} result={report} />
        </Disclosure>
      )}
    </div>
  );
}

/** A screen reader hears the end of a run, not each of its snapshots. */
function Announcement({ status: { state, outcome } }: { status: RunStatus }) {
  const format = useEstimateFormat();
  const report = singleRun(outcome);
  const unit = useUnits(outcome?.link ?? "").energy;
  const energy = report
    ? ` The energy is ${format(converted(report.energy, unit))} ${unit.symbol}.`
    : "";
  return (
    <p class="visually-hidden" role="status">
      {state === "done" && `The run has ended.${energy}`}
    </p>
  );
}
