import type { RunStatus } from "../engine/client.ts";
import { isScan, type Outcome, type ScanReport } from "../engine/types.ts";
import { Icon } from "../ui/Icon.tsx";
import { Notice } from "../ui/Notice.tsx";
import { counted } from "./format.ts";

const PLACES_NAMED = 4;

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

/** What to distrust and what to change; for a scan, its failed and doubtful points too. */
export function Warnings({ status }: { status: RunStatus }) {
  const outcome = judged(status);
  if (!outcome) return null;
  const scan = isScan(outcome) ? outcome : undefined;
  const doubts = scan?.points.flatMap(({ position = [], warnings }) =>
    warnings.map(({ code, message }) => ({ cause: code, message, position })),
  );
  const failures = scan?.failures.map((failure) => ({ ...failure, cause: failure.message }));
  return (
    <div class="warnings" id={WARNINGS_ID} tabIndex={-1} data-testid="warnings">
      {outcome.warnings.map(({ code, message }) => (
        <Notice key={code + message} kind="caution">
          {message}
        </Notice>
      ))}
      {scan && <ByCause scan={scan} remarks={failures ?? []} verb="No result" />}
      {scan && <ByCause scan={scan} remarks={doubts ?? []} verb="Warning" />}
    </div>
  );
}

interface Remark {
  cause: string;
  message: string;
  position: number[];
}

/** A thousand points may share a cause; it is stated once, in the first point's words. */
function ByCause({ scan, remarks, verb }: { scan: ScanReport; remarks: Remark[]; verb: string }) {
  const causes = [...new Set(remarks.map(({ cause }) => cause))];
  const place = ({ position }: Remark) =>
    scan.axes.map(({ label, values }, i) => `${label} = ${values[position[i] ?? 0]}`).join(", ");
  return (
    <>
      {causes.slice(0, 2 * PLACES_NAMED).map((cause) => {
        const alike = remarks.filter((remark) => remark.cause === cause);
        const unnamed = alike.length - PLACES_NAMED;
        return (
          <Notice key={cause} kind="caution">
            <b>
              {verb} at {alike.slice(0, PLACES_NAMED).map(place).join("; ")}
              {unnamed > 0 && ` and ${counted(unnamed, "more point")}`}.
            </b>{" "}
            {alike[0]?.message}
          </Notice>
        );
      })}
      {causes.length > 2 * PLACES_NAMED && <p class="muted">The table lists the others.</p>}
    </>
  );
}
