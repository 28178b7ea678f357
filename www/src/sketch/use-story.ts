import { useEffect, useLayoutEffect, useReducer, useState } from "preact/hooks";
import { messageOf } from "../engine/wasm.ts";

interface Sampler {
  /** Does a little of the work that comes before the first step; true once that is done. */
  prepare?(): boolean;
  free(): void;
}

/**
 * Holds a sampler of the module and the story told of it. Both start afresh with `inputs`; until
 * the new sampler is ready, the old story stays.
 */
export function useStory<Source extends Sampler, Story>(
  open: () => Source,
  tell: (source: Source) => Story,
  inputs: unknown[],
): { story?: Story; error?: string; redraw: () => void } {
  const [, redraw] = useReducer<number, unknown>((count) => count + 1, 0);
  const [made, setMade] = useState<{ source?: Source; story?: Story; error?: string }>({});
  useLayoutEffect(() => {
    let unready: Source | undefined;
    let timer: number | undefined;
    const work = () => {
      try {
        const source = unready ?? open();
        unready = source;
        if (repeatBriefly(() => source.prepare?.() ?? true)) {
          setMade({ source, story: tell(source) });
          unready = undefined;
        } else {
          timer = window.setTimeout(work);
        }
      } catch (thrown) {
        setMade({ error: messageOf(thrown) });
      }
    };
    work();
    return () => {
      clearTimeout(timer);
      unready?.free();
    };
  }, inputs);
  useEffect(() => () => made.source?.free(), [made]);
  return { story: made.story, error: made.error, redraw: () => redraw(undefined) };
}

/** Calls `advance` until it returns true. Gives false if a frame's time runs out first. */
export function repeatBriefly(advance: () => boolean): boolean {
  const deadline = performance.now() + 12;
  while (!advance()) if (performance.now() > deadline) return false;
  return true;
}

/** Four significant digits, with a true minus. */
export function shown(value: number, digits = 4): string {
  return value === 0 ? "0" : value.toPrecision(digits).replace(/^-/, "−");
}
