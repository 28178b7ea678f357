import { usePageState } from "./page-state.ts";

/** Stands in for all that needs the WebAssembly module, while that streams in. */
export function Waiting() {
  usePageState("loading");
  return <p class="waiting muted">Loading the simulation…</p>;
}
