/** The second module, which only "Check my code" and slow motion fetch. */
import initialise from "../../pkg/qmc_web_check.js";
import moduleUrl from "../../pkg/qmc_web_check_bg.wasm?url";
import { compile } from "./wasm.ts";

let loaded: Promise<WebAssembly.Module> | undefined;

/** Makes the module's functions callable on the main thread, and returns it for workers. */
export function loadCheckModule(): Promise<WebAssembly.Module> {
  loaded ??= compile(moduleUrl).then(async (module) => {
    await initialise({ module_or_path: module });
    return module;
  });
  // A later attempt may find the network back.
  return loaded.catch((error) => {
    loaded = undefined;
    throw error;
  });
}

/** Holds back a lazily imported view until it can call the module. */
export async function withCheckModule<View>(view: Promise<View>): Promise<View> {
  return (await Promise.all([view, loadCheckModule()]))[0];
}
