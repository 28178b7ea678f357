const TICK_MS = 2000;
const PATIENT_TICKS = 15;

/**
 * Notices workers that have fallen silent. A thread that the browser ends says nothing, and its
 * pool waits for it for ever. Ticks are counted, not time, so that a laptop's sleep is no silence.
 */
export class Watchdog {
  #timer: ReturnType<typeof setInterval> | undefined;
  #silentTicks = 0;

  constructor(
    readonly ask: () => void,
    readonly onSilence: (cause: string) => void,
  ) {}

  start(): void {
    this.#timer ??= setInterval(() => this.#tick(), TICK_MS);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#silentTicks = 0;
  }

  /** Call at every sign of life. */
  feed(): void {
    this.#silentTicks = 0;
  }

  #tick(): void {
    if (this.#silentTicks === 0) this.ask();
    if (++this.#silentTicks <= PATIENT_TICKS) return;
    this.onSilence(`no answer for ${(PATIENT_TICKS * TICK_MS) / 1000} seconds`);
  }
}
