import { mediaStore } from "./media.ts";
import { keepText, readText } from "./storage.ts";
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
  keepText(STORAGE_KEY, chosen);
}

function apply(): void {
  const current = chosen ?? systemTheme();
  document.documentElement.dataset.theme = current;
  theme.set(current);
}

function storedChoice(): Theme | undefined {
  const stored = readText(STORAGE_KEY);
  return stored === "light" || stored === "dark" ? stored : undefined;
}
