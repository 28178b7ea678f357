import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Figures } from "../../pkg/qmc_web.js";
import { loadWasm, messageOf, type Wasm } from "../engine/wasm.ts";

export type { Figures };

let loaded: Wasm | undefined;

/** The figures that `make` builds, rebuilt when `inputs` change and freed when done with. */
export function useFigures(
  make: (wasm: Wasm) => Figures | undefined,
  inputs: unknown[],
): { figures?: Figures; error?: string } {
  const [wasm, setWasm] = useState(loaded);
  useEffect(() => {
    // The page's shell reports a module that fails to load.
    loadWasm().then(
      (module) => {
        loaded = module;
        setWasm(module);
      },
      () => {},
    );
  }, []);
  const made = useMemo(() => {
    try {
      return { figures: wasm && make(wasm) };
    } catch (thrown) {
      return { error: messageOf(thrown) };
    }
  }, [wasm, ...inputs]);
  useLayoutEffect(() => () => made.figures?.free(), [made]);
  return made;
}
