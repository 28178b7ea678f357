import { isScan, type Outcome, type ScanReport } from "../engine/types.ts";
import { Notice } from "../ui/Notice.tsx";
import { counted } from "./format.ts";

const PLACES_NAMED = 4;

/** What to distrust and what to change; for a scan, its failed and doubtful points too. */
export function Warnings({ outcome }: { outcome: Outcome }) {
  const scan = isScan(outcome) ? outcome : undefined;
  const doubts = scan?.points.flatMap(({ position = [], warnings }) =>
    warnings.map(({ code, message }) => ({ cause: code, message, position })),
  );
  const failures = scan?.failures.map((failure) => ({ ...failure, cause: failure.message }));
  return (
    <div class="warnings" data-testid="warnings">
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
