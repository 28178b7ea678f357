import { useCallback, useLayoutEffect, useMemo } from "preact/hooks";
import { currentHash, navigate, type Route, showCanonical } from "../app/router.ts";
import { useTitle } from "../app/title.ts";
import { useWasm } from "../app/wasm-context.ts";
import { announce, standBy } from "../engine/scheduler.ts";
import type { Form } from "../engine/types.ts";
import { hasFinished } from "../history/store.ts";
import { hasRun, release } from "../runs/store.ts";
import { type RunControls, useRun } from "../runs/use-run.ts";
import { type Source, useStoredRun } from "../runs/use-stored-run.ts";
import { useForm } from "./form.ts";
import { noteVisit, withDisplacedValues } from "./memory.ts";

/** A link, its run, and the ways to change it. The laboratory and its presentation share them. */
export interface Lab {
  /** As it was opened. */
  link: string;
  form: Form;
  run: RunControls;
  source: Source | undefined;
  /** Goes to an edited link. With `replace`, it is no new step of the back button. */
  onEdit: (link: string, replace?: boolean) => void;
}

export function useLab(route: Route): Lab {
  const { link, view } = route;
  const wasm = useWasm();
  const form = useForm(link);
  const isStored = view === "saved" || view === "file";
  // Decided on arrival: a run that ends here does not turn into a saved one.
  const source = useMemo(() => {
    const isOver = route.recalls && form.link && hasFinished(form.link) && !hasRun(form.link);
    return isStored ? view : isOver ? "saved" : undefined;
  }, [route]);
  const hash = () => (isStored ? "" : currentHash());
  const live = useRun("lab", source ? undefined : (form.link ?? undefined));
  const runInstead = (link: string, replace: boolean) =>
    navigate({ link, hash: hash() }, { replace });
  const run = useStoredRun(isStored ? link : (form.link ?? link), source, runInstead) ?? live;
  useTitle(form.title);
  useLayoutEffect(() => {
    if (form.link) showCanonical(form.link);
    noteVisit(form);
  });

  const onEdit = useCallback(
    (asked: string, replace?: boolean) => {
      standBy();
      const after = wasm.form(asked);
      const edited = withDisplacedValues(wasm, form, asked, after);
      const canonical = (edited === asked ? after : wasm.form(edited)).link ?? edited;
      // The workers free the old run and read the new link while the page lays out its controls.
      if (canonical !== form.link) release("lab");
      announce(canonical);
      // The module remembers `edited`, so a large scan is not read again in its other spelling.
      navigate(
        { link: edited, hash: after.system === form.system ? hash() : "" },
        { replace, canonical },
      );
    },
    [wasm, link, isStored],
  );
  return { link, form, run, source, onEdit };
}
