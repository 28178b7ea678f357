import type { ComponentType, FunctionComponent } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Notice } from "../ui/Notice.tsx";
import { usePageState } from "./page-state.ts";

/** A component whose code is fetched when it is first shown. */
export function lazy<P extends object>(
  load: () => Promise<{ default: ComponentType<P> }>,
): FunctionComponent<P> {
  let Loaded: ComponentType<P> | undefined;
  return function Lazy(props) {
    const [state, setState] = useState<"loading" | "done" | "error">(Loaded ? "done" : "loading");
    usePageState(state);
    useEffect(() => {
      load().then(
        (module) => {
          Loaded = module.default;
          setState("done");
        },
        () => setState("error"),
      );
    }, []);
    if (Loaded) return <Loaded {...props} />;
    return state === "error" ? (
      <Notice kind="error">
        This part of QMC Lab could not be loaded. Check the connection, then reload the page.
      </Notice>
    ) : null;
  };
}
