/** The history's whole results, by link. They only save time: a link can always be run again. */
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Outcome } from "../engine/types.ts";
import type { Wasm } from "../engine/wasm.ts";

export interface StoredResult {
  outcome: Outcome;
  json: string;
}

interface Schema extends DBSchema {
  "by-link": { key: string; value: string };
}
type Database = IDBPDatabase<Schema>;

const STORE = "by-link";
const KEPT_IN_MEMORY = 12;
/** A database that another tab holds up never answers. */
const PATIENCE_MS = 3000;

const recent = new Map<string, StoredResult>();
let opening: Promise<Database> | undefined;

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
  if (durably) attempt((database) => database.put(STORE, result.json, link));
}

export function dropResults(links: string[], { durably }: { durably: boolean }): void {
  for (const link of links) {
    recent.delete(link);
    if (durably) attempt((database) => database.delete(STORE, link));
  }
}

/** One of the last few, which need no waiting for. */
export function recentResult(link: string): StoredResult | undefined {
  return recent.get(link);
}

export async function loadResult(wasm: Wasm, link: string): Promise<StoredResult | undefined> {
  const result =
    recent.get(link) ??
    (await attempt(async (database) => readResult(wasm, (await database.get(STORE, link)) ?? "")));
  return result?.outcome.link === link ? result : undefined;
}

async function attempt<T>(action: (database: Database) => Promise<T>): Promise<T | undefined> {
  // The next attempt opens anew if the browser refused, or closed the database, as Safari does.
  const forget = () => {
    opening = undefined;
  };
  try {
    opening ??= openDB<Schema>("qmc-lab.results", 1, {
      upgrade: (empty) => empty.createObjectStore(STORE),
      terminated: forget,
    });
    opening.catch(forget);
    const timeOut = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
    return await Promise.race([opening.then(action), timeOut]);
  } catch {
    return undefined;
  }
}
