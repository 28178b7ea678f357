import { ReportButton } from "../app/ReportButton.tsx";
import type { RunStatus } from "../engine/client.ts";
import { Notice } from "../ui/Notice.tsx";

/** What went wrong with the machinery of a run, be it the end of it or not. */
export function Trouble({ link, status }: { link: string; status: RunStatus }) {
  const { error, setback, unsavedBecause, threads } = status;
  const report = (problem: string) => <ReportButton {...{ problem, link, threads }} />;
  if (error) {
    return (
      <Notice kind="error" actions={report(error)}>
        {error}
      </Notice>
    );
  }
  if (!setback && !unsavedBecause) return null;
  return (
    <div class="warnings" role="status">
      {setback && (
        <Notice kind="caution" actions={report(setback)}>
          {setback}
        </Notice>
      )}
      {unsavedBecause && (
        <Notice>
          No checkpoint could be saved. {unsavedBecause} The run goes on, but keep this page open
          until it ends.
        </Notice>
      )}
    </div>
  );
}
