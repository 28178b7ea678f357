import { useEffect, useState } from "preact/hooks";
import { DEFERRED_URL, loadModule } from "../../engine/wasm.ts";
import { failure, type Job, type Reading } from "./job.ts";
import ReadWorker from "./read.worker.ts?worker";

const NO_WORKER = failure("The browser could not start the file reader. Reload the page.");

export interface SeriesState {
  /** From 0 to 1 while the file is being read. */
  progress?: number;
  /** While the same file is read again with other choices, the earlier outcome stays. */
  outcome?: Exclude<Reading, { state: "reading" }>;
}

/** Reads the job's file in a worker of its own, which ends with the job. */
export function useReading(job: Job | undefined): SeriesState {
  const [latest, setLatest] = useState<{ job?: Job } & SeriesState>({});
  useEffect(() => {
    if (!job) return;
    const worker = new ReadWorker();
    const report = (reading: Reading) => {
      if (reading.state === "reading") {
        setLatest((before) => ({
          job,
          progress: reading.progress,
          outcome: outcomeFor(job, before),
        }));
      } else {
        worker.terminate();
        setLatest({ job, outcome: reading });
      }
    };
    worker.onmessage = ({ data }: MessageEvent<Reading>) => report(data);
    worker.onerror = () => report(NO_WORKER);
    loadModule()
      .then((module) => worker.postMessage({ module, deferred: DEFERRED_URL, job }))
      .catch(() => report(NO_WORKER));
    return () => worker.terminate();
  }, [job]);
  if (!job) return {};
  return latest.job === job ? latest : { progress: 0, outcome: outcomeFor(job, latest) };
}

function outcomeFor(job: Job, earlier: { job?: Job } & SeriesState): SeriesState["outcome"] {
  return earlier.job?.data === job.data ? earlier.outcome : undefined;
}
