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

/** The newest first. */
export async function savedRuns(): Promise<SavedRun[]> {
  const runs = await withStore((store) => done<SavedRun[]>(store.getAll()));
  return (runs ?? []).sort((a, b) => b.savedAt - a.savedAt);
}

/** Never replaces a checkpoint that got further: a reload starts the same link from zero. */
export async function saveCheckpoint(link: string, progress: number, bytes: Uint8Array) {
  await withStore(async (store) => {
    const earlier = await done<SavedRun | undefined>(store.get(link));
    if (earlier && earlier.progress > progress) return;
    store.put({ link, progress, savedAt: Date.now(), bytes } satisfies SavedRun);
    const oldestFirst = await done(store.index("savedAt").getAllKeys());
    for (const key of oldestFirst.slice(0, -MOST_KEPT)) store.delete(key);
  });
}

export async function discardCheckpoint(link: string): Promise<void> {
  await withStore((store) => done(store.delete(link)));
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
