/**
 * The page's runs, by canonical link. Views only watch them, so leaving a view loses nothing.
 *
 * Each section of the page holds the run that it last showed, until it shows another. A run that
 * nothing holds is stopped, unless it is paused: then it waits for its link to be shown again.
 */
import type { Section } from "../app/router.ts";
import type { SavedRun } from "../engine/checkpoints.ts";
import { publish, type Run, startRun } from "../engine/client.ts";
import { chosenThreads, defaultThreads } from "../engine/threads.ts";
import { loadWasm } from "../engine/wasm.ts";
import { remember } from "../history/store.ts";
import { createStore } from "../ui/store.ts";

/** A run in somebody else's page stays out of the history. */
export type Holder = Section | "embed";

interface Entry {
  link: string;
  /** If its view asks for a number of threads. */
  threads: number | undefined;
  run: Run;
}

/** Each takes the memory of its checkpoint. */
const MOST_PARKED = 3;

/** From the longest released to the latest. */
const entries = new Set<Entry>();
const held = new Map<Holder, Entry>();
const watching = new Set<Holder>();
let toResume: SavedRun | undefined;

/** Counts the changes of the runs on show. */
export const changes = createStore(0);
/** The sections whose runs go on out of sight. */
export const busySections = createStore<Holder[]>([]);

chosenThreads.subscribe(() => {
  for (const { run, threads } of entries) run.moveTo(threads ?? defaultThreads());
});

export function heldRun(holder: Holder, link: string, threads?: number): Run | undefined {
  const entry = held.get(holder);
  return entry?.link === link && entry.threads === threads ? entry.run : undefined;
}

export function hasRun(link: string): boolean {
  return find(link) !== undefined;
}

/** Holds the link's run, and starts it if there is none. The returned function ends the watch. */
export function watch(holder: Holder, link: string, threads?: number): () => void {
  if (!heldRun(holder, link, threads)) {
    release(holder);
    const entry = find(link, threads) ?? start(link, threads);
    held.set(holder, entry);
    entries.add(entry);
    if (["stopped", "error"].includes(entry.run.status.state)) restart(holder);
  }
  watching.add(holder);
  const run = heldRun(holder, link, threads);
  if (run) publish(run);
  update();
  return () => {
    watching.delete(holder);
    // After the same view has had the chance to watch again.
    queueMicrotask(update);
  };
}

export function release(holder: Holder): void {
  const entry = held.get(holder);
  held.delete(holder);
  const isFree = (entry: Entry) => ![...held.values()].includes(entry);
  if (!entry || !isFree(entry)) return;
  entries.delete(entry);
  if (entry.run.status.state === "paused") {
    entry.run.park();
    entries.add(entry);
  } else entry.run.stop();
  for (const old of [...entries].filter(isFree).slice(0, -MOST_PARKED)) {
    entries.delete(old);
    old.run.stop();
  }
}

/** Runs the held link again, from its beginning. */
export function restart(holder: Holder): void {
  const entry = held.get(holder);
  if (entry) renew(entry);
}

/** Continues a saved run: in place if its link has a run, or else once `open` has shown it. */
export function resumeSaved(saved: SavedRun, open: (link: string) => void): void {
  const entry = find(saved.link);
  if (entry && !entry.run.ended) entry.run.restore(saved.bytes);
  else toResume = saved;
  if (entry?.run.ended) renew(entry);
  open(saved.link);
}

function find(link: string, threads?: number): Entry | undefined {
  return [...entries].find((entry) => entry.link === link && entry.threads === threads);
}

function renew(entry: Entry): void {
  entry.run.stop();
  entry.run = start(entry.link, entry.threads).run;
  update();
}

function start(link: string, threads: number | undefined): Entry {
  const run = startRun(link, { threads }, toResume?.link === link ? toResume.bytes : undefined);
  toResume = undefined;
  run.subscribe(({ state, outcome, json }) => {
    if (state === "done" && outcome && json && held.get("embed")?.run !== run) {
      loadWasm().then((wasm) => remember({ outcome, json }, wasm.form(link).title));
    }
    update();
  });
  return { link, threads, run };
}

function update(): void {
  const shown = [...watching].map((holder) => held.get(holder)?.run);
  for (const { run } of entries) {
    if (run.isWatched !== shown.includes(run)) run.isWatched = !run.isWatched;
  }
  const busy = [...held]
    .filter(([, { run }]) => !run.isWatched && !run.ended && run.status.state !== "paused")
    .map(([holder]) => holder);
  if (`${busy}` !== `${busySections.get()}`) busySections.set(busy);
  changes.set(changes.get() + 1);
}
