/** How many threads a run gets. That is a matter of this computer, so it is no part of a link. */
import { keepText, readText } from "../ui/storage.ts";
import { createStore } from "../ui/store.ts";

export const MOST_THREADS = 64;
/** One for each core. */
export const AUTOMATIC_THREADS = Math.min(navigator.hardwareConcurrency || 1, MOST_THREADS);

const STORAGE_KEY = "qmc-lab.threads";

/** The user's choice, if there is one. */
export const chosenThreads = createStore(storedChoice());

export function defaultThreads(): number {
  return chosenThreads.get() ?? AUTOMATIC_THREADS;
}

export function isThreadCount(threads: number): boolean {
  return Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS;
}

export function chooseThreads(threads: number | undefined): void {
  chosenThreads.set(threads);
  keepText(STORAGE_KEY, threads?.toString());
}

function storedChoice(): number | undefined {
  const stored = Number(readText(STORAGE_KEY));
  return isThreadCount(stored) ? stored : undefined;
}
