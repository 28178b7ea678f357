import { createStore, type Store, useStore } from "./store.ts";

/** Whether a media query matches, kept up to date. */
export function mediaStore(query: string): Store<boolean> {
  const media = matchMedia(query);
  const store = createStore(media.matches);
  media.addEventListener("change", () => store.set(media.matches));
  return store;
}

const reducedMotion = mediaStore("(prefers-reduced-motion: reduce)");

export function useReducedMotion(): boolean {
  return useStore(reducedMotion);
}
