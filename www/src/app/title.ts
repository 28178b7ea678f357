import { useLayoutEffect } from "preact/hooks";

/** Names the tab, and so the entry in the browser's history. */
export function useTitle(title: string | undefined): void {
  useLayoutEffect(() => {
    if (title) document.title = `${title} · QMC Lab`;
  }, [title]);
}
