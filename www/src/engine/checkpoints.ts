/** The checkpoints of long runs, in IndexedDB. Storage that is blocked or full is no error. */
import { type DBSchema, type IDBPDatabase, type IDBPObjectStore, openDB } from "idb";
import { askToKeepStorage, keepText, readText } from "../ui/storage.ts";

export interface SavedRun {
  /** The canonical link. */
  link: string;
  progress: number;
  /** In milliseconds since 1970. */
  savedAt: number;
  /** What `qmc run --checkpoint` writes too: versioned and checksummed. */
  bytes: Uint8Array;
}

interface Schema extends DBSchema {
  runs: { key: string; value: SavedRun; indexes: { savedAt: number } };
}
type Store = IDBPObjectStore<Schema, ["runs"], "runs", "readwrite">;

const DATABASE = "qmc-lab-checkpoints";
const MOST_KEPT = 5;
/** Discarding a checkpoint reads its megabytes first, which must not hold up the next run. */
const DISCARD_DELAY_MS = 500;

const listeners = new Set<(link: string) => void>();
/** For each link whose checkpoint is to be discarded soon, the function that does it at once. */
const waitingDiscards = new Map<string, () => void>();

/** Calls `listener` whenever a link's checkpoint is replaced or discarded. */
export function onSuperseded(listener: (link: string) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The newest first. */
export async function savedRuns(): Promise<SavedRun[]> {
  if (!mayHoldAny()) return [];
  const runs = await withStore(async (store) => {
    const all = await store.getAll();
    noteHoldsAny(all.length > 0);
    return all;
  });
  return (runs ?? []).sort((a, b) => b.savedAt - a.savedAt);
}

/** Returns whether this checkpoint, or a later one, is in storage. */
export function saveCheckpoint(
  link: string,
  progress: number,
  bytes: Uint8Array,
): Promise<boolean> {
  // A waiting discard goes first: it is meant for an earlier run of this link, not for this one.
  waitingDiscards.get(link)?.();
  askToKeepStorage();
  return supersede(link, progress, async (store) => {
    noteHoldsAny(true);
    await store.put({ link, progress, savedAt: Date.now(), bytes } satisfies SavedRun);
    const oldestFirst = await store.index("savedAt").getAllKeys();
    for (const key of oldestFirst.slice(0, -MOST_KEPT)) await store.delete(key);
  });
}

export async function discardCheckpoint(link: string, progress = 1): Promise<void> {
  if (!mayHoldAny()) return;
  await supersede(link, progress, async (store) => {
    await store.delete(link);
    if ((await store.count()) === 0) noteHoldsAny(false);
  });
}

/** `discardCheckpoint`, once the next run has had time to start. */
export function discardCheckpointSoon(link: string, progress: number): void {
  const discard = () => {
    clearTimeout(timer);
    waitingDiscards.delete(link);
    discardCheckpoint(link, progress);
  };
  const timer = setTimeout(discard, DISCARD_DELAY_MS);
  waitingDiscards.set(link, discard);
}

/**
 * A note in local storage spares most visits the database: Chromium never frees a page that is
 * left while it waits for IndexedDB's first answer. The note says that there are no checkpoints,
 * because storage that is full still lets it be removed.
 */
function mayHoldAny(): boolean {
  return readText(DATABASE) !== "none";
}

function noteHoldsAny(any: boolean): void {
  keepText(DATABASE, any ? undefined : "none");
}

/** Spares a checkpoint that got beyond `progress`: a reload starts the same link from zero. */
async function supersede(
  link: string,
  progress: number,
  change: (store: Store) => Promise<void>,
): Promise<boolean> {
  const outcome = await withStore(async (store) => {
    const earlier = await store.get(link);
    if (earlier && earlier.progress > progress) return "spared";
    await change(store);
    return "changed";
  });
  if (outcome === "changed") for (const listener of listeners) listener(link);
  return outcome !== undefined;
}

/** Runs `action` in one transaction, which takes effect whole or not at all. */
async function withStore<T>(action: (store: Store) => Promise<T>): Promise<T | undefined> {
  let database: IDBPDatabase<Schema> | undefined;
  try {
    database = await openDB<Schema>(DATABASE, 1, {
      upgrade: (empty) =>
        empty.createObjectStore("runs", { keyPath: "link" }).createIndex("savedAt", "savedAt"),
    });
    const { store, done } = database.transaction("runs", "readwrite");
    // Storage that is full accepts the requests, and fails only at the end.
    const [result] = await Promise.all([action(store), done]);
    return result;
  } catch {
    return undefined;
  } finally {
    database?.close();
  }
}
