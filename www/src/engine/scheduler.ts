/** Gives the processor to the newest run that wants it, and keeps a group for each thread count. */

import { isolationSettled } from "./isolation.ts";
import { messageOf } from "./message.ts";
import type { RunReply } from "./protocol.ts";
import { type GroupListener, WorkerGroup } from "./worker-group.ts";

/** What the scheduler needs of a run. */
export interface Job {
  readonly id: number;
  readonly link: string;
  /** The threads asked for. */
  readonly threads: number;
  /** Where to start, if not at the beginning. */
  readonly checkpoint: () => Uint8Array | undefined;
  readonly paused: () => boolean;
  /** One that nobody watches gets the processor only when no other wants it. */
  readonly watched: () => boolean;
  onOpen(group: WorkerGroup): void;
  onReply(reply: RunReply): void;
  /** Its pool has died. It will be opened again, on one thread. */
  onSetback(cause: string): void;
  onFailure(message: string): void;
}

/** From the oldest to the newest. */
const jobs = new Set<Job>();
/** By the threads asked for. */
const groups = new Map<number, WorkerGroup | "starting">();
/** The jobs that have been sent to a group. Waiting ones take no memory until their turn. */
const opened = new Map<Job, WorkerGroup>();
let lastThreads: number | undefined;

/** Adds a job, or makes it the newest. */
export function schedule(job: Job): void {
  jobs.delete(job);
  jobs.add(job);
  lastThreads = job.threads;
  refocus();
}

export function unschedule(job: Job): void {
  opened.get(job)?.send({ type: "close", id: job.id });
  opened.delete(job);
  jobs.delete(job);
  // After the caller has had the chance to start a successor, which then goes first.
  queueMicrotask(refocus);
}

/** Call when a job has been paused, or has gained or lost its watchers. */
export function refocus(): void {
  const waiting = [...jobs].filter((job) => !job.paused());
  const job = waiting.findLast((job) => job.watched()) ?? waiting.at(-1);
  if (job && !groups.has(job.threads)) startGroup(job.threads);
  for (const [threads, group] of groups) {
    if (group === "starting") continue;
    if (job?.threads === threads) {
      if (!opened.has(job)) open(job, group);
      group.focus(job.id);
    } else if (threads === lastThreads || jobsOn(threads).length > 0) {
      group.focus(undefined);
    } else {
      group.terminate();
      groups.delete(threads);
    }
  }
}

/** Frees the cores until the present task is over, for one that is about to replace a run. */
export function standBy(): void {
  for (const group of groups.values()) if (group !== "starting") group.focus(undefined);
  setTimeout(refocus);
}

/** Has the workers read a link that is about to be opened. */
export function announce(link: string): void {
  for (const group of groups.values()) if (group !== "starting") group.send({ type: "read", link });
}

function jobsOn(threads: number): Job[] {
  return [...jobs].filter((job) => job.threads === threads);
}

function open(job: Job, group: WorkerGroup): void {
  opened.set(job, group);
  group.send({ type: "open", id: job.id, link: job.link, checkpoint: job.checkpoint() });
  job.onOpen(group);
}

/** With `oneThreadBecause`, a lone worker stands in for the pool, for later runs too. */
async function startGroup(threads: number, oneThreadBecause?: string): Promise<void> {
  groups.set(threads, "starting");
  const listener: GroupListener = {
    onReply: (reply) => [...jobs].find((job) => job.id === reply.id)?.onReply(reply),
    onCrash: (cause) => recover(threads, cause),
  };
  try {
    await isolationSettled;
    const group = oneThreadBecause
      ? WorkerGroup.startAlone(oneThreadBecause, listener)
      : WorkerGroup.start(threads, listener);
    groups.set(threads, await group);
  } catch (thrown) {
    groups.delete(threads);
    for (const job of jobsOn(threads)) job.onFailure(messageOf(thrown));
  }
  refocus();
}

/** The runs of a pool get a second chance without it. What crashes on one thread has failed. */
function recover(threads: number, cause: string): void {
  const group = groups.get(threads);
  const lost = jobsOn(threads).filter((job) => opened.has(job));
  for (const job of lost) opened.delete(job);
  if (group instanceof WorkerGroup && group.threads > 1) {
    startGroup(threads, `The threads failed (${cause}). Reload the page to try them again.`);
    for (const job of lost) job.onSetback(cause);
    return;
  }
  groups.delete(threads);
  for (const job of lost) {
    job.onFailure(
      `The simulation crashed (${cause}), from a bug or for lack of memory. ` +
        "The next run starts afresh.",
    );
  }
}
