import { useEffect, useState } from "preact/hooks";
import { loadModule } from "../../engine/wasm.ts";
import ReadWorker from "./read.worker.ts?worker";
import type { Job, Reading } from "./types.ts";

const STARTING: Reading = { state: "reading", progress: 0 };
const NO_WORKER: Reading = {
  state: "failed",
  error: { message: "The browser could not start the file reader. Reload the page." },
};

/** Reads the job's file in a worker of its own, which ends with the job. */
export function useReading(job: Job | undefined): Reading | undefined {
  const [latest, setLatest] = useState<{ job: Job; reading: Reading }>();
  useEffect(() => {
    if (!job) return;
    const worker = new ReadWorker();
    const report = (reading: Reading) => {
      if (reading.state !== "reading") worker.terminate();
      setLatest({ job, reading });
    };
    worker.onmessage = ({ data }: MessageEvent<Reading>) => report(data);
    worker.onerror = () => report(NO_WORKER);
    loadModule()
      .then((module) => worker.postMessage({ module, job }))
      .catch(() => report(NO_WORKER));
    return () => worker.terminate();
  }, [job]);
  return job && (latest?.job === job ? latest.reading : STARTING);
}
