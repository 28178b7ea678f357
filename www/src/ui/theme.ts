import { mediaStore } from "./media.ts";
import { createStore, useStore } from "./store.ts";

export { useReducedMotion } from "./media.ts";

export type Theme = "light" | "dark";

const STORAGE_KEY = "qmc-lab.theme";
const prefersDark = mediaStore("(prefers-color-scheme: dark)");
const systemTheme = (): Theme => (prefersDark.get() ? "dark" : "light");

let chosen = storedChoice();
const theme = createStore(chosen ?? systemTheme());
prefersDark.subscribe(apply);
apply();

export function useTheme(): Theme {
  return useStore(theme);
}

/** Switches to the other theme. Back at the system's own, the page follows the system again. */
export function toggleTheme(): void {
  const next = theme.get() === "dark" ? "light" : "dark";
  chosen = next === systemTheme() ? undefined : next;
  apply();
  try {
    if (chosen) localStorage.setItem(STORAGE_KEY, chosen);
    else localStorage.removeItem(STORAGE_KEY);
  } catch {
    // Without storage the choice lasts until the page closes.
  }
}

function apply(): void {
  const current = chosen ?? systemTheme();
  document.documentElement.dataset.theme = current;
  theme.set(current);
}

function storedChoice(): Theme | undefined {
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    return stored === "light" || stored === "dark" ? stored : undefined;
  } catch {
    return undefined;
  }
}
