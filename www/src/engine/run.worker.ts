/** Owns the runs, and advances the one in focus a short interval at a time. Also the pool threads' script. */
import * as wasm from "../../pkg/qmc_web.js";
import { messageOf } from "./message.ts";
import type { Reply, Request } from "./protocol.ts";
import { THREAD_STACK_BYTES } from "./stack.ts";

/**
 * Requests wait about this long. At the end of each interval a pool's threads wait for the slowest, so
 * theirs are longer, and the page interrupts when it is in a hurry.
 */
const INTERVAL_MS = { pool: 50, lone: 20 };
/** A new run should show itself at once. */
const FIRST_INTERVAL_MS = 10;
/** The longest that a pool rests while the page draws. */
const REST_MS = 80;

interface OpenRun {
  run: wasm.Run;
  /** Whether it has advanced since its last snapshot. */
  changed: boolean;
  /** Whether the page is waiting for a snapshot. */
  wanted: boolean;
  /** There from the first snapshot on. */
  writer?: wasm.SnapshotWriter;
}

const runs = new Map<number, OpenRun>();
/** The run that has just finished. It is kept until other work begins, since it may be continued. */
let lastFinished: wasm.Run | undefined;
let focus: number | undefined;
let advanceQueued = false;
let crashed = false;
let hasPool = false;
let rest: ReturnType<typeof setTimeout> | undefined;

// A message lets requests in between intervals. A timer would too, but is slowed in background tabs.
const intervals = new MessageChannel();
intervals.port1.onmessage = () => guarded(advance);
addEventListener("message", ({ data }: MessageEvent<Request>) => guarded(() => handle(data)));

function handle(request: Request): void {
  switch (request.type) {
    case "load":
      load(request.module, request.threads, request.growFirst).catch(crash);
      break;
    case "join":
      wasm.initSync({
        module: request.module,
        memory: request.memory,
        thread_stack_size: THREAD_STACK_BYTES,
      });
      reply({ type: "loaded" });
      wasm.wbg_rayon_start_worker(request.receiver);
      break;
    case "read":
      wasm.read_ahead(request.link);
      break;
    case "open":
      open(request.id, request.link, request.checkpoint);
      break;
    case "focus":
      focus = request.id;
      queueAdvance();
      break;
    case "snapshot":
      snapshot(request.id);
      break;
    case "drawn":
      endRest();
      break;
    case "checkpoint":
      checkpoint(request.id);
      break;
    case "close":
      close(request.id);
      break;
    case "ping":
      reply({ type: "pong" });
      break;
  }
}

async function load(
  module: WebAssembly.Module,
  threads: number,
  growFirst: boolean,
): Promise<void> {
  const { memory } = wasm.initSync({ module });
  hasPool = threads > 1;
  if (hasPool && growFirst) wasm.grow_memory_fully();
  if (hasPool) await wasm.initThreadPool(threads);
  const interrupt = hasPool
    ? new Int32Array(memory.buffer, wasm.interrupt_address(), 1)
    : undefined;
  reply({ type: "loaded", interrupt });
}

function open(id: number, link: string, saved?: Uint8Array): void {
  try {
    const continued = !saved && lastFinished?.continue_as(link) ? lastFinished : undefined;
    if (continued) lastFinished = undefined;
    forgetFinished();
    const run = continued ?? (saved ? wasm.Run.resume(saved) : new wasm.Run(link));
    runs.set(id, { run, changed: false, wanted: true });
  } catch (thrown) {
    // Bad input is thrown as a string; a panic or a trap as an Error.
    if (typeof thrown !== "string") throw thrown;
    reply({ type: "refused", id, message: thrown });
  }
}

function queueAdvance(): void {
  if (advanceQueued) return;
  advanceQueued = true;
  intervals.port2.postMessage(null);
}

function advance(): void {
  advanceQueued = false;
  if (focus === undefined || rest !== undefined) return;
  const entry = runs.get(focus);
  if (!entry) return;
  forgetFinished();
  const interval = hasPool ? INTERVAL_MS.pool : INTERVAL_MS.lone;
  const finished = entry.run.advance(entry.run.seconds > 0 ? interval : FIRST_INTERVAL_MS);
  entry.changed = true;
  if (entry.wanted || finished) snapshot(focus);
  if (!finished) {
    queueAdvance();
    return;
  }
  lastFinished = entry.run;
  entry.writer?.free();
  runs.delete(focus);
}

function forgetFinished(): void {
  lastFinished?.free();
  lastFinished = undefined;
}

/** Answers now if the run has advanced, or else after the run's next interval. */
function snapshot(id: number): void {
  const entry = runs.get(id);
  if (!entry) return;
  const { run, changed } = entry;
  entry.wanted = !changed;
  entry.changed = false;
  if (!changed) return;
  entry.writer ??= new wasm.SnapshotWriter();
  const [sharedLink = "", json = "", ...points] = entry.writer.write(run);
  const { progress, seconds } = run;
  reply({ type: "snapshot", id, json, points, sharedLink, progress, seconds });
  // Against a pool on every core, drawing takes three times as long, and stalls the pool anyway.
  if (hasPool) rest ??= setTimeout(endRest, REST_MS);
}

function endRest(): void {
  clearTimeout(rest);
  rest = undefined;
  queueAdvance();
}

function checkpoint(id: number): void {
  const run = runs.get(id)?.run;
  if (!run) return;
  const length = run.checkpoint_length();
  let bytes: Uint8Array;
  try {
    bytes = new Uint8Array(length);
  } catch {
    reply({ type: "unsaved", id });
    return;
  }
  run.write_checkpoint(bytes);
  reply({ type: "checkpoint", id, bytes, progress: run.progress }, [bytes.buffer]);
}

function close(id: number): void {
  runs.get(id)?.run.free();
  runs.get(id)?.writer?.free();
  runs.delete(id);
}

function guarded(action: () => void): void {
  if (crashed) return;
  try {
    action();
  } catch (thrown) {
    crash(thrown);
  }
}

function crash(thrown: unknown): void {
  crashed = true;
  reply({ type: "crashed", message: messageOf(thrown) });
}

function reply(message: Reply, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}
