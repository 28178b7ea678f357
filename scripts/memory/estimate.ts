/** Asks the built module, here in Node, how much memory a link will take in the page. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { THREAD_STACK_BYTES } from "../../www/src/engine/stack.ts";
import { ROOT } from "../shell.ts";

export const MEBIBYTE = 2 ** 20;

/** The run's own estimate, with the module's data and the threads' stacks. */
export async function estimate(link: string, threads: number): Promise<number> {
  // The bindings expect a worker's global object.
  Object.assign(globalThis, { self: new EventTarget() });
  const wasm = await import("../../www/pkg/qmc_web.js");
  const module = readFileSync(join(ROOT, "www/pkg/qmc_web_bg.wasm"));
  const { memory } = wasm.initSync({ module });
  emptyModule ??= memory.buffer.byteLength;
  const run = new wasm.Run(link);
  const heap = run.memory(threads);
  run.free();
  return emptyModule + (threads > 1 ? threads * THREAD_STACK_BYTES : 0) + heap;
}

let emptyModule: number | undefined;
