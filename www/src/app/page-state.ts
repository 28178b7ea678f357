import { useLayoutEffect } from "preact/hooks";

/** From the least to the most telling. */
const STATES = ["done", "paused", "running", "loading", "error"] as const;

export type PageState = (typeof STATES)[number];

const claims = new Set<{ state: PageState }>();

/** Takes part in `<html data-state>`, which shows the most telling state on the page. */
export function usePageState(state: PageState): void {
  useLayoutEffect(() => {
    const claim = { state };
    claims.add(claim);
    queueMicrotask(publish);
    return () => {
      claims.delete(claim);
      queueMicrotask(publish);
    };
  }, [state]);
}

function publish(): void {
  const rank = Math.max(0, ...[...claims].map(({ state }) => STATES.indexOf(state)));
  document.documentElement.dataset.state = STATES[rank];
}
