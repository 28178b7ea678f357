import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Wasm } from "../engine/wasm.ts";

export const WasmContext = createContext<Wasm | undefined>(undefined);

/** The main thread's module. No view renders before it has loaded. */
export function useWasm(): Wasm {
  const wasm = useContext(WasmContext);
  if (!wasm) throw new Error("useWasm needs <App> above it");
  return wasm;
}
