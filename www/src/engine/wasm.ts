import * as bindings from "../../pkg/qmc_web.js";
import moduleUrl from "../../pkg/qmc_web_bg.wasm?url";
import { messageOf } from "./message.ts";

export { messageOf };

/** Everything that `qmc-web` exports. */
export type Wasm = typeof bindings;

/** The smallest module that needs SIMD: one function type that returns a v128. */
const SIMD_PROBE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123]);

let compiled: Promise<WebAssembly.Module> | undefined;
let instantiated: Promise<Wasm> | undefined;

/** The module, compiled once for the main thread and all workers. */
export function loadModule(): Promise<WebAssembly.Module> {
  compiled ??= compile();
  return compiled;
}

/** The main thread's own instance. A rejection's message is written for the user. */
export function loadWasm(): Promise<Wasm> {
  instantiated ??= loadModule().then(async (module) => {
    await bindings.default({ module_or_path: module });
    return bindings;
  });
  return instantiated;
}

/** Fetches and compiles the module. A rejection's message is written for the user. */
async function compile(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(SIMD_PROBE)) {
    throw new Error(
      "QMC Lab needs WebAssembly with SIMD, which this browser lacks or has switched off. " +
        "Please use a current version of Chrome, Edge, Firefox or Safari.",
    );
  }
  try {
    const response = await fetch(moduleUrl);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // Streaming refuses any other type, and some hosts do not know this one.
    return response.headers.get("Content-Type") === "application/wasm"
      ? await WebAssembly.compileStreaming(response)
      : await WebAssembly.compile(await response.arrayBuffer());
  } catch (cause) {
    throw new Error(
      `QMC Lab could not load its WebAssembly file (${messageOf(cause)}). ` +
        "Reload the page; if that does not help, the site's files are incomplete.",
    );
  }
}
