import { useEffect } from "preact/hooks";
import { usePageState } from "../app/page-state.ts";
import type { RunStatus } from "../engine/client.ts";
import type { Form } from "../engine/types.ts";
import { remember } from "../history/store.ts";

/** Tells the page's state of a run and, if it `entersHistory`, remembers its result. */
export function useRunRecord(form: Form, status: RunStatus, entersHistory: boolean): void {
  const { state, outcome, json } = status;
  // Nothing more will come of a stopped run; `finished` in its result tells the two apart.
  usePageState(form.error ? "error" : state === "stopped" ? "done" : state);
  useEffect(() => {
    if (state === "done" && outcome && json && entersHistory)
      remember({ outcome, json }, form.title);
  }, [state, outcome]);
}
