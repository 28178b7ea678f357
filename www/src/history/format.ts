/** The history as it is stored. A later version may add fields, and must keep reading this one. */
export interface History {
  version: 1;
  /** The newest first, one for each link. */
  runs: Entry[];
  /** The links that the comparison shows. */
  pins: string[];
}

export interface Entry {
  link: string;
  title: string;
  /** Milliseconds since 1970. */
  finished: number;
  fingerprint: string;
  /** Null for a scan. */
  energy: { mean: number; error: number } | null;
  unit: string;
}

export const STORAGE_KEY = "qmc-lab.history";
export const MOST_RUNS = 100;
export const MOST_PINS = 8;
export const EMPTY: History = { version: 1, runs: [], pins: [] };

/** Reads stored text. Fields that it does not know stay in the objects, and are written back. */
export function parseHistory(text: string): History | "newer" | "damaged" {
  try {
    const { version, runs, pins, ...rest } = JSON.parse(text);
    if (Number.isInteger(version) && version > 1) return "newer";
    const sound =
      version === 1 && runs.every(isEntry) && pins.every((pin: unknown) => typeof pin === "string");
    return sound ? { version, runs, pins, ...rest } : "damaged";
  } catch {
    return "damaged";
  }
}

function isEntry({ link, title, finished, fingerprint, energy, unit }: Entry): boolean {
  return (
    [link, title, fingerprint, unit].every((text) => typeof text === "string") &&
    typeof finished === "number" &&
    !Number.isNaN(new Date(finished).getTime()) &&
    (energy === null || (Number.isFinite(energy.mean) && Number.isFinite(energy.error)))
  );
}

/** Puts a run first. Past the limit the oldest runs go, but never a pinned one. */
export function withEntry(history: History, entry: Entry): History {
  const runs = [entry, ...history.runs.filter(({ link }) => link !== entry.link)];
  const kept = runs.filter(({ link }, age) => age < MOST_RUNS || history.pins.includes(link));
  return { ...history, runs: kept };
}
