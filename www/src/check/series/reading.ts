/** The series being analysed. It is read in a worker of its own, whichever view is shown. */
import { loadModule } from "../../engine/wasm.ts";
import { createStore } from "../../ui/store.ts";
import { failure, type Job, type Reading } from "./job.ts";
import ReadWorker from "./read.worker.ts?worker";

const NO_WORKER = failure("The browser could not start the file reader. Reload the page.");

interface SeriesState {
  job?: Job;
  /** From 0 to 1 while the file is being read. */
  progress?: number;
  /** While the same file is read again with other choices, the earlier outcome stays. */
  outcome?: Exclude<Reading, { state: "reading" }>;
}

export const series = createStore<SeriesState>({});
let worker: Worker | undefined;

export function analyse(name: string, data: Blob): void {
  read({ name, data, choices: {} });
}

/** Takes the place of the present job. Without one, it only cancels that. */
export function read(job: Job | undefined): void {
  worker?.terminate();
  const before = series.get();
  const outcome = job?.data === before.job?.data ? before.outcome : undefined;
  series.set(job ? { job, progress: 0, outcome } : {});
  if (!job) return;

  const own = new ReadWorker();
  worker = own;
  const report = (reading: Reading) => {
    if (series.get().job !== job) return;
    if (reading.state === "reading")
      return series.set({ job, progress: reading.progress, outcome });
    own.terminate();
    series.set({ job, outcome: reading });
  };
  own.onmessage = ({ data }: MessageEvent<Reading>) => report(data);
  own.onerror = () => report(NO_WORKER);
  loadModule()
    .then((module) => own.postMessage({ module, job }))
    .catch(() => report(NO_WORKER));
}
