/** Streams one file through the series reader, off the main thread. */
import { initSync, SeriesReader } from "../../../pkg/qmc_web.js";
import { messageOf } from "../../engine/message.ts";
import { failure, type Job, type Reading } from "./job.ts";

const SLICE_BYTES = 4 << 20;

const send = (reading: Reading) => postMessage(reading);

interface Request {
  module: WebAssembly.Module;
  job: Job;
}

self.onmessage = async ({ data }: MessageEvent<Request>) => {
  try {
    initSync({ module: data.module });
    send({ state: "done", json: await read(data.job) });
  } catch (thrown) {
    // The reader throws JSON text; anything else is the browser's failure to give the file.
    const message = `The file could not be read (${messageOf(thrown)}). If it has changed since, choose it again.`;
    send(
      typeof thrown === "string"
        ? { state: "failed", error: JSON.parse(thrown) }
        : failure(message),
    );
  }
};

async function read({ data, choices }: Job): Promise<string> {
  const { column, skip = 0, decimalComma, walkers, weights, record } = choices;
  const inRows = walkers && walkers === "rows";
  const reader = new SeriesReader(column, skip, decimalComma, inRows, weights, record);
  for (let start = 0; start < data.size; start += SLICE_BYTES) {
    send({ state: "reading", progress: start / data.size });
    reader.feed(new Uint8Array(await data.slice(start, start + SLICE_BYTES).arrayBuffer()));
  }
  return reader.finish();
}
