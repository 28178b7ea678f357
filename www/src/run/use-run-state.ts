import { usePageState } from "../app/page-state.ts";
import type { RunStatus } from "../engine/client.ts";
import type { Form } from "../engine/types.ts";

/** Has `<html data-state>` tell of a run. */
export function useRunState(form: Form, { state }: RunStatus): void {
  // Nothing more will come of a stopped run; `finished` in its result tells the two apart.
  usePageState(form.error ? "error" : state === "stopped" ? "done" : state);
}
