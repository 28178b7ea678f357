/** Gives the processor to the newest run that wants it, and keeps a crew for each thread count. */
import { Crew } from "./crew.ts";
import { isolationSettled } from "./isolation.ts";
import { messageOf } from "./message.ts";
import type { RunReply } from "./protocol.ts";

/** What the scheduler needs of a run. */
export interface Job {
  readonly id: number;
  readonly link: string;
  /** The threads asked for. */
  readonly threads: number;
  readonly checkpoint: Uint8Array | undefined;
  readonly paused: () => boolean;
  onOpen(crew: Crew): void;
  onReply(reply: RunReply): void;
  onFailure(message: string): void;
}

/** From the oldest to the newest. */
const jobs = new Set<Job>();
/** By the threads asked for. */
const crews = new Map<number, Crew | "starting">();
/** The jobs that have been sent to a crew. Waiting ones take no memory until their turn. */
const opened = new Map<Job, Crew>();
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

/** Call when a job has been paused. */
export function refocus(): void {
  const job = [...jobs].findLast((job) => !job.paused());
  if (job && !crews.has(job.threads)) startCrew(job.threads);
  for (const [threads, crew] of crews) {
    if (crew === "starting") continue;
    if (job?.threads === threads) {
      if (!opened.has(job)) open(job, crew);
      crew.send({ type: "focus", id: job.id });
    } else if (threads === lastThreads || jobsOn(threads).length > 0) {
      crew.send({ type: "focus", id: undefined });
    } else {
      crew.dismiss();
      crews.delete(threads);
    }
  }
}

function jobsOn(threads: number): Job[] {
  return [...jobs].filter((job) => job.threads === threads);
}

function open(job: Job, crew: Crew): void {
  opened.set(job, crew);
  crew.send({ type: "open", id: job.id, link: job.link, checkpoint: job.checkpoint });
  job.onOpen(crew);
}

async function startCrew(threads: number): Promise<void> {
  crews.set(threads, "starting");
  const lose = (lost: Job[], message: string) => {
    crews.delete(threads);
    for (const job of lost) job.onFailure(message);
  };
  try {
    await isolationSettled;
    const crew = await Crew.start(threads, {
      onReply: (reply) => [...jobs].find((job) => job.id === reply.id)?.onReply(reply),
      onCrash: (cause) =>
        lose(
          jobsOn(threads).filter((job) => opened.has(job)),
          `The simulation crashed (${cause}), from a bug or for lack of memory. ` +
            "The next run starts afresh.",
        ),
    });
    crews.set(threads, crew);
  } catch (thrown) {
    lose(jobsOn(threads), messageOf(thrown));
  }
  refocus();
}
