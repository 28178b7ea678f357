import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Wasm } from "../engine/wasm.ts";

/** The main thread's module, once it has loaded. */
export const WasmContext = createContext<Wasm | undefined>(undefined);

/** For a component that is not shown before the module has loaded. */
export function useWasm(): Wasm {
  const wasm = useContext(WasmContext);
  if (!wasm) throw new Error("useWasm was called before the module had loaded");
  return wasm;
}
