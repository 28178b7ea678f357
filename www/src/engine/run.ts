import { discardCheckpoint, discardCheckpointSoon, saveCheckpoint } from "./checkpoints.ts";
import { GrowingResult, type ResultSoFar } from "./growing-result.ts";
import type { RunReply, Snapshot } from "./protocol.ts";
import { type Job, refocus, schedule, unschedule } from "./scheduler.ts";
import type { Outcome } from "./types.ts";
import type { WorkerGroup } from "./worker-group.ts";

/** With the latest snapshot; the result, once `done`. */
export interface RunStatus extends Partial<ResultSoFar> {
  /** `loading` lasts until the first numbers arrive. */
  state: "loading" | "running" | "paused" | "stopped" | "done" | "error";
  /** The link; once the run has finished, with its result. A stored result has none. */
  sharedLink?: string;
  /** From 0 to 1. */
  progress: number;
  secondsLeft?: number;
  /** The threads really in use. */
  threads?: number;
  /** A sentence, if there are fewer than were asked for. */
  oneThreadBecause?: string;
  /** A sentence, if the run has outlived its pool. */
  setback?: string;
  /** A sentence, if the last checkpoint failed. */
  unsavedBecause?: string;
  /** A sentence, in the state `error`. */
  error?: string;
}

/** The computing time between checkpoints. A pause takes one too. */
const CHECKPOINT_SECONDS = 5;
/** A run that is stopped or replaced after this long keeps its checkpoint: it may be a slip. */
const PRECIOUS_SECONDS = 60;

let nextId = 0;

/** One link being computed in the background. */
export class Run {
  status: RunStatus = { state: "loading", progress: 0 };
  /** Rejects if the run fails or is stopped. */
  readonly result: Promise<Outcome>;

  #isWatched = true;
  readonly #listeners = new Set<(status: RunStatus) => void>();
  #job: Job;
  #group: WorkerGroup | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #checkpointAskedAt = 0;
  #saved: { link: string; progress: number } | undefined;
  /** The latest, kept here because storage may be blocked and the workers may die. */
  #checkpoint: Uint8Array | undefined;
  /** The threads to go on with, at the next checkpoint. */
  #nextThreads: number | undefined;
  #growing = new GrowingResult();

  constructor(
    readonly link: string,
    threads: number,
    checkpoint?: Uint8Array,
  ) {
    this.result = new Promise((resolve, reject) => {
      this.subscribe(({ state, outcome, error }) => {
        if (state === "done" && outcome) resolve(outcome);
        if (state === "error" || state === "stopped") {
          reject(new Error(error ?? "The run was stopped."));
        }
      });
    });
    // Most callers follow `status` instead, and must not cause an unhandled rejection.
    this.result.catch(() => {});
    this.#job = this.#submit(threads, checkpoint);
  }

  get ended(): boolean {
    return ["stopped", "done", "error"].includes(this.status.state);
  }

  /** Whether a view shows it. If not, it goes on, but behind all others. */
  get isWatched(): boolean {
    return this.#isWatched;
  }

  set isWatched(isWatched: boolean) {
    this.#isWatched = isWatched;
    refocus();
  }

  /** Calls `listener` at every change of `status`, until the returned function is called. */
  subscribe(listener: (status: RunStatus) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  pause(): void {
    if (this.status.state !== "running" && this.status.state !== "loading") return;
    this.#update({ state: "paused" });
    refocus();
    this.#ask("snapshot");
    this.#ask("checkpoint");
  }

  resume(): void {
    if (this.status.state !== "paused") return;
    this.#update({ state: this.status.outcome ? "running" : "loading" });
    schedule(this.#job);
    this.#askForSnapshotIn(0);
  }

  /** Ends the run for good. `status` keeps the last snapshot. */
  stop(): void {
    if (this.ended) return;
    if (this.#saved && this.#checkpointAskedAt < PRECIOUS_SECONDS) {
      discardCheckpointSoon(this.#saved.link, this.#saved.progress);
    }
    this.#end({ state: "stopped" });
  }

  /** Goes on from a checkpoint of the same link instead. */
  restore(checkpoint: Uint8Array): void {
    this.#checkpoint = checkpoint;
    this.#update({ state: this.status.outcome ? "running" : "loading" });
    this.#resubmit();
  }

  /** Goes on with another number of threads, from where it is. */
  moveTo(threads: number): void {
    if (threads === this.#job.threads) this.#nextThreads = undefined;
    else this.#reopenOn(threads);
  }

  /** Frees the workers' memory of a paused run. Only its checkpoint stays, until it is resumed. */
  park(): void {
    this.#reopenOn(this.#nextThreads ?? this.#job.threads);
  }

  #reopenOn(threads: number): void {
    if (this.ended) return;
    this.#nextThreads = threads;
    if (this.#group) this.#ask("checkpoint");
    else this.#resubmit();
  }

  #resubmit(): void {
    unschedule(this.#job);
    this.#job = this.#submit(this.#nextThreads ?? this.#job.threads, this.#checkpoint);
  }

  #submit(threads: number, checkpoint: Uint8Array | undefined): Job {
    this.#checkpoint = checkpoint;
    this.#group = this.#nextThreads = undefined;
    const job: Job = {
      id: nextId++,
      link: this.link,
      threads,
      checkpoint: () => this.#checkpoint,
      paused: () => this.status.state === "paused",
      watched: () => this.#isWatched,
      onOpen: (group) => {
        this.#group = group;
        this.#growing = new GrowingResult();
      },
      onSetback: (cause) => this.#noteSetback(cause),
      onReply: (reply) => this.#receive(reply),
      onFailure: (error) => this.#end({ state: "error", error }),
    };
    schedule(job);
    return job;
  }

  #receive(reply: RunReply): void {
    if (reply.type === "snapshot") this.#show(reply);
    else if (reply.type === "refused") this.#end({ state: "error", error: reply.message });
    else if (reply.type === "checkpoint") this.#keep(reply.bytes, reply.progress);
    else {
      // Without a checkpoint, moving to other threads would lose work.
      const stays = this.#nextThreads ? " Changing the threads must wait for one." : "";
      this.#noteUnsaved(`The browser has no memory for one.${stays}`);
    }
  }

  #noteUnsaved(because: string | undefined): void {
    if (!this.ended && because !== this.status.unsavedBecause) {
      this.#update({ unsavedBecause: because });
    }
  }

  #keep(checkpoint: Uint8Array, progress: number): void {
    this.#checkpoint = checkpoint;
    if (this.status.outcome) {
      this.#saved = { link: this.status.outcome.link, progress };
      saveCheckpoint(this.#saved.link, progress, checkpoint).then((stored) =>
        this.#noteUnsaved(stored ? undefined : "The browser's storage is full or blocked."),
      );
    }
    if (this.#nextThreads) this.#resubmit();
  }

  #noteSetback(cause: string): void {
    this.#group = undefined;
    const start = this.#checkpoint ? "its last checkpoint" : "the beginning";
    this.#update({
      setback:
        `The threads failed (${cause}), so the run was taken up on one thread, from ${start}. ` +
        "That does not change its result.",
    });
    if (this.#nextThreads) this.#resubmit();
  }

  #show(snapshot: Snapshot): void {
    const { sharedLink, progress, seconds } = snapshot;
    const soFar = this.#growing.add(snapshot);
    const { outcome } = soFar;
    const { threads, oneThreadBecause } = this.#group ?? {};
    const numbers = { ...soFar, sharedLink, progress, threads, oneThreadBecause };
    if (outcome.finished) {
      discardCheckpoint(outcome.link);
      this.#end({ ...numbers, state: "done" });
      return;
    }
    if (seconds >= this.#checkpointAskedAt + CHECKPOINT_SECONDS) {
      this.#checkpointAskedAt = seconds;
      this.#ask("checkpoint");
    }
    const paused = this.status.state === "paused";
    if (!paused) this.#askForSnapshotIn(snapshotInterval(seconds, soFar.json.length));
    const secondsLeft = progress > 0 ? (seconds * (1 - progress)) / progress : undefined;
    this.#update({ ...numbers, secondsLeft, state: paused ? "paused" : "running" });
  }

  /** The page asks for each snapshot, so a slow page is never flooded with them. */
  #askForSnapshotIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#ask("snapshot"), milliseconds);
  }

  #ask(type: "snapshot" | "checkpoint"): void {
    this.#group?.send({ type, id: this.#job.id });
  }

  #end(change: Partial<RunStatus>): void {
    clearTimeout(this.#timer);
    unschedule(this.#job);
    this.#checkpoint = undefined;
    this.#update({ ...change, secondsLeft: undefined, unsavedBecause: undefined });
  }

  #update(change: Partial<RunStatus>): void {
    this.status = { ...this.status, ...change };
    for (const listener of [...this.#listeners]) listener(this.status);
  }
}

/**
 * Drawing competes with the pool for cores, and takes longer for a large result. An older run's
 * numbers change more slowly.
 */
function snapshotInterval(seconds: number, bytes: number): number {
  return Math.max(Math.min(100 + 150 * seconds, 600), bytes / 4000);
}
