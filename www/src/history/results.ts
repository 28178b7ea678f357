/** The history's whole results, by link. They only save time: a link can always be run again. */
import { createStore, delMany, get, set, type UseStore } from "idb-keyval";
import type { Outcome } from "../engine/types.ts";
import type { Wasm } from "../engine/wasm.ts";

export interface StoredResult {
  outcome: Outcome;
  json: string;
}

const KEPT_IN_MEMORY = 12;
/** A database that another tab holds up never answers. */
const PATIENCE_MS = 3000;

const recent = new Map<string, StoredResult>();
let database: UseStore | undefined;

/** Checks result JSON from outside. What it throws is a sentence for the reader. */
export function readResult(wasm: Wasm, text: string): StoredResult {
  const json = wasm.read_result(text);
  return { json, outcome: JSON.parse(json) };
}

export function saveResult(result: StoredResult, { durably }: { durably: boolean }): void {
  const { link } = result.outcome;
  recent.delete(link);
  recent.set(link, result);
  for (const old of [...recent.keys()].slice(0, -KEPT_IN_MEMORY)) recent.delete(old);
  if (durably) attempt((store) => set(link, result.json, store));
}

export function dropResults(links: string[], { durably }: { durably: boolean }): void {
  for (const link of links) recent.delete(link);
  if (durably && links.length > 0) attempt((store) => delMany(links, store));
}

/** One of the last few, which need no waiting for. */
export function recentResult(link: string): StoredResult | undefined {
  return recent.get(link);
}

export async function loadResult(wasm: Wasm, link: string): Promise<StoredResult | undefined> {
  const result =
    recent.get(link) ??
    (await attempt(async (store) => readResult(wasm, (await get(link, store)) ?? "")));
  return result?.outcome.link === link ? result : undefined;
}

async function attempt<T>(action: (store: UseStore) => Promise<T>): Promise<T | undefined> {
  try {
    database ??= createStore("qmc-lab.results", "by-link");
    const timeOut = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
    return await Promise.race([action(database), timeOut]);
  } catch {
    return undefined;
  }
}
