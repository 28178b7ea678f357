/** The checkpoints of long runs, in IndexedDB. Storage that is blocked or full is no error. */

export interface SavedRun {
  /** The canonical link. */
  link: string;
  progress: number;
  /** In milliseconds since 1970. */
  savedAt: number;
  /** What `qmc run --checkpoint` writes too: versioned and checksummed. */
  bytes: Uint8Array;
}

const DATABASE = "qmc-lab-checkpoints";
const STORE = "runs";
const MOST_KEPT = 5;

const listeners = new Set<(link: string) => void>();

/** Calls `listener` whenever a link's checkpoint is replaced or discarded. */
export function onSuperseded(listener: (link: string) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The newest first. */
export async function savedRuns(): Promise<SavedRun[]> {
  if (!mayHoldAny()) return [];
  const runs = await withStore((store) => done<SavedRun[]>(store.getAll()));
  return (runs ?? []).sort((a, b) => b.savedAt - a.savedAt);
}

export function saveCheckpoint(link: string, progress: number, bytes: Uint8Array): Promise<void> {
  return supersede(link, progress, async (store) => {
    noteHoldsAny(true);
    store.put({ link, progress, savedAt: Date.now(), bytes } satisfies SavedRun);
    const oldestFirst = await done(store.index("savedAt").getAllKeys());
    for (const key of oldestFirst.slice(0, -MOST_KEPT)) store.delete(key);
  });
}

export async function discardCheckpoint(link: string, progress = 1): Promise<void> {
  if (!mayHoldAny()) return;
  await supersede(link, progress, async (store) => {
    store.delete(link);
    if ((await done(store.count())) === 0) noteHoldsAny(false);
  });
}

/**
 * A note in local storage spares most visits the database: Chromium never frees a page that is
 * left while it waits for IndexedDB's first answer.
 */
function mayHoldAny(): boolean {
  try {
    return localStorage.getItem(DATABASE) !== null;
  } catch {
    return true;
  }
}

function noteHoldsAny(any: boolean): void {
  try {
    if (any) localStorage.setItem(DATABASE, "some");
    else localStorage.removeItem(DATABASE);
  } catch {
    // Where it is blocked, `mayHoldAny` errs on the safe side.
  }
}

/** Spares a checkpoint that got beyond `progress`: a reload starts the same link from zero. */
function supersede(
  link: string,
  progress: number,
  change: (store: IDBObjectStore) => Promise<void>,
): Promise<void> {
  return withStore(async (store) => {
    const earlier = await done<SavedRun | undefined>(store.get(link));
    if (earlier && earlier.progress > progress) return;
    await change(store);
    for (const listener of listeners) listener(link);
  });
}

/** Runs `action` in one transaction, which takes effect whole or not at all. */
async function withStore<T>(action: (store: IDBObjectStore) => Promise<T>): Promise<T | undefined> {
  let database: IDBDatabase | undefined;
  try {
    const opening = indexedDB.open(DATABASE, 1);
    opening.onupgradeneeded = () => {
      opening.result
        .createObjectStore(STORE, { keyPath: "link" })
        .createIndex("savedAt", "savedAt");
    };
    database = await done(opening);
    return await action(database.transaction(STORE, "readwrite").objectStore(STORE));
  } catch {
    return undefined;
  } finally {
    database?.close();
  }
}

function done<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
