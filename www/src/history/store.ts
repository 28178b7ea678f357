import { isScan } from "../engine/types.ts";
import { askToKeepStorage, isStorageBlocked, keepText, readText } from "../ui/storage.ts";
import { createStore, useStore } from "../ui/store.ts";
import { EMPTY, type History, parseHistory, STORAGE_KEY, withEntry } from "./format.ts";
import { dropResults, type StoredResult, saveResult } from "./results.ts";

/** Why the history lives in memory only. */
export type Trouble = "blocked" | "full" | "newer" | "damaged";

const state = createStore<{ history: History; trouble?: Trouble }>({ history: EMPTY });
refresh();
addEventListener("storage", ({ key }) => (key === STORAGE_KEY || key === null) && refresh());

export function useHistory(): History {
  return useStore(state).history;
}

export function useHistoryTrouble(): Trouble | undefined {
  return useStore(state).trouble;
}

export function hasFinished(link: string): boolean {
  return state.get().history.runs.some((run) => run.link === link);
}

/** Adds a finished run. */
export function remember(result: StoredResult, title: string): void {
  const { outcome } = result;
  const { link, fingerprint, units } = outcome;
  const energy = isScan(outcome) ? null : outcome.energy;
  const entry = { link, title, finished: Date.now(), fingerprint, energy, unit: units.energy };
  change((history) => withEntry(history, entry));
  saveResult(result, { durably: !state.get().trouble });
}

export function setPinned(link: string, pinned: boolean): void {
  change((history) => {
    const others = history.pins.filter((pin) => pin !== link);
    return { ...history, pins: pinned ? [...others, link] : others };
  });
}

/** Removes the runs that are not pinned. */
export function clearHistory(): void {
  change((history) => ({
    ...history,
    runs: history.runs.filter(({ link }) => history.pins.includes(link)),
  }));
}

/** On the reader's request alone: writes over stored data that could not be read. */
export function replaceUnreadable(): void {
  write(state.get().history);
}

/** Reads first, for another tab may have written. */
function change(update: (history: History) => History): void {
  if (state.get().trouble !== "full") refresh();
  const { history, trouble } = state.get();
  const next = update(history);
  if (trouble && trouble !== "full") state.set({ history: next, trouble });
  else write(next);
  const kept = new Set(next.runs.map(({ link }) => link));
  const gone = history.runs.map(({ link }) => link).filter((link) => !kept.has(link));
  dropResults(gone, { durably: !state.get().trouble });
}

function refresh(): void {
  const stored = read();
  const { history } = state.get();
  state.set(typeof stored === "string" ? { history, trouble: stored } : { history: stored });
}

function read(): History | Trouble {
  const text = readText(STORAGE_KEY);
  if (text !== undefined) return parseHistory(text);
  return isStorageBlocked() ? "blocked" : EMPTY;
}

function write(history: History): void {
  const isKept = keepText(STORAGE_KEY, JSON.stringify(history));
  state.set(isKept ? { history } : { history, trouble: "full" });
  if (isKept) askToKeepStorage();
}
