import { useWasm } from "../app/wasm-context.ts";
import type { RunStatus } from "../engine/client.ts";
import { isScan, type Outcome } from "../engine/types.ts";
import { Icon } from "../ui/Icon.tsx";
import { Message } from "../ui/Message.tsx";
import { Notice } from "../ui/Notice.tsx";
import { counted } from "./format.ts";

const WARNINGS_ID = "warnings";

/** A run in progress is too short by nature, so its warnings wait; a scan's points have ended. */
function judged({ outcome, state }: RunStatus): Outcome | undefined {
  return outcome && (isScan(outcome) || state !== "running") ? outcome : undefined;
}

/** Stands by the energy, and leads to the warnings, which are below the charts. */
export function WarningFlag({ status }: { status: RunStatus }) {
  const outcome = judged(status);
  if (!outcome) return null;
  const points = isScan(outcome) ? outcome.points : [];
  const failures = isScan(outcome) ? outcome.failures.length : 0;
  const doubted = [outcome, ...points].some(({ warnings }) => warnings.length > 0);
  if (!doubted && failures === 0) return null;
  const unreliable = !isScan(outcome) && !outcome.reliable;
  return (
    <button
      type="button"
      class="quiet small flag caution"
      onClick={() => document.getElementById(WARNINGS_ID)?.focus()}
    >
      <Icon name="warning" />
      {unreliable ? "Unreliable" : failures > 0 ? `${failures} failed` : "See warning"}
    </button>
  );
}

interface WarningsProps {
  status: RunStatus;
  onOpen: (link: string) => void;
}

/** What to distrust and what to change. A scan's table holds each point's own warnings. */
export function Warnings({ status, onOpen }: WarningsProps) {
  const wasm = useWasm();
  const outcome = judged(status);
  if (!outcome) return null;
  const offer = (remedy: string) => {
    const [key = "", value = ""] = remedy.split("=");
    return (
      <button type="button" onClick={() => onOpen(wasm.edit(outcome.link, key, value))}>
        Run with {remedy}
      </button>
    );
  };
  // Several warnings often share one cause, and so one remedy.
  const remedies = outcome.warnings.map(({ remedy }) => remedy);
  const noted = isScan(outcome) ? outcome.points.filter(({ warnings }) => warnings.length > 0) : [];
  return (
    <div class="warnings" id={WARNINGS_ID} tabIndex={-1} data-testid="warnings">
      {outcome.warnings.map(({ code, message, remedy }, index) => (
        <Notice
          key={code + message}
          kind="caution"
          actions={remedy && remedies.indexOf(remedy) === index && offer(remedy)}
        >
          <Message text={message} />
        </Notice>
      ))}
      {outcome.warnings.length === 0 && noted[0] && (
        <Notice kind="caution">
          The table notes a warning at {counted(noted.length, "point")}.{" "}
          {noted[0].warnings[0]?.message}
        </Notice>
      )}
    </div>
  );
}
