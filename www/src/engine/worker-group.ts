import { messageOf } from "./message.ts";
import type { Reply, Request, RunReply } from "./protocol.ts";
import RunWorker from "./run.worker.ts?worker";
import { loadModule } from "./wasm.ts";
import { Watchdog } from "./watchdog.ts";

/** How long the workers may stay silent while they start. */
const PATIENCE_MS = { pool: 8_000, lone: 30_000 };

/**
 * In Safari 26.2 a thread may not see that another has grown their memory, and then traps (WebKit
 * bug 303387). All browsers on an iPad share that engine, and none tells its version reliably.
 */
const GROWTH_IS_RISKY = navigator.vendor === "Apple Computer, Inc.";

export interface GroupListener {
  onReply(reply: RunReply): void;
  /** The group has been terminated, and its runs are lost. */
  onCrash(message: string): void;
}

/** A run worker and the threads of its pool: they share one memory, and live and end together. */
export class WorkerGroup {
  readonly #workers: Worker[] = [];
  #interrupt: Int32Array | undefined;
  #hasDrawn = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #watchdog: Watchdog | undefined;

  private constructor(
    readonly threads: number,
    /** Why a pool was asked for in vain. */
    readonly oneThreadBecause?: string,
  ) {}

  /** Starts a pool of `threads`, or a fresh lone worker if that fails or never answers. */
  static async start(threads: number, listener: GroupListener): Promise<WorkerGroup> {
    const alone = (because?: string) => WorkerGroup.startAlone(because, listener);
    if (threads === 1) return alone();
    if (!crossOriginIsolated || typeof SharedArrayBuffer === "undefined") {
      return alone("The browser allows threads only in a cross-origin isolated page.");
    }
    return new WorkerGroup(threads)
      .#load(await loadModule(), listener)
      .catch(() => alone("The browser could not start more threads."));
  }

  static async startAlone(
    because: string | undefined,
    listener: GroupListener,
  ): Promise<WorkerGroup> {
    return new WorkerGroup(1, because).#load(await loadModule(), listener);
  }

  send(request: Request): void {
    this.#workers[0]?.postMessage(request);
    const endsTheWork =
      request.type === "close" || (request.type === "focus" && request.id === undefined);
    if (endsTheWork && this.#interrupt) Atomics.store(this.#interrupt, 0, 1);
  }

  /** Computes this run and no other, or none. */
  focus(id: number | undefined): void {
    this.send({ type: "focus", id });
    if (id === undefined) this.#watchdog?.stop();
    else this.#watchdog?.start();
  }

  terminate(): void {
    clearTimeout(this.#timer);
    this.#watchdog?.stop();
    for (const worker of this.#workers.splice(0)) {
      worker.onmessage = worker.onerror = worker.onmessageerror = null;
      worker.terminate();
    }
  }

  /** A snapshot is drawn in the task that receives it; the first also lays the charts out. */
  async #sayWhenDrawn(): Promise<void> {
    const isFirst = !this.#hasDrawn;
    this.#hasDrawn = true;
    if (isFirst) await new Promise(requestAnimationFrame);
    await nextTask();
    this.send({ type: "drawn" });
  }

  #load(module: WebAssembly.Module, listener: GroupListener): Promise<WorkerGroup> {
    return new Promise((resolve, reject) => {
      let ready = false;
      let joined = 0;

      const fail = (cause: string) => {
        this.terminate();
        if (ready) listener.onCrash(cause);
        else reject(new Error(`QMC Lab could not start its worker (${cause}). Reload the page.`));
      };
      const expectAnswer = () => {
        clearTimeout(this.#timer);
        const patience = this.threads > 1 ? PATIENCE_MS.pool : PATIENCE_MS.lone;
        this.#timer = setTimeout(() => fail("it does not answer"), patience);
      };
      const startWorker = (first: Request, onLoaded: (interrupt?: Int32Array) => void) => {
        const worker = new RunWorker({ name: first.type === "join" ? "qmc-pool" : "qmc-run" });
        this.#workers.push(worker);
        worker.onerror = (event) => fail(event.message || "its script did not load");
        worker.onmessageerror = () => fail("a message was lost");
        worker.onmessage = ({ data }: MessageEvent<Reply>) => {
          this.#watchdog?.feed();
          if (data.type === "loaded") onLoaded(data.interrupt);
          else if (data.type === "spawn") attempt(() => hirePool(data.memory, data.receiver));
          else if (data.type === "crashed") fail(data.message);
          else if (data.type !== "pong") listener.onReply(data);
          if (data.type === "snapshot") this.#sayWhenDrawn();
        };
        worker.postMessage(first);
        expectAnswer();
      };
      const hirePool = (memory: WebAssembly.Memory, receiver: number) => {
        for (let thread = 0; thread < this.threads; thread++) {
          startWorker({ type: "join", module, memory, receiver }, () => {
            expectAnswer();
            if (++joined === this.threads) this.send({ type: "spawned" });
          });
        }
      };
      const attempt = (action: () => void) => {
        try {
          action();
        } catch (thrown) {
          fail(messageOf(thrown));
        }
      };

      // A lone worker waits for nobody, and ending one that is merely slow would lose its run.
      if (this.threads > 1) this.#watchdog = new Watchdog(() => this.send({ type: "ping" }), fail);
      attempt(() =>
        startWorker(
          { type: "load", module, threads: this.threads, growFirst: GROWTH_IS_RISKY },
          (interrupt) => {
            this.#interrupt = interrupt;
            clearTimeout(this.#timer);
            ready = true;
            resolve(this);
          },
        ),
      );
    });
  }
}

/** Unlike a timer, this is not slowed in a background tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
  });
}
